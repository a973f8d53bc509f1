import { Semaphore } from 'es-toolkit';
import type { Bundle } from '../kernel/bundle.js';
import { isRefusal, type Refusal, refuse } from '../kernel/declarations.js';
import type { RunFile } from '../runtime/run-file.js';
import type { Arena } from './arena/arena.js';
import type { ArenaMatch } from './arena/types.js';
import type { Database } from './data/database.js';
import type { StoredMatch } from './data/matches.js';
import type { SeatState } from './platform.js';
import { seatStateOf } from './referee.js';

const MOST_ENDINGS = 200;

/** What is kept of matches: the mods that they were played with, and how the finished ones went. */
export class Archive {
  readonly #database: Database;
  readonly #arena: Arena;
  readonly #bundles = new Map<string, Bundle>();
  readonly #endings = new Map<string, SeatState[]>();
  /** Any player may ask for replays, and running matches must not wait behind a heap of them. */
  readonly #replaying = new Semaphore(1);

  constructor(database: Database, arena: Arena) {
    this.#database = database;
    this.#arena = arena;
  }

  async shelve(bundles: readonly Bundle[]): Promise<void> {
    await this.#database.bundles.put(bundles);
    for (const bundle of bundles) this.#bundles.set(bundle.hash, bundle);
  }

  async bundle(hash: string): Promise<Bundle | undefined> {
    const bundle = this.#bundles.get(hash) ?? (await this.#database.bundles.get(hash));
    if (bundle) this.#bundles.set(hash, bundle);
    return bundle;
  }

  bundlesOf({ id, spec }: StoredMatch): Promise<Bundle[]> {
    return Promise.all(
      spec.mods.map(async ({ name, hash }) => {
        const bundle = await this.bundle(hash);
        if (!bundle) throw new Error(`The database has lost ${name}, which match ${id} is played with.`);
        return bundle;
      }),
    );
  }

  /** Spares playing a match again for those who still look at its end. */
  remember(match: string, states: SeatState[]): void {
    this.#endings.set(match, states);
    if (this.#endings.size > MOST_ENDINGS) this.#endings.delete(this.#endings.keys().next().value ?? match);
  }

  /** By seat. */
  async endingOf(stored: StoredMatch): Promise<SeatState[] | Refusal> {
    const { id, rewards } = stored;
    const states =
      this.#endings.get(id) ??
      (await this.#replay(stored, async ({ screens }) =>
        screens.map((screen) => ({ ...seatStateOf(stored, screen, () => true), rewards })),
      ));
    if (!isRefusal(states)) this.remember(id, states);
    return states;
  }

  /** It holds every secret of the match, and the server code of its mods. */
  replayOf(stored: StoredMatch): Promise<RunFile | Refusal> {
    return this.#replay(stored, (match) => match.file());
  }

  async #replay<T>(stored: StoredMatch, read: (match: ArenaMatch) => Promise<T>): Promise<T | Refusal> {
    await this.#replaying.acquire();
    try {
      const [bundles, log] = await Promise.all([this.bundlesOf(stored), this.#database.matches.log(stored.id)]);
      const match = await this.#arena.resume({ id: `replay of ${stored.id}`, bundles, log });
      if (isRefusal(match)) return refuse('The game has changed, and that match no longer plays.', 'outdated');
      return await read(match).finally(() => match.close());
    } finally {
      this.#replaying.release();
    }
  }
}
