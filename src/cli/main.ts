#!/usr/bin/env node
import { createRequire } from 'node:module';
import { Command, CommanderError, InvalidArgumentError, Option } from 'commander';
import { ProblemError } from '../kernel/problem.js';
import type { ApplyOptions } from './apply.js';
import type { BotOptions } from './bot.js';
import type { CheckOptions } from './check.js';
import type { GamesOptions } from './games.js';
import type { LlmOptions } from './llm.js';
import type { PlayOptions } from './play.js';
import type { PlaytestCommandOptions } from './playtest.js';
import { harmless, printProblems } from './print.js';
import type { RunOptions } from './run.js';
import type { UnpackOptions } from './unpack.js';
import type { WorkerOptions } from './worker.js';

const { version, description, modloom } = createRequire(import.meta.url)('modloom/package.json');

const program = new Command('modloom')
  .description(description)
  .version(version)
  .showHelpAfterError('Run "modloom --help" to see the commands and their options.')
  .configureOutput({ outputError: (text, write) => write(text.split('\n').map(harmless).join('\n')) })
  .exitOverride();

// Each command's code is imported when it runs, so that no command waits for another's dependencies.

program
  .command('play')
  .description('play a game in the browser, with mods that reload as they are edited')
  .argument('[game]', "a built-in game's name or the path of your own", modloom.defaultGame)
  .option('--mods <dir>', 'use this mod folder in place of the usual ones; its mods start switched on')
  .option('--data <dir>', 'keep saves, settings and logs in this folder')
  .option('--port <n>', 'serve on this port; 0 picks a free one', port)
  .option('--bot-port <n>', "serve the game's bot protocol on this port; 0 picks a free one", port)
  .addOption(
    new Option('--instances <n>', 'serve this many games to bots, with no page, on ports from --bot-port up')
      .argParser(upTo(64))
      .conflicts(['port', 'data', 'seed', 'save']),
  )
  .option('--seed <seed>', 'start a new run with this seed')
  .option('--save <file>', 'go on with the run in this file, and save to it')
  .option('--no-open', 'do not open the browser')
  .action(async (game: string, options: PlayOptions) => {
    process.exitCode = await (await import('./play.js')).play(game, options);
  });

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
    process.exitCode = await (await import('./run.js')).run(path, options);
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
    process.exitCode = await (await import('./check.js')).check(paths, options);
  });

program
  .command('apply')
  .description('write a modded copy of a finished game, which runs with no modloom installed')
  .argument('[path]', "the game's folder or file, or its name in Steam")
  .requiredOption('--out <copy>', 'where to write the copy')
  .option('--mods <dir>', 'use this mod folder in place of the usual one')
  .option('--data <dir>', 'the folder that holds trust, switches and settings')
  .option('--trust <id|all>', 'grant this mod the page permission; may be repeated', repeated)
  .option('--force', 'replace what is at --out; never the game itself')
  .action(async (path: string | undefined, options: ApplyOptions) => {
    process.exitCode = await (await import('./apply.js')).apply(path, options);
  });

program
  .command('replay')
  .description('play a saved run again, with the mods stored in it, and check that it ends exactly as it did')
  .argument('<file>', 'a save')
  .option('--game <path>', "the game's folder, when it is not a built-in game")
  .option('--json', 'print one JSON document')
  .action(async (file: string, options: { game?: string; json?: boolean }) => {
    process.exitCode = await (await import('./replay.js')).replayFile(file, options);
  });

function several(value: string, earlier: string[] = []): string[] {
  return [...earlier, value];
}

function repeated(value: string, earlier: string[] = []): string[] {
  return [...earlier, value];
}

program
  .command('unpack')
  .description("extract a finished game's files into a folder, to read them")
  .argument('[path]', 'the game, or its name in Steam')
  .option('--out <dir>', 'the folder to make; NAME-unpacked by default')
  .option('--format', 'lay out minified scripts for reading')
  .option('--force', 'replace the folder if it is already there')
  .action(async (path: string | undefined, options: UnpackOptions) => {
    await (await import('./unpack.js')).unpack(path, options);
  });

program
  .command('games')
  .description("find the games in Steam's libraries, and say how to mod them")
  .argument('[name]', "a game's name, a part of it, or its app id")
  .option('--path <path>', 'look at this game, Steam folder or library instead')
  .option('--json', 'print one JSON document')
  .action(async (name: string | undefined, options: GamesOptions) => {
    process.exitCode = await (await import('./games.js')).listGames(name, options);
  });

program
  .command('bot')
  .description('have a bot play a game, here or over JSON-RPC, and say how it did')
  .argument('[game]', "a built-in game's name or the path of your own", modloom.defaultGame)
  .option('--bot <file>', 'the bot\'s file, or "random"; the default is the game\'s own bot, if it has one')
  .option('--mods <dir>', 'play with the mods in this folder')
  .option('--runs <n>', 'how many runs to play', upTo(1_000_000), 1)
  .option('--seed <seed>', 'the seed of the first run; the others add -2, -3 and so on')
  .option('--options <json>', "the game's options for each run")
  .option('--connect <port|url>', 'play the game that "modloom play" serves to bots there')
  .option('--instances <n>', 'play this many runs at once; with --connect, on consecutive ports', upTo(64), 1)
  .option('--out <dir>', "write each run's log and replay in this folder")
  .option('--json', 'print one JSON document')
  .action(async (game: string, options: BotOptions) => {
    process.exitCode = await (await import('./bot.js')).bot(game, options);
  });

