import { availableParallelism } from 'node:os';
import { clamp } from 'es-toolkit';
import type { Bundle } from '../../kernel/bundle.js';
import type { Json } from '../../kernel/data.js';
import { type Refusal, refuse } from '../../kernel/declarations.js';
import type { SettingView } from '../../kernel/setting-kinds.js';
import { Hall } from './hall.js';
import { Ledger } from './ledger.js';
import { Match } from './match.js';
import {
  ARENA_LIMITS,
  type ArenaLimits,
  type ArenaMatch,
  type ArenaOptions,
  type ModTiming,
  type NewMatch,
  type StoredMatch,
} from './types.js';

/** Plays many matches in a few sandbox processes. */
export class Arena {
  readonly limits: ArenaLimits;
  readonly #options: ArenaOptions;
  readonly #ledger: Ledger;
  readonly #halls: Hall[];

  private constructor(options: ArenaOptions) {
    const { game, workers = clamp(Math.floor(availableParallelism() / 2), 1, 4) } = options;
    const given = Object.entries(options.limits ?? {}).filter(([, limit]) => limit !== undefined);
    for (const [name, limit] of [...given, ['workers', workers] as const]) {
      if (!Number.isInteger(limit) || limit < 1)
        throw new RangeError(`"${name}" takes a whole number from 1, not ${limit}.`);
    }
    this.limits = { ...ARENA_LIMITS, ...Object.fromEntries(given) };
    this.#options = options;
    this.#ledger = new Ledger(this.limits);
    this.#halls = Array.from({ length: workers }, () => new Hall(game, this.limits, this.#ledger));
  }

  /** Throws when the game's rules cannot be loaded. */
  static async open(options: ArenaOptions): Promise<Arena> {
    const arena = new Arena(options);
    try {
      await Promise.all(arena.#halls.map((hall) => hall.ready()));
      return arena;
    } catch (error) {
      await arena.close();
      throw error;
    }
  }

  /** The settings that these mods declare. A mod that cannot be loaded is refused, with the reason. */
  describe(bundles: readonly Bundle[]): Promise<SettingView[] | Refusal> {
    return this.#rehearse(bundles, async (match) => {
      const [problem] = match.problems;
      return problem ? refuse(problem.message, problem.code) : match.settings();
    });
  }

  /** How many sit at a match. A game that declares no `match` is refused with `no-match`. */
  seats(bundles: readonly Bundle[]): Promise<number | Refusal> {
    return this.#rehearse(bundles, async ({ screens }) =>
      screens[0]?.turn || screens[0]?.result ? screens.length : refuse('It declares no matches.', 'no-match'),
    );
  }

  /** Asks one of the game's queries of a new run with these mods. */
  query(bundles: readonly Bundle[], name: string, args?: Json): Promise<{ value: Json } | Refusal> {
    return this.#rehearse(bundles, (match) => match.query(0, name, args));
  }

  /** Refused when the game will not take the players. A mod that fails is left out, and `opening` says so. */
  start({ id, bundles, seed, players, settings }: NewMatch): Promise<ArenaMatch | Refusal> {
    return this.#open({ id, bundles, log: [] }, { seed, settings, options: { players } });
  }

  /** Refused when the log no longer plays. */
  resume(match: StoredMatch): Promise<ArenaMatch | Refusal> {
    return this.#open(match);
  }

  async timings(): Promise<ModTiming[]> {
    return this.#ledger.timings();
  }

  async close(): Promise<void> {
    await Promise.all(this.#halls.map((hall) => hall.close()));
  }

  async #open(stored: StoredMatch, start?: Parameters<Match['open']>[0]): Promise<Match | Refusal> {
    const { game, reports } = this.#options;
    const hall = this.#halls.reduce((emptiest, other) => (other.size < emptiest.size ? other : emptiest));
    const match = new Match({ game, reports, hall, ledger: this.#ledger }, stored);
    let opened = false;
    try {
      const refusal = await match.open(start);
      opened = !refusal;
      return refusal ?? match;
    } finally {
      if (!opened) await match.close();
    }
  }

  /** Lends a match that nobody plays, with the game's own default players. */
  async #rehearse<T>(bundles: readonly Bundle[], use: (match: Match) => Promise<T>): Promise<T | Refusal> {
    const match = await this.#open({ id: 'rehearsal', bundles, log: [] }, { seed: 'REHEARSAL', options: {} });
    if (!(match instanceof Match)) return match;
    return use(match).finally(() => match.close());
  }
}
