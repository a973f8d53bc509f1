import { type Refusal, refuse } from '../kernel/declarations.js';
import { type Problem, ProblemError } from '../kernel/problem.js';
import type { Herald } from './herald.js';
import type { Reply } from './protocol.js';

/** Does one thing after all that was asked before it. It never rejects: what goes wrong is told, and is the refusal. */
export type Turn = (work: () => Promise<Reply | Refusal>, unsettled?: () => boolean) => Promise<Reply | Refusal>;

/** `settle` follows each piece of work, within its turn, unless its `unsettled` says that there is no need. */
export function takeTurns(herald: Herald, settle: () => Promise<void>): Turn {
  let queue: Promise<Reply | Refusal> = Promise.resolve({});
  return (work, unsettled) => {
    queue = queue.then(async () => {
      try {
        const outcome = await work();
        if (unsettled?.() ?? true) await settle();
        return outcome;
      } catch (error) {
        const problem = (error instanceof ProblemError && error.problems[0]) || bugReport(error);
        if (problem.code !== 'closed') herald.problem(problem);
        return refuse(problem.message, problem.code);
      }
    });
    return queue;
  };
}

export function bugReport(error: unknown): Problem {
  const message = `modloom itself has failed: ${error instanceof Error ? error.stack : error}`;
  return { code: 'internal-error', severity: 'error', message, fix: 'Please report it, with the log file.' };
}
