import { ProblemError } from '../../kernel/problem.js';

/** The one script of the enclosure's page. Each message ends the worker, and one with a port starts another. */
export const ENCLOSURE_SCRIPT = `
let worker;
onmessage = ({ source, data: code, ports: [port] }) => {
  if (source !== parent) return;
  worker?.terminate();
  if (!port) return;
  const url = URL.createObjectURL(new Blob([code], { type: 'text/javascript' }));
  worker = new Worker(url);
  worker.postMessage(null, [port]);
  URL.revokeObjectURL(url);
};
`;

/** The page to serve as an enclosure. `scriptHash` is the SHA-256 of `ENCLOSURE_SCRIPT`, in base 64. */
export function enclosurePage(scriptHash: string): string {
  return `<!doctype html>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; script-src 'sha256-${scriptHash}' 'unsafe-eval'; worker-src blob:">
<title>Sandbox</title>
<script>${ENCLOSURE_SCRIPT}</script>
`;
}

/** Somewhere to run one worker at a time. */
export interface Enclosure {
  /** Ends the last worker, and gives the port of a fresh one. */
  spawn(): MessagePort;
  /** Ends the worker. */
  clear(): void;
  close(): void;
}

/**
 * Opens a hidden frame for workers made of `code`. A worker takes its origin and its policy from the page that starts
 * it, so one from this frame has no storage and no network, whatever the game's own page needs and the server sends.
 */
export async function openEnclosure(pageUrl: string, code: string): Promise<Enclosure> {
  const frame = document.createElement('iframe');
  frame.sandbox.add('allow-scripts');
  frame.src = pageUrl;
  await new Promise((resolve) => {
    frame.onload = resolve;
    // The body belongs to the game's view, which may replace all that is in it.
    document.head.append(frame);
  });
  return {
    spawn() {
      const { port1, port2 } = new MessageChannel();
      frame.contentWindow?.postMessage(code, '*', [port2]);
      return port1;
    },
    clear: () => frame.contentWindow?.postMessage(null, '*'),
    close: () => frame.remove(),
  };
}

/** Why no worker answers. */
export function enclosureFailure(): ProblemError {
  return new ProblemError({
    code: 'game-broken',
    severity: 'error',
    message: 'The sandbox that the game runs in did not start.',
    fix: 'Reload the page. If the site is yours, see that its server lets its own pages be framed.',
  });
}
