import type { Command } from 'commander';
import type { ApplyOptions } from '../apply.js';
import type { GamesOptions } from '../games.js';
import type { RunOptions } from '../run.js';
import type { UnpackOptions } from '../unpack.js';
import { port, several } from './values.js';

export function declareFinishedGames(program: Command): void {
  program.commandsGroup('Finished games:');

  program
    .command('run')
    .description('play a finished web game in the browser with mods; its own files are never changed')
    .argument('[path]', "the game's folder, HTML file, zip or .asar, or its name in Steam")
    .option('--mods <dir>', 'use this mod folder in place of the usual one; its mods start switched on once trusted')
    .option('--data <dir>', 'keep trust, settings and logs in this folder')
    .option('--trust <id>', 'grant the page permission to this mod, or to "all" that are there now', several)
    .option('--port <n>', "serve on this port in place of the game's own; the browser keeps saves by port", port)
    .option('--no-open', 'do not open the browser')
    .action(async (path: string | undefined, options: RunOptions) => {
      process.exitCode = await (await import('../run.js')).run(path, options);
    });

  program
    .command('apply')
    .description('write a modded copy of a finished game, which runs with no modloom installed')
    .argument('[path]', "the game's folder or file, or its name in Steam")
    .requiredOption('--out <copy>', 'where to write the copy')
    .option('--mods <dir>', 'use this mod folder in place of the usual one')
    .option('--data <dir>', 'the folder that holds trust, switches and settings')
    .option('--trust <id|all>', 'grant this mod the page permission; may be repeated', several)
    .option('--force', 'replace what is at --out; never the game itself')
    .action(async (path: string | undefined, options: ApplyOptions) => {
      process.exitCode = await (await import('../apply.js')).apply(path, options);
    });

  program
    .command('unpack')
    .description("extract a finished game's files into a folder, to read them")
    .argument('[path]', 'the game, or its name in Steam')
    .option('--out <dir>', 'the folder to make; NAME-unpacked by default')
    .option('--format', 'lay out minified scripts for reading')
    .option('--force', 'replace the folder if it is already there')
    .action(async (path: string | undefined, options: UnpackOptions) => {
      await (await import('../unpack.js')).unpack(path, options);
    });

  program
    .command('games')
    .description("find the games in Steam's libraries, and say how to mod them")
    .argument('[name]', "a game's name, a part of it, or its app id")
    .option('--path <path>', 'look at this game, Steam folder or library instead')
    .option('--json', 'print one JSON document')
    .action(async (name: string | undefined, options: GamesOptions) => {
      process.exitCode = await (await import('../games.js')).listGames(name, options);
    });
}
