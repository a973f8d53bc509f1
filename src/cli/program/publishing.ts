import { type Command, InvalidArgumentError } from 'commander';
import type { PackOptions } from '../pack.js';
import type { PublishOptions } from '../publish.js';
import type { SourceServeOptions, TokenOptions } from '../source-server.js';
import { port, several } from './values.js';

const MOD = "the mod's folder, zip or script";
const FOLDER = "the source's folder";
const TOKENS = ['--tokens <file>', 'the file that holds the hashed tokens; FOLDER.tokens.json by default'] as const;

export function declarePublishing(program: Command): void {
  program.commandsGroup('Publishing:');

  program
    .command('pack')
    .description('make a mod into one zip; the same files always give the same bytes')
    .argument('[mod]', MOD, '.')
    .option('--out <path>', 'the zip to write, or the folder for it; ID-VERSION.zip by default')
    .option('--json', 'print one JSON document')
    .action(async (mod: string, options: PackOptions) => {
      await (await import('../pack.js')).pack(mod, options);
    });

  program
    .command('publish')
    .description('pack a mod and add it to a source, from which players install it')
    .argument('[mod]', MOD, '.')
    .requiredOption('--to <folder|url>', 'a folder for any static host, or the address of a source that modloom serves')
    .option('--preview <image>', "its picture; the default is the mod's preview.png, .jpg or .webp, or else its icon")
    .option('--token <token>', "for an upload; MODLOOM_TOKEN keeps it out of your shell's history")
    .option('--insecure', 'send the token over plain HTTP, even to another computer')
    .option('--name <name>', 'for a folder: what the source is called')
    .option('--url <url>', 'for a folder: where it will be served, for the command on its page', webAddress)
    .option('--json', 'print one JSON document')
    .action(async (mod: string, options: PublishOptions) => {
      await (await import('../publish.js')).publish(mod, options);
    });
}

/** Adds to the `source` command what its keeper needs. */
export function declareSourceKeeping(source: Command): void {
  source
    .command('serve')
    .description("serve a source's folder, and take uploads from those who have a token")
    .argument('<folder>', FOLDER)
    .option('--port <n>', 'serve on this port; 0 picks a free one', port, 7380)
    .option('--host <address>', 'listen on this address; 0.0.0.0 lets other computers in', '127.0.0.1')
    .option(...TOKENS)
    .action(async (folder: string, options: SourceServeOptions) => {
      await (await import('../source-server.js')).serve(folder, options);
    });

  const token = source.command('token').description('say who may upload to a source that you serve');
  token
    .command('add')
    .description('make a token, and print it this once')
    .argument('<folder>', FOLDER)
    .argument('<name>', 'whose it is')
    .option('--mod <id>', 'hand this mod over to it; may be repeated', several)
    .option(...TOKENS)
    .action(async (folder: string, name: string, options: TokenOptions) => {
      await (await import('../source-server.js')).addToken(folder, name, options);
    });
  token
    .command('revoke')
    .description('make a token useless at once; its mods stay published')
    .argument('<folder>', FOLDER)
    .argument('<name>', 'whose it is')
    .option(...TOKENS)
    .action(async (folder: string, name: string, options: TokenOptions) => {
      await (await import('../source-server.js')).revokeToken(folder, name, options);
    });
  token
    .command('list')
    .description('name the tokens, and the mods of each')
    .argument('<folder>', FOLDER)
    .option(...TOKENS)
    .option('--json', 'print one JSON document')
    .action(async (folder: string, options: TokenOptions) => {
      (await import('../source-server.js')).listTokens(folder, options);
    });
}

function webAddress(text: string): string {
  if (/^https?:\/\//i.test(text) && URL.canParse(text)) return new URL(text).href;
  throw new InvalidArgumentError('Give an address that starts with https://.');
}
