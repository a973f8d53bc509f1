import type { Bundle } from '../../kernel/bundle.js';
import type { Problem } from '../../kernel/problem.js';
import type { Inputs } from '../../kernel/world.js';
import type { Fault } from '../../runtime/fault.js';
import type { Piece } from '../../runtime/game.js';

/** All that a worker needs to carry out any job of a playtest, as plain data. */
export interface Plan {
  game: { id: string; name: string; version: string; code: string };
  /** The compiled bot. Without one, the random bot plays. */
  bot?: string | undefined;
  /** In load order, the game's own content first. */
  bundles: Bundle[];
  inputs: Partial<Inputs>;
  seed: string;
}

/** A piece of content and the mod that added it. */
export interface ModPiece extends Piece {
  mod: string;
}

/** A batch of seeded runs. Its result follows from it and the plan alone. */
export type Job = {
  /** Unique in its playtest. */
  id: string;
  /** The runs are those numbered from `first`. */
  first: number;
  count: number;
  /** The mods that are left out. */
  off: string[];
} & (
  | { /** Looks for faults, putting the pieces into play by turns. */ type: 'explore'; pieces: ModPiece[] }
  | {
      /** Plays each seed without any of the pieces, and then with each. */ type: 'weigh';
      pieces: ModPiece[];
      /** For a game that cannot introduce a piece: it is left to turn up, and compared with runs that have it removed. */
      removing?: boolean;
    }
);

/** A fault as a run shows it. */
export interface Symptom extends Omit<Fault, 'kind'> {
  kind: Fault['kind'] | 'stuck' | 'hidden-state';
  /** Of a promise: it led to others, or to a loop, until the sandbox had to be ended. */
  flood?: boolean;
}

/** One run of a bot, which can be played again from this alone. */
export interface Outing {
  /** The run's number, which gives its seed. */
  number: number;
  off: string[];
  /** What is put into play. The first may shape the options of the run. */
  pieces: ModPiece[];
  /** What is taken out of the game. */
  removed?: Piece | undefined;
  /** A run that is weighed has the default options and no help, and is checked only at its end. */
  purpose: Job['type'];
  /** Cuts the run short sooner than its purpose would. */
  turns?: number | undefined;
}

/** The runs that showed one symptom, and the shortest of them. */
export interface Sighting {
  signature: string;
  symptom: Symptom;
  times: number;
  outing: Outing;
  moves: number;
}

/** Sums over pairs of runs of one seed, with and without a piece. They are exact, so add them in any order. */
export interface Pairs extends ModPiece {
  pairs: number;
  /** The sums of the game's measure. A game that has none scores 1 for a win and 0 otherwise. */
  with: number;
  without: number;
  /** The sum of the squares of the differences. */
  squares: number;
  winsWith: number;
  winsWithout: number;
}

/** Its size depends on the mods, and not on the number of runs. */
export interface JobResult {
  id: string;
  /** These four count exploring runs only. The runs that are neither won nor lost were cut short. */
  runs: number;
  actions: number;
  won: number;
  lost: number;
  sightings: Sighting[];
  /** How many runs each piece was put into, by `kind id`. */
  played: Record<string, number>;
  /** The hooks and handlers that were called, by `mod name`. */
  fired: string[];
  pairs: Pairs[];
}

/** Carries out jobs one at a time, in a sandbox of its own. */
export interface JobRunner {
  run(job: Job): Promise<JobResult>;
  close(): Promise<void>;
}

/** Somewhere for jobs to run. A playtest calls `run` several times, one after another and always with the same plan. */
export interface Executor {
  /** Gets ready for about this many jobs. */
  prepare?(plan: Plan, jobs: number): void;
  /** Yields one result for each job, in any order. Workers with nothing left to do may start on the `likely` next. */
  run(plan: Plan, jobs: Job[], likely?: Job[]): AsyncIterable<JobResult>;
  close(): Promise<void>;
}

export interface PlaytestOptions {
  plan: Plan;
  runs: number;
  /** How many seeds each piece is weighed on. With 0, balance is left out. */
  pairs: number;
  /** The folder for replays. */
  out: string;
  /** What the loader found. Its errors become faults. */
  problems?: Problem[];
  /** The folder of a game that is not built in, for the commands that repeat faults. */
  gamePath?: string | undefined;
}

export interface Progress {
  stage: 'exploring' | 'weighing';
  /** Runs of this stage. */
  done: number;
  total: number;
  faults: number;
}

export interface ReportedFault {
  kind: Symptom['kind'] | 'load';
  /** Null when the game fails with no mod at all. */
  mod: string | null;
  /** The smallest set of mods that shows it, dependencies included. */
  mods: string[];
  /** Whole sentences that name the mod and the cause. */
  message: string;
  fix?: string | undefined;
  file?: string | undefined;
  line?: number | undefined;
  /** The path of the shrunk replay. Null for a mod that could not even be compiled or placed in the load order. */
  replay: string | null;
  /** Repeats the fault. */
  command: string | null;
  /** The length of the replay. */
  moves: number;
  /** How many runs showed it. */
  times: number;
}

/** What a playtest found. But for `seconds`, it is the same however the jobs were shared out. */
export interface Findings {
  format: 'modloom-playtest';
  version: 1;
  game: { id: string; name: string; version: string };
  seed: string;
  /** A mod is `benched` when the playtest went on without it, so that its faults would not hide others. */
  mods: { id: string; name: string; version: string; benched: boolean }[];
  runs: number;
  actions: number;
  won: number;
  lost: number;
  seconds: number;
  faults: ReportedFault[];
  warnings: Problem[];
  /** Every piece that a mod adds, with the number of runs that had it in play. */
  pieces: (ModPiece & { runs: number })[];
  /** Hooks and handlers that were never called. */
  silent: { mod: string; name: string }[];
  /** The pieces whose mod is `base` are a sample of the game's own, of the same kinds, to compare with. */
  pairs: Pairs[];
}

/** The findings, with the verdicts on balance that `balanceOf(findings.pairs)` draws. */
export interface Report<Balance = unknown> extends Findings {
  balance: Balance[];
}
