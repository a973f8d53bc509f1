import { isRefusal, type Refusal, refuse } from '../../kernel/declarations.js';
import type { Problem } from '../../kernel/problem.js';
import type { Outcome } from '../../runtime/live-run.js';
import { findGame } from '../../runtime/node/games.js';
import type { Position } from '../../runtime/position.js';
import type { NewRun, Session } from '../../runtime/session.js';
import { openSession, prepareKit } from '../headless.js';
import { folded, summaryOf } from './digest.js';

/** In characters of JSON: about 1,500 tokens. */
export const VIEW_ROOM = 6000;
const MOST_LOG_LINES = 50;
const NO_RUN = refuse('No run is under way. Call start_run first.');

/** The one run that an assistant is playing, and what its mods have said since the assistant last looked. */
export class Sitting {
  #session: Session | undefined;
  readonly #logs: string[] = [];
  readonly #problems: Problem[] = [];

  /** Reads the mods from disk afresh. If the new run cannot start, the old one goes on. */
  async start(game: string, mods: string[], run: NewRun): Promise<object> {
    const kit = await prepareKit(findGame(game), mods);
    const session = await openSession(
      kit,
      { log: ({ mod, text }) => this.#logs.push(`[${mod}] ${text}`), problem: (found) => this.#problems.push(found) },
      run,
    );
    await this.close();
    this.#session = session;
    this.#problems.push(...kit.problems);
    const running = session.mods.flatMap(({ id, base }) => (base ? [] : [id]));
    return { game: kit.game.id, seed: session.screen.seed, mods: running, ...(await this.report()) };
  }

  async position(): Promise<Position | Refusal> {
    return this.#session?.position() ?? NO_RUN;
  }

  /** Changes the run, and reports on it as it then is. */
  async change(work: (session: Session) => Promise<Outcome>): Promise<object | Refusal> {
    const outcome = this.#session ? await work(this.#session) : NO_RUN;
    return isRefusal(outcome) ? outcome : { ...(outcome.text && { text: outcome.text }), ...(await this.report()) };
  }

  async report(): Promise<object | Refusal> {
    const position = await this.position();
    if (isRefusal(position)) return position;
    const { outcome, view, legal } = position;
    const logs = this.#logs.splice(0).slice(-MOST_LOG_LINES);
    const problems = this.#problems.splice(0);
    return {
      outcome,
      ...(problems.length > 0 && { problems }),
      ...(logs.length > 0 && { logs }),
      view: folded(view, VIEW_ROOM),
      legal: summaryOf(legal),
    };
  }

  async close(): Promise<void> {
    await this.#session?.close();
    this.#session = undefined;
  }
}
