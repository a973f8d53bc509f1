import type { Command } from 'commander';
import type { BotOptions } from '../bot.js';
import type { LlmOptions } from '../llm.js';
import type { PlaytestCommandOptions } from '../playtest.js';
import type { WorkerOptions } from '../worker.js';
import { DEFAULT_GAME, VERSION } from './package.js';
import { several, upTo } from './values.js';

export function declareBots(program: Command): void {
  program.commandsGroup('Bots:');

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
      process.exitCode = await (await import('../playtest.js')).playtestMods(game, options);
    });

  program
    .command('bisect')
    .description('find the smallest set of mods with which a replay shows its fault')
    .argument('<replay>', 'a replay or a save')
    .option('--game <path>', "the game's folder, when it is not a built-in game")
    .option('--json', 'print one JSON document')
    .action(async (file: string, options: { game?: string; json?: boolean }) => {
      process.exitCode = await (await import('../bisect.js')).bisectFile(file, options);
    });

  program
    .command('worker')
    .description('play the runs of playtests that are started elsewhere with --redis')
    .argument('[game...]', 'the folders of your own games; the built-in games are always offered')
    .requiredOption('--redis <url>', 'the Redis server; MODLOOM_REDIS_PASSWORD may hold its password')
    .option('--workers <n>', 'how many jobs run at once; by default one for each core', upTo(256))
    .option('--bot <file>', "offer this bot, besides the random one and each game's own; may be repeated", several)
    .option('--lease <seconds>', 'how long a job stays with this worker if it falls silent', upTo(3600), 30)
    .action(async (games: string[], options: WorkerOptions) => {
      await (await import('../worker.js')).work(games, options);
    });

  program
    .command('bot')
    .description('have a bot play a game, here or over JSON-RPC, and say how it did')
    .argument('[game]', "a built-in game's name or the path of your own", DEFAULT_GAME)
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
      process.exitCode = await (await import('../bot.js')).bot(game, options);
    });

  program
    .command('llm')
    .description(
      "let language models play, through any OpenAI-compatible endpoint, with BalatroLLM's settings and files",
    )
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
      process.exitCode = await (await import('../llm.js')).llm(DEFAULT_GAME, config, options);
    });

  program
    .command('mcp')
    .description('let an AI assistant play games and test mods, over standard input and output')
    .action(async () => {
      await (await import('../mcp.js')).mcp(VERSION);
    });
}
