import type { Bundle } from '../../kernel/bundle.js';
import { mistake, type ProblemError } from '../../kernel/problem.js';
import { type InputScript, joined } from '../frames/input.js';
import { LIMITS } from '../limits.js';
import type { GameCode } from '../node/wire.js';
import { type Step, ticking } from '../record.js';
import type { PlayRequest, Reply, Request, Runner, Shelved } from '../runner.js';
import { namedIn } from '../shelf.js';
import { Cell, type Hang } from './cell.js';
import type { Enclosure } from './enclosure.js';

/** All that the worker has played since it last loaded a run afresh, which brings another to the same point. */
interface Trail {
  world: string | undefined;
  steps: Step[];
  /** The frames since the last step. */
  ticks: InputScript;
  bundles: Map<number, Bundle>;
}

/**
 * Runs a game and its mods in a locked-down Worker. A page with no special headers shares no memory with it, and so
 * cannot see who hangs: it plays the request again in a fresh worker, which announces each call into a mod.
 */
export class BrowserRunner implements Runner {
  readonly #game: GameCode;
  readonly #enclosure: Enclosure;
  #cell: Cell | undefined;
  #trail: Trail | undefined;
  #closed: ProblemError | undefined;

  /** The enclosure's workers are made of `worker.ts`, bundled. */
  constructor(game: GameCode, enclosure: Enclosure) {
    this.#game = game;
    this.#enclosure = enclosure;
    this.#cell = new Cell(enclosure.spawn(), game);
  }

  async send<R extends Request>(request: R, bundles: Shelved): Promise<Reply<R>> {
    const play: PlayRequest | undefined = request.type === 'play' ? request : undefined;
    if (play && (play.world !== undefined || play.steps[0]?.type === 'start')) {
      this.#trail = { world: play.world, steps: [], ticks: [], bundles: new Map() };
    }
    let outcome = await this.#living().send(request, bundles, play?.probe ? LIMITS.probe : LIMITS.step);
    // A probe asks only whether it hangs.
    if ('hung' in outcome && !play?.probe) outcome = await this.#sendAloud(request, bundles);
    if ('hung' in outcome) {
      this.#endCell();
      return { logs: [], faults: [{ kind: 'hang', mod: outcome.mod, message: 'no answer' }] };
    }
    if (play && !outcome.faults) this.#follow(play.steps, bundles);
    if (request.type === 'frame' && !outcome.faults && this.#trail) {
      this.#trail.ticks = joined(this.#trail.ticks, request.script);
    }
    return outcome;
  }

  async close(): Promise<void> {
    this.#closed = mistake('closed', 'The game has been closed.');
    this.#endCell();
    this.#enclosure.close();
  }

  /** If the request is answered this time, the computer was only busy, and play goes on in the new worker. */
  async #sendAloud<R extends Request>(request: R, bundles: Shelved): Promise<Reply<R> | Hang> {
    this.#endCell();
    const cell = this.#living();
    this.#follow([], bundles);
    if (this.#trail?.steps.length) {
      const { world, steps, bundles: named } = this.#trail;
      const caughtUp = await cell.send({ type: 'play', world, steps, quiet: steps.length }, named, LIMITS.step);
      if ('hung' in caughtUp || caughtUp.faults) return { hung: true, mod: undefined };
    }
    return cell.send(request, bundles, LIMITS.step, true);
  }

  #follow(steps: readonly Step[], bundles: Shelved): void {
    if (this.#trail?.ticks.length) this.#trail.steps.push(ticking(this.#trail.ticks.splice(0)));
    for (const step of steps) this.#trail?.steps.push(step);
    for (const number of namedIn(steps)) {
      const bundle = bundles.get(number);
      if (bundle) this.#trail?.bundles.set(number, bundle);
    }
  }

  #living(): Cell {
    if (this.#closed) throw this.#closed;
    this.#cell ??= new Cell(this.#enclosure.spawn(), this.#game);
    return this.#cell;
  }

  #endCell(): void {
    this.#cell?.end(this.#closed);
    this.#cell = undefined;
    this.#enclosure.clear();
  }
}
