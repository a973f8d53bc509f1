import { type Command, Option } from 'commander';
import type { DevOptions } from '../dev.js';
import type { NewOptions } from '../new.js';
import type { TestOptions } from '../test.js';
import { DEFAULT_GAME } from './package.js';
import { port, upTo } from './values.js';

const TEMPLATES = ['mod', 'game', 'page'] as const;
const GAME = "a built-in game's name or a game's folder, when the mod's manifest does not lead to it";

export function declareAuthoring(program: Command): void {
  program.commandsGroup('Making mods and games:');

  program
    .command('new')
    .description('make a working mod or game in a new folder, with types and a test')
    .usage('[options] [mod|game|page] <name>')
    .argument('<name...>', 'the folder to make, whose name gives the id')
    .option('--game <game>', `the game that the mod is for: by default the one that it lies in, or ${DEFAULT_GAME}`)
    .addOption(new Option('--template <kind>', 'what to make; "page" is a mod of a finished game').choices(TEMPLATES))
    .option('--json', 'print one JSON document')
    .action(async (words: string[], options: NewOptions, command: Command) => {
      const kind = TEMPLATES.find((known) => known === words[0]);
      const name = words.slice(kind ? 1 : 0).join(' ');
      const template = options.template ?? kind ?? 'mod';
      if (name.trim() === '') command.error(`error: give it a name, as in: modloom new ${template} my-${template}`);
      if (kind && kind !== 'mod' && kind !== template) command.error(`error: "${kind}" and --template disagree`);
      if (options.game !== undefined && template !== 'mod') command.error('error: --game is only for a mod');
      process.exitCode = await (await import('../new.js')).create(name, { ...options, template });
    });

  program
    .command('dev')
    .description('play a mod or a game as you write it: it reloads on save, and shows errors in the page')
    .argument('[path]', 'a mod or a game', '.')
    .option('--game <game>', GAME)
    .option('--mods <dir>', "find the mods that it needs in this folder, in place of the player's")
    .option('--data <dir>', 'keep saves, settings and logs in this folder')
    .option('--port <n>', 'serve on this port; 0 picks a free one', port)
    .option('--seed <seed>', 'start the run with this seed')
    .option('--no-open', 'do not open the browser')
    .action(async (path: string, options: DevOptions) => {
      process.exitCode = await (await import('../dev.js')).dev(path, options);
    });

  program
    .command('test')
    .description("run a mod's or a game's *.test.ts files")
    .argument('[path]', 'a mod, a game, a folder of mods or one test file', '.')
    .option('--game <game>', GAME)
    .option('--filter <text>', 'run only the tests whose name holds this')
    .option('--timeout <seconds>', 'stop a test that takes longer', upTo(3600), 15)
    .option('--json', 'print one JSON document')
    .action(async (path: string, options: TestOptions) => {
      process.exitCode = await (await import('../test.js')).test(path, options);
    });
}
