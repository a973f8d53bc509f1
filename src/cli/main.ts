#!/usr/bin/env node
import { CommanderError } from 'commander';
import { ProblemError } from '../kernel/problem.js';
import { printProblems } from './print.js';
import { program } from './program/index.js';
import { WrongCall } from './wrong-call.js';

// A reader such as `head` may leave before the output ends.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') throw error;
  process.exit();
});

try {
  await program.parseAsync();
} catch (error) {
  if (error instanceof CommanderError) process.exitCode = error.exitCode === 0 ? 0 : 2;
  else if (error instanceof ProblemError) {
    printProblems(error.problems);
    process.exitCode = error instanceof WrongCall ? 2 : 1;
  } else throw error;
}
