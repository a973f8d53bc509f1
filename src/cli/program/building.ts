import type { Command } from 'commander';
import type { BuildOptions } from '../build.js';
import { several } from './values.js';

export function declareBuilding(program: Command): void {
  program.commandsGroup('Shipping a game:');

  program
    .command('build')
    .description('write a static site in which the game, its sandbox and its mod menu run wholly in the browser')
    .argument('<game>', "a built-in game's name or the path of your own")
    .option('--out <dir>', 'a new or empty folder, or an earlier build (default: GAME-site)')
    .option('--mods <dir>', "ship this mod folder in place of the game's own; its mods start switched on")
    .option('--source <url>', 'a source of mods that players start with; may be repeated', several)
    .action(async (game: string, options: BuildOptions) => {
      process.exitCode = await (await import('../build.js')).build(game, options);
    });
}
