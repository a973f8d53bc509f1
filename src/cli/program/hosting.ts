import { type Command, InvalidArgumentError, Option } from 'commander';
import type { ServeOptions } from '../serve.js';
import { port, upTo } from './values.js';

export function declareHosting(program: Command): void {
  program
    .command('serve')
    .description('host online matches of a game, with accounts, matchmaking and mods')
    .argument('<game>', "a built-in game's name or the path of your own")
    .option('--mods <dir>', "offer these mods in place of the game's own, and play quick matches with them")
    .option('--data <dir>', 'keep the database and the log in this folder')
    .option('--port <n>', 'serve on this port; 0 picks a free one', port, 2567)
    .option('--host <address>', 'listen on this address; 0.0.0.0 lets other computers in', '127.0.0.1')
    .addOption(new Option('--database <url>', 'use PostgreSQL, or another SQLite file').env('MODLOOM_DATABASE'))
    .addOption(new Option('--redis <url>', 'share matches with other processes').env('MODLOOM_REDIS'))
    .option('--public-url <url>', 'the address at which players reach this process, behind a proxy', webAddress)
    .addOption(
      new Option('--operator-token <token>', "opens the limits and mods' timings").env('MODLOOM_OPERATOR_TOKEN'),
    )
    .option('--share-server-code', 'let players fetch replays that hold the server code of --mods')
    .option('--wait <seconds>', "before the built-in opponent joins a bot's match (default: 10)", seconds)
    .option('--grace <seconds>', 'for a player to come back after losing the connection (default: 60)', seconds)
    .option('--idle <seconds>', "before a bot's unused seat is given up (default: 300)", seconds)
    .option('--workers <n>', 'share matches among this many sandbox processes', upTo(64))
    .option('--worker-memory <mb>', 'that the matches of one such process may keep (default: 1024)', upTo(65_536))
    .option(
      '--step-limit <ms>',
      'for one move, before the mod that holds it up is switched off (default: 1000)',
      upTo(60_000),
    )
    .action(async (game: string, options: ServeOptions) => {
      process.exitCode = await (await import('../serve.js')).serve(game, options);
    });
}

function seconds(text: string): number {
  if (/^\d+(\.\d+)?$/.test(text) && Number(text) <= 86_400) return Number(text);
  throw new InvalidArgumentError('Give a number of seconds from 0 to 86400.');
}

function webAddress(text: string): string {
  if (/^https?:\/\/[\w.:[\]-]+\/?$/.test(text) && URL.canParse(text)) return new URL(text).origin;
  throw new InvalidArgumentError('Give an address with no path, such as https://play.example.com.');
}
