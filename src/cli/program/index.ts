import { Command } from 'commander';
import { harmless } from '../print.js';
import { declareAuthoring } from './authoring.js';
import { declareBots } from './bots.js';
import { declareBuilding } from './building.js';
import { declareReaders } from './declarations.js';
import { declareFinishedGames } from './finished-games.js';
import { declareHosting } from './hosting.js';
import { declareLibrary } from './library.js';
import { DESCRIPTION, VERSION } from './package.js';
import { declarePlaying } from './playing.js';
import { declarePublishing } from './publishing.js';

/** Every command, with its arguments and options. */
export const program: Command = new Command('modloom')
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
