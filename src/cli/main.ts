#!/usr/bin/env node
import { Command, CommanderError } from 'commander';
import { ProblemError } from '../kernel/problem.js';
import { harmless, printProblems } from './print.js';
import { declareAuthoring } from './program/authoring.js';
import { declareBots } from './program/bots.js';
import { declareBuilding } from './program/building.js';
import { declareReaders } from './program/declarations.js';
import { declareFinishedGames } from './program/finished-games.js';
import { declareHosting } from './program/hosting.js';
import { declareLibrary } from './program/library.js';
import { DESCRIPTION, VERSION } from './program/package.js';
import { declarePlaying } from './program/playing.js';
import { declarePublishing } from './program/publishing.js';

const program = new Command('modloom')
  .description(DESCRIPTION)
  .version(VERSION)
  .showHelpAfterError('Run "modloom --help" to see the commands and their options.')
  .configureOutput({ outputError: (text, write) => write(text.split('\n').map(harmless).join('\n')) })
  .exitOverride();

// Each command's code is imported when it runs, so that no command waits for another's dependencies.
declarePlaying(program);
declareHosting(program);
declareLibrary(program);
declareAuthoring(program);
declareReaders(program);
declarePublishing(program);
declareBuilding(program);
declareFinishedGames(program);
declareBots(program);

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
