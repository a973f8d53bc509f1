import { type Command, Option } from 'commander';
import type { CheckOptions } from '../check.js';
import type { PlayOptions } from '../play.js';
import { DEFAULT_GAME } from './package.js';
import { port, upTo } from './values.js';

export function declarePlaying(program: Command): void {
  program.commandsGroup('Playing:');

  program
    .command('play')
    .description('play a game in the browser, with mods that reload as they are edited')
    .argument('[game]', "a built-in game's name or the path of your own", DEFAULT_GAME)
    .option('--mods <dir>', 'use this mod folder in place of the usual ones; its mods start switched on')
    .option('--data <dir>', 'keep saves, settings and logs in this folder')
    .option('--port <n>', 'serve on this port; 0 picks a free one', port)
    .option('--bot-port <n>', "serve the game's bot protocol on this port; 0 picks a free one", port)
    .addOption(
      new Option('--instances <n>', 'serve this many games to bots, with no page, on ports from --bot-port up')
        .argParser(upTo(64))
        .conflicts(['port', 'data', 'seed', 'save']),
    )
    .addOption(
      new Option('--terminal', 'play here, by typed or piped lines, if the game can be played as text').conflicts([
        'port',
        'botPort',
        'instances',
      ]),
    )
    .option('--seed <seed>', 'start a new run with this seed')
    .option('--save <file>', 'go on with the run in this file, and save to it')
    .option('--no-open', 'do not open the browser')
    .action(async (game: string, options: PlayOptions) => {
      if (options.instances === undefined) (await import('../../runtime/node/warden-process.js')).startWardenAhead();
      process.exitCode = await (await import('../play.js')).play(game, options);
    });

  program
    .command('check')
    .description('say which mods would load, in what order, and why the rest would not; runs no mod code')
    .argument('[path...]', "manifests, mods or folders of mods; with --game, the default is that game's mod folder")
    .option('--game <game>', "check against this game; a finished game's overlays and patches are tried")
    .option('--mods <dir>', 'one more path, for those used to it from play and run')
    .option('--json', 'print one JSON document')
    .action(async (given: string[], { mods, ...options }: CheckOptions & { mods?: string }, command: Command) => {
      const paths = mods === undefined ? given : [...given, mods];
      if (paths.length === 0 && options.game === undefined) command.error("error: missing required argument 'path'");
      process.exitCode = await (await import('../check.js')).check(paths, options);
    });

  program
    .command('replay')
    .description('play a saved run again, with the mods stored in it, and check that it ends exactly as it did')
    .argument('<file>', 'a save')
    .option('--game <path>', "the game's folder, when it is not a built-in game")
    .option('--json', 'print one JSON document')
    .action(async (file: string, options: { game?: string; json?: boolean }) => {
      process.exitCode = await (await import('../replay.js')).replayFile(file, options);
    });
}
