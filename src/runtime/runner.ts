import type { Bundle } from '../kernel/bundle.js';
import type { Completion } from '../kernel/commands.js';
import type { Json } from '../kernel/data.js';
import type { Refusal } from '../kernel/declarations.js';
import type { Cue, LogLine } from '../kernel/stage.js';
import type { Refused } from './dead-end.js';
import type { Fault } from './fault.js';
import type { Frame, FrameRequest } from './frames/frame.js';
import type { Outcome } from './live-run.js';
import type { Position } from './position.js';
import type { Step } from './record.js';
import type { Screen } from './screen.js';

export interface PlayRequest {
  type: 'play';
  /** The stored world that the first step, a `reopen`, takes up. Without it, play goes on from where it is. */
  world?: string | undefined;
  steps: Step[];
  /** How many of the steps have been seen before. They make no cues and no log lines. */
  quiet?: number;
  /** A trial whose result may be thrown away: give up on a hang sooner. */
  probe?: boolean;
}

export interface Played {
  /** Of the last step. */
  outcome: Outcome;
  world: string;
  /** How many registrations mods have made in play and still hold. With any, the world alone would not restore the run. */
  pins: number;
  screen: Screen;
  cues: Cue[];
}

/** What each kind of request is answered with. */
export interface Results {
  /** A refusal when a run could not be started. */
  play: Played | Refusal;
  frame: Frame;
  query: Refusal | { value: Json };
  complete: Completion[];
  /** Why the run is stuck, if it is. */
  stuck: string | undefined;
  position: Position;
  /** A `World`, as JSON. */
  redeal: string;
}

export type Request =
  | PlayRequest
  | FrameRequest
  | { type: 'stuck'; refused?: Refused | undefined }
  | { type: 'query'; name: string; args?: Json | undefined; seat?: number | undefined }
  | { type: 'complete'; line: string; privileges: string[] }
  | { type: 'position' }
  | { type: 'redeal'; seed: string };

/** After a fault, the run is gone from the runner, and the next request must start or reopen one. */
export type Reply<R extends Request = Request> = { logs: LogLine[] } & (
  | { result: Results[R['type']]; faults?: undefined }
  | { faults: Fault[] }
);

/** Bundles by the numbers that steps call them. */
export type Shelved = ReadonlyMap<number, Bundle>;

/** Somewhere for a game and its mods to run. It takes one request at a time. */
export interface Runner {
  send<R extends Request>(request: R, bundles: Shelved): Promise<Reply<R>>;
  close(): Promise<void>;
}
