// What passes between an arena and its sandboxes.
import type { Json } from '../../kernel/data.js';
import type { Refusal } from '../../kernel/declarations.js';
import type { SettingView } from '../../kernel/setting-kinds.js';
import type { Cue, LogLine } from '../../kernel/stage.js';
import type { Fault } from '../../runtime/fault.js';
import type { Reached } from '../../runtime/history.js';
import type { Outcome } from '../../runtime/live-run.js';
import type { Step } from '../../runtime/record.js';
import type { Delta } from '../delta.js';

/** What is read from a match once an order's steps are played. */
export type Reading =
  { type: 'seats' | 'settings' | 'world' } | { type: 'query'; seat: number; name: string; args?: Json | undefined };

interface Readings {
  /** How each screen differs from the last, or the whole of it in a match that was built afresh; and all seats' cues. */
  seats: { screens: { delta: Delta | undefined }[]; cues: Cue[] };
  settings: SettingView[];
  world: Reached;
  query: { value: Json } | Refusal;
}

export interface Order<R extends Reading = Reading> {
  /** The match's number in its sandbox. */
  match: number;
  /** To build the match afresh: the shelf's numbers of its bundles, and the steps that it has already taken. */
  past?: { bundles: number[]; log: Step[] } | undefined;
  steps: Step[];
  read: R;
}

export interface Done<R extends Reading = Reading> {
  /** Of the last step. */
  outcome: Outcome;
  /** Whether the last step was refused with no mod involved, so that the log can do without it. */
  traceless: boolean;
  read: Readings[R['type']];
}

/** After a fault, the sandbox no longer holds the match. */
export type Answer<R extends Reading = Reading> =
  /** The order was not carried out, since the match has to be built afresh. */
  | { absent: true }
  | { logs: LogLine[]; faults: Fault[] }
  /** A refusal when the match could not be started. */
  | { logs: LogLine[]; faults?: undefined; result: Done<R> | Refusal };

export interface Batch {
  /** At most one for each match. */
  orders: Order[];
  /** The matches that are over. */
  closed: number[];
}

/** What a bundle has cost over a batch, in milliseconds. */
export interface Cost {
  /** Its number on the shelf. */
  bundle: number;
  calls: number;
  total: number;
  worst: number;
}

export interface BatchReply {
  answers: Answer[];
  costs: Cost[];
}
