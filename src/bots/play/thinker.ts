import { once } from 'node:events';
import { join } from 'node:path';
import { Worker } from 'node:worker_threads';
import type { Bundle } from '../../kernel/bundle.js';
import { ProblemError } from '../../kernel/problem.js';
import type { World } from '../../kernel/world.js';
import { PACKAGE_ROOT } from '../../loader/node/package-root.js';
import type { Action } from '../../runtime/game.js';
import type { GameCode } from '../../runtime/node/wire.js';
import type { Position } from '../../runtime/position.js';
import { BOT_URL, type BotFile, placeInBot, type Spot } from './bot-file.js';

const THREAD = join(PACKAGE_ROOT, 'dist', 'src', 'bots', 'play', 'thread.cjs');
const THINKING_SECONDS = 60;
const HEAP_MEGABYTES = 2048;

/** What a bot's thread starts with. */
export interface Briefing {
  game: GameCode;
  /** Absent for the random bot. */
  bot: { code: string; url: string } | undefined;
}

export interface Question {
  /** Of the bot's chance, at the first question of a run. */
  seed?: string | undefined;
  /** When they have changed. */
  mods?: Bundle[] | undefined;
  position: Position;
  /** Redealt. Absent for a bot that never plays ahead. */
  world?: World | undefined;
}

/** An action with the method that chose it, or an error with its stack. */
export interface Thought {
  action?: Action | undefined;
  error?: string;
  spots: Spot[];
  logs: string[];
}

/** A bot on a thread of its own, where it can be stopped, and where mods can be sandboxed beside it. */
export class Thinker {
  readonly bot: BotFile | undefined;
  readonly #game: GameCode;
  #thread: Worker | undefined;
  #mods: readonly Bundle[] | undefined;

  constructor(game: GameCode, bot: BotFile | undefined) {
    this.#game = game;
    this.bot = bot;
  }

  async ask({ mods, ...question }: Question): Promise<Thought> {
    const thread = this.#thread ?? this.#start();
    thread.postMessage({ ...question, mods: mods === this.#mods ? undefined : mods } satisfies Question);
    this.#mods = mods;
    const signal = AbortSignal.timeout(THINKING_SECONDS * 1000);
    try {
      const [thought] = await once(thread, 'message', { signal });
      return thought;
    } catch (error) {
      await this.close();
      const cause = signal.aborted ? `it took more than ${THINKING_SECONDS} seconds to decide` : String(error);
      return { error: cause, spots: [], logs: [] };
    }
  }

  /** Says what went wrong at the line of the bot that a thought came from. */
  blame({ spots }: Thought, code: string, message: string, fix?: string): ProblemError {
    const place = this.bot && placeInBot(this.bot, spots);
    return new ProblemError({ code, severity: 'error', message, ...(fix && { fix }), ...place });
  }

  async close(): Promise<void> {
    const thread = this.#thread;
    this.#thread = this.#mods = undefined;
    await thread?.terminate();
  }

  #start(): Worker {
    const workerData: Briefing = { game: this.#game, bot: this.bot && { code: this.bot.code, url: BOT_URL } };
    const resourceLimits = { maxOldGenerationSizeMb: HEAP_MEGABYTES };
    const thread = new Worker(THREAD, { workerData, resourceLimits, stdout: true });
    // Standard output is for results.
    thread.stdout.on('data', (text) => process.stderr.write(text));
    thread.on('exit', () => thread.emit('error', new Error('it ended its own thread')));
    thread.on('error', () => {
      if (this.#thread === thread) this.#thread = this.#mods = undefined;
    });
    this.#thread = thread;
    return thread;
  }
}
