import type { Blame } from './blame.js';
import type { Json } from './data.js';
import type { Problem } from './problem.js';
import type { Holding, Scope } from './scope.js';
import type { World } from './world.js';

export type LogLevel = 'debug' | 'info' | 'warn' | 'error';

export interface LogLine {
  mod: string;
  level: LogLevel;
  text: string;
}

/** Something for the page to show or play once. Cues are no part of the state. */
export type Cue = { type: string; [field: string]: Json | undefined };

/** Two or more mods that want one thing. */
export interface Conflict {
  /** What they contend for, such as `jokers j_joker: cost`. */
  subject: string;
  mods: string[];
  winner: string;
}

/** Where a kernel's output goes. */
export interface Audience {
  log?: ((line: LogLine) => void) | undefined;
  cue?: ((cue: Cue) => void) | undefined;
}

/** What all the parts of one kernel share. */
export class Stage {
  /** The mod that is being loaded. All that is registered meanwhile is undone with it. */
  loading: Scope | undefined;
  /** True from the `allLoaded` phase on, when a loading mod may see those that come after it. */
  complete = true;
  /** While a preview runs: the holdings that it has ended, which stay in force outside it. */
  preview: Set<Holding> | undefined;
  /** How many registrations made in play are in force. They are closures, so a copy of the world lacks them. */
  pins = 0;
  /** Goes up whenever the load order changes. */
  order = 0;
  readonly scopes = new Map<string, Scope>();

  constructor(
    public world: World,
    readonly blame: Blame,
    readonly audience: Audience,
  ) {}

  /**
   * Notes that the loading mod has looked at what other mods did, so that it is loaded again when they change.
   * Returns the highest rank that it may see: what it would have seen had all mods been loaded together.
   */
  look(): number {
    if (!this.loading) return Infinity;
    if (this.complete) this.loading.sees = 'all';
    else if (this.loading.sees === 'itself') this.loading.sees = 'earlier';
    return this.complete ? Infinity : this.loading.rank;
  }

  log(line: LogLine): void {
    if (!this.preview) this.audience.log?.(line);
  }

  cue(cue: Cue): void {
    if (!this.preview) this.audience.cue?.(cue);
  }
}

/** A part of the kernel that can find mods at odds with the game or with one another. */
export interface Inspectable {
  conflicts?(): Conflict[];
  warnings?(): Problem[];
}
