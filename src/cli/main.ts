#!/usr/bin/env node
import { createRequire } from 'node:module';
import { Command, CommanderError } from 'commander';
import { ProblemError } from '../kernel/problem.js';
import { harmless, printProblems } from './print.js';

const { version, description } = createRequire(import.meta.url)('modloom/package.json');

const program = new Command('modloom')
  .description(description)
  .version(version)
  .showHelpAfterError('Run "modloom --help" to see the commands and their options.')
  .configureOutput({ outputError: (text, write) => write(text.split('\n').map(harmless).join('\n')) })
  .exitOverride();

// Each command's code is imported when it runs, so that no command waits for another's dependencies.

program
  .command('check')
  .description('say which mods would load, in what order, and why the rest would not; runs no mod code')
  .argument('<path...>', 'manifests, mods or folders of mods')
  .option('--json', 'print one JSON document')
  .action(async (paths: string[], options: { json?: boolean }) => {
    process.exitCode = await (await import('./check.js')).check(paths, options);
  });

program
  .command('replay')
  .description('play a saved run again from its first step, and check that it ends exactly as it did')
  .argument('<file>', 'a save')
  .option('--game <path>', "the game's folder, when it is not a built-in game")
  .option('--json', 'print one JSON document')
  .action(async (file: string, options: { game?: string; json?: boolean }) => {
    process.exitCode = await (await import('./replay.js')).replayFile(file, options);
  });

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
    process.exitCode = 1;
  } else throw error;
}
