import { CommanderError } from 'commander';
import { type Problem, ProblemError } from '../kernel/problem.js';
import { printJson, printProblems } from './print.js';
import { program } from './program/index.js';
import { WrongCall } from './wrong-call.js';

// A reader such as `head` may leave before the output ends.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') throw error;
  process.exit();
});

program.parseAsync().catch((error: unknown) => {
  if (error instanceof ProblemError) {
    printProblems(error.problems);
    giveUp(error instanceof WrongCall ? 2 : 1, error.problems);
  } else if (!(error instanceof CommanderError)) throw error;
  else if (error.exitCode !== 0) {
    const message = error.message.replace(/^error: /, '').replaceAll('\n', ' ');
    giveUp(2, [{ code: 'wrong-call', severity: 'error', message, fix: 'Add --help to see the options.' }]);
  }
});

/** With `--json` there is always one document. A wrong call may not have been read as far as that option. */
function giveUp(status: number, problems: Problem[]): void {
  process.exitCode = status;
  if (!process.argv.includes('--json')) return;
  // The document of `check` always has all of its fields.
  printJson({ ...(process.argv[2] === 'check' && { mods: [], order: [] }), problems });
}
