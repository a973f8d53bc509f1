import { writeSync } from 'node:fs';
import type { Problem } from '../../kernel/problem.js';
import type { Script } from '../../testing/scripts.js';

/** What the process that runs one test file tells the one that started it. */
export type Message =
  | { type: 'script'; script: Script }
  | { type: 'began'; name: string }
  | { type: 'ended'; name: string; status: Status; message?: string; stack?: string; problems?: Problem[] }
  | { type: 'stuck'; stack: string }
  | { type: 'done' };

export type Status = 'passed' | 'failed' | 'skipped';

/** The descriptor of the pipe that carries messages, one JSON document a line. */
export const PIPE = 3;

/** Sends at once, since the next test may never give the event loop another turn. */
export function send(message: Message): void {
  let rest = Buffer.from(`${JSON.stringify(message)}\n`);
  while (rest.length > 0) {
    try {
      rest = rest.subarray(writeSync(PIPE, rest));
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== 'EAGAIN') throw error;
    }
  }
}
