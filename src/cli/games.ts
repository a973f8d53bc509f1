import { existsSync } from 'node:fs';
import { homedir } from 'node:os';
import { counted } from '../kernel/counted.js';
import { fail, type Problem, ProblemError } from '../kernel/problem.js';
import { didYouMean } from '../kernel/spelling.js';
import { listOf, quote } from '../loader/refusal.js';
import type { Platform } from '../patch/container.js';
import { type FoundGame, findGames } from '../patch/steam/index.js';
import { harmless, paint, printJson, printProblems, shellWord } from './print.js';
import { ask, canAsk } from './question.js';

const PLATFORMS: Record<Platform, string> = { web: 'web game', electron: 'Electron', nwjs: 'NW.js', love: 'LÖVE' };
const NONE = "No game that modloom can mod was found in Steam's libraries.";

export interface GamesOptions {
  json?: boolean;
  path?: string;
}

/** `modloom games`. Returns the exit status. */
export async function listGames(name: string | undefined, options: GamesOptions): Promise<number> {
  const { games, problems } = await search(name, options.path);
  const failed = problems.some(({ severity }) => severity === 'error');
  if (options.json) {
    printJson({ games: games.map((game) => ({ ...game, commands: commandsFor(game) })), problems });
    return failed ? 1 : 0;
  }
  printProblems(problems);
  if (failed) return 1;

  const moddable = games.filter((game) => game.moddable);
  const others = games.filter((game) => !game.moddable);
  const asking = canAsk() && process.stdout.isTTY;
  for (const game of asking && moddable.length > 1 ? [await pick(moddable)] : moddable) printGame(game);
  if (name !== undefined) for (const game of others) printGame(game);
  else if (others.length > 0) {
    const names = harmless(listOf(others.map((game) => game.name)));
    console.log(paint('dim', `modloom cannot mod ${counted(others.length, 'installed game')}: ${names}.`));
  }
  if (moddable.length > 0) return 0;
  if (name !== undefined) return 1;

  console.log(NONE);
  const path = asking ? await askPath() : undefined;
  if (path) return listGames(undefined, { path });
  console.log('Give the folder of a game, or of Steam: modloom games --path PATH');
  return 0;
}

/** The path of the game that a player means: a path as it is, else a Steam game by name, else one that they pick. */
export async function chooseGame(nameOrPath: string | undefined): Promise<string> {
  if (nameOrPath !== undefined && isPath(nameOrPath)) return nameOrPath;
  const { games, problems } = await search(nameOrPath);
  if (problems.some(({ severity }) => severity === 'error')) throw new ProblemError(...problems);
  printProblems(problems);
  const moddable = games.filter((game) => game.moddable);
  const [only] = moddable;
  if (moddable.length > 1) return (await pick(moddable)).path;
  if (only) {
    console.error(harmless(`Using ${only.name}, at ${only.path}`));
    return only.path;
  }
  const [named] = games;
  if (nameOrPath !== undefined && named && !named.moddable) {
    fail('not-a-game', `modloom cannot mod ${named.name}. ${named.reason}`, 'Run "modloom games" for those it can.');
  }
  if (!canAsk()) fail('not-found', NONE, "Give the game's path.");
  console.error(NONE);
  return (await askPath()) ?? fail('not-found', 'No game was chosen.', "Give the game's path.");
}

async function search(name?: string, path?: string): Promise<{ games: FoundGame[]; problems: Problem[] }> {
  try {
    const { games, names, problems } = await findGames(name, path);
    if (name === undefined || games.length > 0) return { games, problems };
    if (path === undefined && isPath(name)) return search(undefined, name);
    const message = `There is no file, folder or Steam game called ${quote(name)}.${didYouMean(name, names)}`;
    const fix = 'Give the path of the game, or run "modloom games" to see what Steam has installed.';
    return { games, problems: [...problems, { code: 'not-found', severity: 'error', message, fix }] };
  } catch (error) {
    if (!(error instanceof ProblemError)) throw error;
    return { games: [], problems: error.problems };
  }
}

function isPath(text: string): boolean {
  return existsSync(text) || /[\\/]|\.(html?|zip|love|nw|asar|exe|app)$/i.test(text);
}

function commandsFor(game: FoundGame): string[] {
  if (!game.moddable) return [];
  const path = shellWord(game.path);
  const run = game.platform === 'love' ? [] : [`modloom run ${path}`];
  return [...run, `modloom apply ${path} --out COPY`, `modloom unpack ${path}`];
}

function summaryOf(game: FoundGame): string {
  return game.moddable ? [PLATFORMS[game.platform], game.inside].filter(Boolean).join(', in ') : game.reason;
}

function printGame(game: FoundGame): void {
  console.log(`${paint('bold', harmless(game.name))}  ${paint('dim', harmless(summaryOf(game)))}`);
  const lines = game.moddable ? commandsFor(game) : [game.path];
  if (game.protonPrefix) lines.push(`Runs under Proton; its saves are in ${game.protonPrefix}`);
  console.log(lines.map((line) => `  ${harmless(line)}\n`).join(''));
}

async function pick(games: readonly FoundGame[]): Promise<FoundGame> {
  if (!canAsk()) {
    const found = listOf(games.map(({ name, path }) => `${name} (${path})`));
    fail('several-games', `There are several games to choose from: ${found}.`, 'Give the name or the path of one.');
  }
  for (const [index, game] of games.entries()) {
    console.error(harmless(`${String(index + 1).padStart(3)}. ${game.name} (${summaryOf(game)})  ${game.path}`));
  }
  for (;;) {
    const answer = await ask(`Which game? (1-${games.length}) `);
    const game = games[Number(answer ?? fail('several-games', 'No game was chosen.')) - 1];
    if (game) return game;
  }
}

/** Takes a path as a terminal writes one that is dropped on it: in quotes, or with escaped spaces. */
async function askPath(): Promise<string | undefined> {
  const typed = await ask('Type or drop the path of a game, or press Enter to stop: ');
  if (!typed || existsSync(typed)) return typed || undefined;
  const bare = process.platform === 'win32' ? typed : typed.replace(/\\(.)/g, '$1');
  return (/^(?:& )?(["'])(.*)\1$/.exec(typed)?.[2] ?? bare).replace(/^~(?=[\\/])/, homedir);
}
