import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { own } from '../../kernel/data.js';
import { ProblemError, placeOf } from '../../kernel/problem.js';
import { billOf, type Move, moveIn } from './completion.js';
import type { Endpoint } from './endpoint.js';
import { CallRefused, type GameLink, GameLost } from './game-link.js';
import type { LlmRules } from './rules.js';
import { type Call, type Ending, MOST_FAILURES, type Run } from './run.js';
import type { RunFolder } from './run-folder.js';
import type { Memory } from './strategy.js';

const REMEMBERED_MOVES = 10;
const WAIT_MS = 250;
const MOST_WAITS = 240;

/** What a run is played with. */
export interface Means {
  rules: LlmRules;
  game: GameLink;
  endpoint: Endpoint;
  mostCalls: number;
  signal: AbortSignal;
  /** A request has gone wrong and will be sent again. The line has not been through a censor. */
  retrying?(folder: RunFolder, line: string): void;
}

class RunOver extends Error {
  constructor(
    readonly ending: Ending,
    cause: string,
  ) {
    super(cause);
  }
}

/** Plays a folder's run until it ends in any way at all, and records it. */
export async function playRun(folder: RunFolder, means: Means): Promise<void> {
  const { run } = folder;
  try {
    run.ending = await playOut(folder, means);
  } catch (error) {
    if (means.signal.aborted) run.ending = 'interrupted';
    else {
      run.ending =
        error instanceof RunOver ? error.ending : error instanceof GameLost ? 'connection_abort' : 'unexpected_error';
      const place = error instanceof ProblemError && error.problems[0] && placeOf(error.problems[0]);
      run.cause = `${error instanceof Error ? error.message : error}${place ? ` At ${place}` : ''}`;
    }
  }
  folder.log(`Finished: ${run.ending}. ${run.cause ?? ''}`.trim());
  folder.finish();
}

async function playOut(folder: RunFolder, means: Means): Promise<Ending> {
  const { rules, game, signal } = means;
  const { run } = folder;
  const { deck, stake, seed } = run.task;
  await game('menu');
  let state = await game('start', { deck, stake, seed });
  folder.log(`Started ${deck} ${stake} ${seed}.`);

  for (let waits = 0; ; ) {
    Object.assign(run, rules.progress(state));
    const step = rules.next(state);
    if ('end' in step) return step.end;
    signal.throwIfAborted();
    waits = 'wait' in step ? waits + 1 : 0;
    if ('wait' in step) {
      if (waits > MOST_WAITS) throw new GameLost('The game has stayed in a state in which nothing can be done.');
      state = await sleep(WAIT_MS, undefined, { signal }).then(() => game('gamestate'));
    } else if ('call' in step) {
      state = await game(step.call);
      folder.gamestate(state);
    } else if (run.calls.length >= means.mostCalls) return 'call_limit';
    else state = await decide(folder, means, state, step.ask);
  }
}

/** Asks the model once and makes its move. Gives the state that follows. */
async function decide(folder: RunFolder, means: Means, state: unknown, occasion: string): Promise<unknown> {
  const { rules, game, endpoint, signal } = means;
  const { run } = folder;
  const { model, strategy } = run.task;
  const tools = own(strategy.tools, occasion) ?? [];
  if (tools.length === 0)
    throw new Error(`TOOLS.json of the strategy "${strategy.name}" has no tools for ${occasion}.`);
  const [advice, ...rest] = strategy.prompt(state, memoryOf(run)).map((text) => ({ type: 'text', text }));
  const content = [{ ...advice, cache_control: { type: 'ephemeral' } }, ...rest];
  const body = endpoint.bodyOf({ model, messages: [{ role: 'user', content }], tools });

  const id = folder.request(body);
  await photograph(folder, game, id);
  const outcome = await endpoint.complete(body, signal, (line) => {
    folder.log(line);
    means.retrying?.(folder, line);
  });
  folder.response(id, outcome);
  if ('error' in outcome) throw new RunOver('llm_abort', outcome.error.message);

  const { provider, usage } = billOf(outcome.body);
  const ms = Date.now() - outcome.sentAt;
  const bill = { provider, tokensIn: usage.prompt_tokens, tokensOut: usage.completion_tokens, cost: usage.cost, ms };
  const move = moveIn(outcome.body);
  if (typeof move === 'string') {
    note(folder, { ...bill, result: 'error', fault: move });
    return game('gamestate');
  }
  try {
    const offered = tools.map((tool) => tool.function.name).filter((name) => rules.moves.includes(name));
    if (!offered.includes(move.method))
      throw new CallRefused(`The tools that can be used now are ${offered.join(', ')}.`);
    const after = await game(move.method, move.params);
    folder.gamestate(after);
    note(folder, { ...bill, result: 'success', move });
    return after;
  } catch (error) {
    if (!(error instanceof CallRefused)) {
      run.calls.push({ ...bill, result: 'failed', move });
      throw error;
    }
    note(folder, { ...bill, result: 'failed', move, fault: error.message });
    return game('gamestate');
  }
}

/** Counts an answer, and ends the run at the third failure in a row. */
function note(folder: RunFolder, call: Call): void {
  const { run } = folder;
  run.calls.push(call);
  run.failures = call.result === 'success' ? 0 : run.failures + 1;
  folder.log(`${call.result}: ${accountOf(call)}`);
  folder.pointLatest();
  if (run.failures < MOST_FAILURES) return;
  throw new RunOver(call.result === 'error' ? 'consecutive_error_calls' : 'consecutive_failed_calls', accountOf(call));
}

function memoryOf({ calls }: Run): Memory {
  const last = calls.at(-1);
  const made = calls.flatMap(({ result, move }): Move[] => (result === 'success' && move ? [move] : []));
  return {
    history: made.slice(-REMEMBERED_MOVES),
    last_error_call_msg: last?.result === 'error' ? accountOf(last) : null,
    last_failed_call_msg: last?.result === 'failed' ? accountOf(last) : null,
  };
}

function accountOf({ move, fault }: Call): string {
  return [move && `${move.method}(${JSON.stringify(move.params)})`, fault].filter(Boolean).join(': ');
}

/** A game on another computer cannot write here, and the run is worth having without pictures. */
async function photograph(folder: RunFolder, game: GameLink, id: string): Promise<void> {
  const path = join(folder.path, 'screenshots', `${id}.png`);
  try {
    await game('screenshot', { path });
    folder.picture = path;
  } catch (error) {
    folder.log(`No screenshot for ${id}: ${(error as Error).message}`);
  }
}
