import { isEqual } from 'es-toolkit';
import type { Bundle } from '../../kernel/bundle.js';
import type { Json } from '../../kernel/data.js';
import { isRefusal, type Refusal } from '../../kernel/declarations.js';
import { mistake, type Problem, ProblemError } from '../../kernel/problem.js';
import type { LogLine } from '../../kernel/stage.js';
import { sha256 } from '../../loader/node/sha256.js';
import type { Action } from '../../runtime/game.js';
import type { RunFile } from '../../runtime/run-file.js';
import { GENERAL_VERSION, type Standing } from '../general-methods.js';
import type { Kit } from '../headless.js';
import { dealOf } from '../seat.js';
import type { BotFile } from './bot-file.js';
import type { Line } from './line.js';
import { Thinker } from './thinker.js';

/** A run that has not ended after this many moves is left unfinished. */
const MOST_MOVES = 10_000;

/** One move, as a log holds it. */
export interface Entry {
  decision: string;
  action?: Action | undefined;
  /** What the bot logged while it decided, and then what mods logged. */
  notes: string[];
}

export interface PlayedRun {
  seed: string;
  outcome: 'won' | 'lost' | 'unfinished' | 'failed';
  moves: number;
  entries: Entry[];
  problems: Problem[];
}

/** The seed of a bot's own chance in a run: the same whenever that run is played, and no clue to its seed. */
export function botSeedOf(seed: string): string {
  return sha256(seed).slice(0, 16);
}

/** A bot playing one game, near or far, run after run. */
export class Player {
  readonly #line: Line;
  readonly #kit: Kit;
  readonly #thinker: Thinker;
  #entry: Entry | undefined;
  #mods: { hashes: string[]; bundles: Bundle[] } | undefined;

  /** Without a bot, it plays at random. */
  constructor(line: Line, kit: Kit, bot: BotFile | undefined) {
    this.#line = line;
    this.#kit = kit;
    this.#thinker = new Thinker({ id: kit.game.id, code: kit.code }, bot);
  }

  /** Throws a `ProblemError` unless the game on the line is the one that the bot has a copy of. */
  async greet(): Promise<void> {
    const { id, version } = this.#kit.game;
    const info = await this.#line('info');
    if (isRefusal(info) || info.version !== GENERAL_VERSION) {
      throw mismatch('The server does not speak the methods of this version of modloom.');
    }
    if (info.game.id !== id || info.game.version !== version) {
      throw mismatch(`The server plays ${info.game.id} ${info.game.version}, not ${id} ${version}.`);
    }
  }

  /** Plays a run to its end. Throws a `ProblemError` only when it cannot start. */
  async play(seed: string, options: Json = {}): Promise<PlayedRun> {
    const run: PlayedRun = { seed, outcome: 'unfinished', moves: 0, entries: [], problems: [] };
    let standing = granted(await this.#line('start', { seed, options }));
    try {
      while (!standing.outcome && run.moves < MOST_MOVES) standing = await this.#move(run, standing);
      return { ...run, outcome: standing.outcome ?? 'unfinished' };
    } catch (error) {
      if (!(error instanceof ProblemError)) throw error;
      return { ...run, outcome: 'failed', problems: error.problems };
    } finally {
      this.#entry = undefined;
    }
  }

  /** Notes a mod's line beside the move that is being made. */
  hear({ mod, text }: LogLine): void {
    this.#entry?.notes.push(`[${mod}] ${text}`);
  }

  /** Of the last run. */
  async replay(): Promise<RunFile> {
    return granted(await this.#line('replay'));
  }

  close(): Promise<void> {
    return this.#thinker.close();
  }

  async #move(run: PlayedRun, position: Standing): Promise<Standing> {
    const thinker = this.#thinker;
    const seed = botSeedOf(run.seed);
    const copy = thinker.bot && {
      mods: await this.#copyOf(position.mods),
      world: granted(await this.#line('redeal', { seed: dealOf(seed, run.moves) })),
    };
    const thought = await thinker.ask({ seed: run.moves === 0 ? seed : undefined, position, ...copy });
    const { action, error, logs } = thought;
    const when = `at move ${run.moves + 1} of seed ${run.seed}`;
    this.#entry = { decision: position.decision, action, notes: logs };
    run.entries.push(this.#entry);
    if (error !== undefined) throw thinker.blame(thought, 'bot-failed', `The bot failed ${when}: ${error}`);
    if (!action) {
      const fix = 'Give the game a legal(run) that lists its actions, or have the bot choose one of its own.';
      throw thinker.blame(thought, 'no-legal-action', `The run has not ended, but no action is legal ${when}.`, fix);
    }
    const next = await this.#line('act', action);
    if (isRefusal(next)) {
      const chosen = `"${action.name}"${action.args === undefined ? '' : ` with ${JSON.stringify(action.args)}`}`;
      const message = `The bot chose ${chosen} ${when}, and the game refused: ${next.message}`;
      throw thinker.blame(thought, 'illegal-action', message, 'Choose one of turn.legal.');
    }
    run.moves++;
    return next;
  }

  /** The server's mods will be sandboxed. The base mod may not be, so that is never taken from the server. */
  async #copyOf(hashes: string[]): Promise<Bundle[]> {
    if (this.#mods && isEqual(this.#mods.hashes, hashes)) return this.#mods.bundles;
    const base = this.#kit.bundles.filter((bundle) => bundle.base);
    if (base.some(({ hash }) => !hashes.includes(hash))) throw mismatch("The server's game has other content.");
    const theirs = granted(await this.#line('mods')).filter((bundle) => !bundle.base);
    this.#mods = { hashes, bundles: [...base, ...theirs] };
    return this.#mods.bundles;
  }
}

function granted<T>(answer: T | Refusal): T {
  if (isRefusal(answer)) throw mistake(answer.refused, answer.message);
  return answer;
}

function mismatch(message: string): ProblemError {
  const fix = 'Use the same game, and the same version of modloom, on both sides.';
  return mistake('other-game', message, fix);
}
