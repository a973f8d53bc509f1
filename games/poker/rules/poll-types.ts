import type { Optional } from 'modloom';

/** An entry of a pool that is being weighed. */
export interface PoolEntry {
  readonly key: string;
  weight: number;
}

/** The payload of the event `weighing`. */
export interface Weighing {
  /** What is picked: kinds such as `jokers`, kinds of consumable such as `Tarot`, or a mod's own types. */
  readonly types: readonly string[];
  /** Change the weights in place. It may hold entries that cannot be offered now, which no weight brings back. */
  readonly pool: PoolEntry[];
}

/** The payload of the event `pollPrinted`. */
export interface PollReport {
  types: readonly string[];
  /** The shares add up to 1. */
  odds: readonly { key: string; share: number }[];
  key: string | undefined;
}

/** Something that a poll could give. */
export interface PollCandidate {
  key: string;
  type: string;
}

/** What `game.poll` takes. It needs one of `type`, `types`, `pool`, `attributes` and `blindType`. */
export interface PollOptions {
  /** A kind such as `jokers`, a kind of consumable such as `Tarot`, an id of `pollTypes`, or an attribute. */
  type?: string;
  types?: readonly string[];
  /** Keys to pick from, in place of a type. Rarity plays no part unless it is asked for. */
  pool?: readonly string[];
  /** Returns the candidates to keep. */
  filter?: (pool: PollCandidate[]) => Optional<readonly PollCandidate[]>;
  /** Polls the blinds that could fill this slot now. */
  blindType?: 'small' | 'big' | 'boss';

  /** Only what has all of these. */
  attributes?: readonly string[];
  /** One of the `attributes` is enough. */
  union?: boolean;
  /** Takes the `attributes` in order, and passes over each that would leave nothing. */
  closestMatch?: boolean;

  /** Only jokers of these rarities. */
  rarities?: readonly string[];
  /** Only jokers of this rarity, or with `false`, rare jokers as often as common ones. */
  rarity?: string | false;
  /** Includes what the player has or is offered. */
  allowDuplicates?: boolean;
  /** Includes jokers whose rarity weighs nothing, and secret consumables. A pool of nothing else always does. */
  allowLegendaries?: boolean;
  /** Gives the next edition in place of one that adds a slot: Polychrome for Negative. */
  noNegative?: boolean;

  /** How often it gives anything, from 0 to 1. The default is the type's chance, or 1. */
  chance?: number;
  /** Multiplies the chance. */
  mod?: number;
  /** Skips the chance. */
  guaranteed?: boolean;

  /** The stream to draw on. */
  seed?: string;
  /** The stream that picks the entry once the chance has come up. */
  typeKey?: string;
  /** Added to the names of both streams. */
  append?: string;
  /** Logs the pool with each entry's odds, and the result. */
  print?: boolean;
}
