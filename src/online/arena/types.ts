// What the server asks of an arena, and what it gets back.
import type { Bundle } from '../../kernel/bundle.js';
import type { Json } from '../../kernel/data.js';
import type { Refusal } from '../../kernel/declarations.js';
import type { Problem } from '../../kernel/problem.js';
import type { Cue, LogLine } from '../../kernel/stage.js';
import type { SettingValue } from '../../kernel/world.js';
import type { Player, SeatScreen } from '../../runtime/match/rules.js';
import type { GameCode } from '../../runtime/node/wire.js';
import type { Input, Step } from '../../runtime/record.js';
import type { RunFile } from '../../runtime/run-file.js';

export interface ArenaLimits {
  /** Milliseconds for one step of a match, or one phase of one mod's loading. */
  step: number;
  /** Megabytes that the matches of one sandbox may keep. Past that, one with over a sixteenth loses its greediest mod. */
  memory: number;
  /** How often a mod may hang or run out of memory within `quarantine` before all matches go without it. */
  strikes: number;
  /** Milliseconds for which a strike counts. */
  quarantine: number;
}

export const ARENA_LIMITS: Readonly<ArenaLimits> = {
  step: 1000,
  memory: 1024,
  strikes: 3,
  quarantine: 600_000,
};

export interface ArenaOptions {
  game: GameCode & { version: string };
  /** How many sandbox processes share the matches. The default is one for every two cores, and at most four. */
  workers?: number | undefined;
  limits?: Partial<ArenaLimits> | undefined;
  /** For the operator alone, since what mods log and throw may hold secrets. */
  reports?: { log?(line: LogLine, match: string): void; problem?(problem: Problem, match: string): void } | undefined;
}

export interface NewMatch {
  id: string;
  /** In load order, the base mod first. The log names them by their place here. */
  bundles: readonly Bundle[];
  seed: string;
  players: Player[];
  /** By `mod:name`. */
  settings?: Record<string, SettingValue> | undefined;
}

export interface StoredMatch {
  id: string;
  /** Those that it was started with, in the same order. */
  bundles: readonly Bundle[];
  log: readonly Step[];
}

/** What one seat is to be sent. */
export interface SeatUpdate {
  screen: SeatScreen;
  cues: Cue[];
  /** Whether the step has left no mark on the screen. Sending it again would tell the player that a rival has moved. */
  same: boolean;
}

/** A mod has been switched off. The message holds nothing that the mod threw, so players may read it. */
export interface SwitchedOff {
  mod: string;
  message: string;
}

/** How a match has moved on. */
export interface Progress {
  /** To append to the stored log. */
  steps: Step[];
  /** A mod's reply to a message. */
  value?: Json | undefined;
  /** The input was refused, yet there are steps to store: a mod ran on the way to the refusal, or was switched off. */
  refusal?: Refusal | undefined;
  /** By seat. */
  seats: SeatUpdate[];
  faults: SwitchedOff[];
}

/** One match. Requests are carried out in the order in which they are made. */
export interface ArenaMatch {
  readonly id: string;
  /** What starting or resuming did. Its steps are to be stored too. */
  readonly opening: Progress;
  /** By seat, after the last step. */
  readonly screens: readonly SeatScreen[];
  /** After a refusal there is nothing to store. One with the code `game-fault` means that the rules themselves failed. */
  play(input: Input): Promise<Progress | Refusal>;
  query(seat: number, name: string, args?: Json): Promise<{ value: Json } | Refusal>;
  /** The match as a replay. It holds every secret. */
  file(): Promise<RunFile>;
  close(): Promise<void>;
}

/** What one version of a mod has cost since the arena opened. Times are in milliseconds. */
export interface ModTiming {
  mod: string;
  version: string;
  calls: number;
  total: number;
  /** The most that it took of one step. */
  worst: number;
  faults: number;
  quarantined: boolean;
}
