import { Console } from 'node:console';
import { StdioServerTransport } from '@modelcontextprotocol/sdk/server/stdio.js';
import { createServer } from '../bots/mcp/server.js';

/** `modloom mcp`: serves an AI assistant over standard input and output, until the input ends. */
export async function mcp(version: string): Promise<void> {
  // Anything but the protocol on standard output would garble it.
  globalThis.console = new Console(process.stderr);
  const { server, close } = createServer(version);
  const ended = new Promise((resolve) => {
    process.stdin.on('end', resolve);
    for (const signal of ['SIGINT', 'SIGTERM']) process.on(signal, resolve);
  });
  await server.connect(new StdioServerTransport());
  await ended;
  await close();
  // A run that was still starting would keep the process alive.
  process.exit();
}