program
  .command('mcp')
  .description('let an AI assistant play games and test mods, over standard input and output')
  .action(async () => {
    await (await import('./mcp.js')).mcp(version);
  });

program
  .command('playtest')
  .description('have bots play with mods, to find crashes, hangs, hidden state and overpowered pieces')
  .argument('<game>', "a built-in game's name or the path of your own")
  .option('--mods <dir>', 'a mod or a folder of mods; the default is those that come with the game')
  .option('--runs <n>', 'how many runs look for faults', upTo(1e9), 100)
  .option(
    '--pairs <n>',
    'on how many seeds each piece is weighed; by default a tenth of the runs, from 8 to 16',
    upTo(1e6),
  )
  .option('--no-balance', 'do not weigh the pieces')
  .option('--seed <seed>', 'the seed from which all runs follow', 'playtest')
  .option('--bot <bot>', `who plays: "random", "game" for the game's own bot, or a bot's file`, 'random')
  .option('--workers <n>', 'how many runs are played at once; by default one for each core', upTo(256))
  .option('--redis <url>', 'hand the runs to the "modloom worker"s on this Redis server')
  .option('--out <dir>', 'the folder for replays and the report', 'playtest-results')
  .option('--json', 'print one JSON document')
  .action(async (game: string, options: PlaytestCommandOptions) => {
    process.exitCode = await (await import('./playtest.js')).playtestMods(game, options);
  });

program
  .command('worker')
  .description('play the runs of playtests that are started elsewhere with --redis')
  .argument('[game...]', 'the folders of your own games; the built-in games are always offered')
  .requiredOption('--redis <url>', 'the Redis server; MODLOOM_REDIS_PASSWORD may hold its password')
  .option('--workers <n>', 'how many jobs run at once; by default one for each core', upTo(256))
  .option('--bot <file>', "offer this bot, besides the random one and each game's own; may be repeated", repeated)
  .option('--lease <seconds>', 'how long a job stays with this worker if it falls silent', upTo(3600), 30)
  .action(async (games: string[], options: WorkerOptions) => {
    await (await import('./worker.js')).work(games, options);
  });

program
  .command('bisect')
  .description('find the smallest set of mods with which a replay shows its fault')
  .argument('<replay>', 'a replay or a save')
  .option('--game <path>', "the game's folder, when it is not a built-in game")
  .option('--json', 'print one JSON document')
  .action(async (file: string, options: { game?: string; json?: boolean }) => {
    process.exitCode = await (await import('./bisect.js')).bisectFile(file, options);
  });

function upTo(most: number): (text: string) => number {
  return (text) => {
    if (/^\d+$/.test(text) && Number(text) >= 1 && Number(text) <= most) return Number(text);
    throw new InvalidArgumentError(`Give a whole number from 1 to ${most}.`);
  };
}

program
  .command('llm')
  .description("let language models play, through any OpenAI-compatible endpoint, with BalatroLLM's settings and files")
  .argument('[config]', 'a YAML file of settings; flags win over it, and it wins over BALATROLLM_* variables')
  .option('--model <model...>', 'the models, as the endpoint names them')
  .option('--seed <seed...>', 'the seeds; every combination of these five lists is one run')
  .option('--deck <deck...>', 'the decks')
  .option('--stake <stake...>', 'the stakes')
  .option('--strategy <strategy...>', 'the names or folders of the strategies')
  .option('--parallel <n>', 'play this many runs at once, on consecutive ports')
  .option('--host <host>', 'drive the games that already run on this host, and start none')
  .option('--port <n>', "the first game's port; a game that already answers there is used")
  .option('--base-url <url>', "the endpoint; OpenRouter's by default")
  .option('--api-key <key>', "the endpoint's key; BALATROLLM_API_KEY keeps it out of your shell's history")
  .option('--timeout <seconds>', 'wait this long for each answer; 240 by default')
  .option('--max-calls <n>', 'end a run after this many answers; 2000 by default')
  .option('--views', 'serve live pages that follow the runs')
  .option('--views-port <n>', 'serve them on this port in place of 12345')
  .option('--dry-run', 'list the runs, and play none')
  .action(async (config: string | undefined, options: LlmOptions) => {
    process.exitCode = await (await import('./llm.js')).llm(modloom.defaultGame, config, options);
  });

function port(text: string): number {
  if (/^\d{1,5}$/.test(text) && Number(text) <= 65_535) return Number(text);
  throw new InvalidArgumentError('A port is a whole number from 0 to 65535.');
}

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
