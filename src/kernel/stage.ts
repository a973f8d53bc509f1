import type { Blame } from './blame.js';
import type { Json } from './data.js';
import type { Problem } from './problem.js';
import type { Dice } from './random.js';
import type { Holding, Scope } from './scope.js';
import type { World } from './world.js';

export type LogLevel = 'debug' | 'info' | 'warn' | 'error';

export interface LogLine {
  mod: string;
  level: LogLevel;
  text: string;
}

/** Something for the page to show or play once. Cues are no part of the state. `visibleTo` lists the seats of a private one. */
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

/** The steps of loading, in order. All arriving mods go through one before any starts the next. */
export const STEPS = { beforeLoad: 0, load: 1, resources: 2, allLoaded: 3, play: 4 } as const;

/** Says whether the running code may see a registration. */
export type Sight = (holding: Holding) => boolean;

/** What all the parts of one kernel share. */
export class Stage {
  /** The mod that is being loaded. All that is registered meanwhile is undone with it. */
  loading: Scope | undefined;
  /** How far that mod has come, as one of `STEPS`. */
  step: number = STEPS.play;
  /** While a mod's function computes a change to content: whether it has looked at other mods' work. */
  computing: { looked: boolean } | undefined;
  /** While a preview runs: the holdings that it has ended, which stay in force outside it. */
  preview: Set<Holding> | undefined;
  /** While a preview runs that must not learn what the streams hold: what is drawn on instead. */
  dice: Dice | undefined;
  /** How many classic scripts and registrations made in play are in force. A copy of the world lacks their closures. */
  pins = 0;
  /** How many registrations made in loading have been ended by play. */
  endings = 0;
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
   * It may see only what it would have seen had all mods been loaded together. In play there is no limit.
   */
  look(): Sight | undefined {
    const { loading, step, computing } = this;
    if (computing) computing.looked = true;
    if (!loading) return undefined;
    const seesLater = step >= STEPS.resources;
    if (seesLater) loading.sees = 'all';
    else if (loading.sees === 'itself') loading.sees = 'earlier';
    return ({ via, step: made }) => (via && via.rank <= loading.rank ? made <= step : seesLater && made < step);
  }

  /** Reads a setting or the language. A mod that does so while it loads is loaded again when the value changes. */
  rely<T>(read: () => T): T {
    const value = read();
    if (!this.computing) this.loading?.reliedOn.set(read, value);
    return value;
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
