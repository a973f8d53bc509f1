import { type ExecFileException, execFile } from 'node:child_process';
import { join } from 'node:path';
import { mistake, type Problem, ProblemError } from '../../kernel/problem.js';
import { PACKAGE_ROOT } from '../../loader/node/package-root.js';

const CLI = join(PACKAGE_ROOT, 'dist', 'src', 'cli', 'main.cjs');
const LARGEST_OUTPUT = 64 * 2 ** 20;
const WRONG_CALL = 2;

/** Runs one of modloom's commands in a process of its own, and gives its `--json` document. Throws when it cannot. */
export async function documentOf(command: string, args: string[], signal: AbortSignal): Promise<object> {
  const { error, stdout, stderr } = await new Promise<{
    error: ExecFileException | null;
    stdout: string;
    stderr: string;
  }>((resolve) => {
    const line = [CLI, command, '--json', ...args];
    execFile(process.execPath, line, { signal, maxBuffer: LARGEST_OUTPUT }, (error, stdout, stderr) =>
      resolve({ error, stdout, stderr }),
    );
  });
  const document = parsed(stdout);
  // Finding problems is a result, though it gives the status 1.
  if (document && error?.code !== WRONG_CALL) return document;
  if (document?.problems?.length) throw new ProblemError(...document.problems);
  const message = stderr.trim() || (error?.message ?? `"modloom ${command}" printed nothing.`);
  throw mistake('command-failed', message);
}

function parsed(text: string): { problems?: Problem[] } | undefined {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}
