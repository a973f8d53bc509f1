import type { Command } from 'commander';
import type { ImportOptions } from '../import-settings.js';
import type { ReferenceOptions } from '../reference.js';
import { DEFAULT_GAME } from './package.js';

/** The commands that read what a game or another loader's file declares. */
export function declareReaders(program: Command): void {
  program
    .command('reference')
    .description("generate the reference of a game's events, content, mod.game and actions from its declarations")
    .argument('[game]', "a built-in game's name or the path of your own", DEFAULT_GAME)
    .option('--out <file>', 'write it to this file')
    .option('--json', 'as one JSON document, not as Markdown')
    .action(async (game: string, options: ReferenceOptions) => {
      await (await import('../reference.js')).reference(game, options);
    });

  program
    .command('import-settings')
    .description("write a BML .cfg file or the options of a mod.ini into a mod's settings file")
    .argument('<file>', 'the .cfg file or the mod.ini')
    .option('--mod <id>', 'the mod that gets them: by default the one that the file lies in or is named after')
    .option('--game <game>', "a built-in game's name or the path of your own", DEFAULT_GAME)
    .option('--data <dir>', 'the folder of saves and settings, if it is not the usual one')
    .option('--overwrite', 'also replace the values that you have chosen')
    .option('--json', 'print one JSON document')
    .action(async (file: string, options: ImportOptions) => {
      await (await import('../import-settings.js')).importFile(file, options);
    });
}
