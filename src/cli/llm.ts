import { join, relative, resolve } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { snakeCase } from 'es-toolkit';
import { loadHost } from '../bots/host.js';
import { endpointAt } from '../bots/llm/endpoint.js';
import { openGames } from '../bots/llm/games.js';
import { playGrid } from '../bots/llm/grid.js';
import { ENDINGS, type Ending, totalOf } from '../bots/llm/run.js';
import type { RunFolder } from '../bots/llm/run-folder.js';
import { type Censor, censorFor } from '../bots/llm/secrets.js';
import { requireKey, settingsFrom } from '../bots/llm/settings.js';
import { type Task, tasksOf } from '../bots/llm/tasks.js';
import { viewsOf } from '../bots/llm/views.js';
import { counted } from '../kernel/counted.js';
import { mistake } from '../kernel/problem.js';
import { findGame } from '../runtime/node/games.js';
import { listenLocally } from '../server/local-server.js';
import { harmless, paint } from './print.js';

const VIEWS_PORT = 12345;
/** Open pages look each second, and should end on the last result. */
const LAST_LOOK_MS = 1500;
const INTERRUPTED = 130;
const LONGEST_CAUSE = 500;
/** Endings that say nothing of how well a model plays. */
const BREAKDOWNS: (Ending | undefined)[] = ['llm_abort', 'connection_abort', 'unexpected_error'];

/** The flags as they were typed. They are checked along with the file and the variables. */
export type LlmOptions = { dryRun?: boolean } & Record<string, unknown>;

/** `modloom llm`. Gives the exit status. */
export async function llm(name: string, file: string | undefined, { dryRun, ...given }: LlmOptions): Promise<number> {
  const game = findGame(name);
  const { protocol, llm: rules } = await loadHost(game);
  if (!protocol || !rules) throw mistake('no-protocol', `${game.name} has no protocol for language models.`);
  const flags = Object.fromEntries(Object.entries(given).map(([flag, value]) => [snakeCase(flag), value]));
  const settings = settingsFrom({ flags, file, env: process.env }, rules);
  const shelves = ['strategies', join('src', 'balatrollm', 'strategies'), join(game.folder, rules.strategies)];
  const tasks = tasksOf(settings, protocol, shelves);
  if (dryRun) {
    for (const [index, task] of tasks.entries()) console.log(`${numbered(index, tasks)} ${describe(task)}`);
    console.log(
      `${counted(tasks.length, 'run')}, ${Math.min(settings.parallel, tasks.length)} at a time. None was played.`,
    );
    return 0;
  }
  requireKey(settings);

  const root = resolve('runs');
  const censor = censorFor(settings);
  const folders: RunFolder[] = [];
  const interruption = new AbortController();
  const views = settings.views
    ? await listenLocally({ port: settings.views_port, usualPort: VIEWS_PORT, option: '--views-port' })
    : undefined;
  views?.serve({ fetch: viewsOf({ root, folders, total: tasks.length, censor }), connect: (socket) => socket.close() });
  try {
    const count = Math.min(settings.parallel, tasks.length);
    const games = await openGames(game, settings, { count, usualPort: protocol.port });
    if (views) console.log(`Views  ${views.url}/views/task.html\n       ${views.url}/views/responses.html`);
    console.log(
      `Games  ${games.urls.join(' ')} (${games.own ? `${game.name}, started by modloom` : 'already running'})\n`,
    );
    for (const signal of ['SIGINT', 'SIGTERM']) process.once(signal, () => interruption.abort());
    const label = (folder: RunFolder): string => numbered(folders.indexOf(folder), tasks);
    await playGrid(tasks, {
      urls: games.urls,
      root,
      rules,
      censor,
      endpoint: endpointAt(settings),
      mostCalls: settings.max_calls,
      signal: interruption.signal,
      started(folder) {
        folders.push(folder);
        console.log(`${label(folder)} ${describe(folder.run.task)}`);
      },
      retrying: (folder, line) => console.log(`${label(folder)} ${quote(line, censor)}`),
      finished: (folder) => console.log(`${label(folder)} ${reportOf(folder, censor)}`),
    }).finally(games.close);
    if (views) await sleep(LAST_LOOK_MS);
  } finally {
    await views?.close();
  }

  const won = folders.filter(({ run }) => run.ending === 'won').length;
  const left = tasks.length - folders.length;
  console.log(`\nWon ${won} of ${counted(folders.length, 'run')}.${left > 0 ? ` ${left} did not start.` : ''}`);
  if (interruption.signal.aborted) return INTERRUPTED;
  return folders.some(({ run }) => BREAKDOWNS.includes(run.ending)) ? 1 : 0;
}

function numbered(index: number, { length }: readonly Task[]): string {
  return paint('dim', `[${String(index + 1).padStart(String(length).length)}/${length}]`);
}

function describe({ model, strategy, deck, stake, seed }: Task): string {
  return harmless([model, strategy.name, deck, stake, seed].join('  '));
}

/** Censored before it is cut, or else the first half of a key might be left. */
function quote(text: string, censor: Censor): string {
  return harmless(censor(text).slice(0, LONGEST_CAUSE));
}

function reportOf({ run, path }: RunFolder, censor: Censor): string {
  const { ending = 'interrupted', ante, round, calls, cause } = run;
  const verdict = paint(ending === 'won' ? 'green' : BREAKDOWNS.includes(ending) ? 'red' : 'bold', ENDINGS[ending]);
  const spent = `${counted(calls.length, 'call')}, ${counted(totalOf(run, 'tokensIn', 'tokensOut'), 'token')}`;
  return [
    `${verdict} at ante ${ante}, round ${round}: ${spent}`,
    cause && quote(cause, censor),
    paint('dim', harmless(relative('.', path))),
  ]
    .filter(Boolean)
    .join('\n      ');
}
