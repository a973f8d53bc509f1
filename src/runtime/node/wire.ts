import type { Bundle } from '../../kernel/bundle.js';
import type { Limits } from '../limits.js';

/** A game's compiled rules: a CommonJS body whose default export is the game. */
export interface GameCode {
  id: string;
  code: string;
  /** A bot in the same form, for a worker that plays by itself. */
  bot?: string | undefined;
}

/** What the warden is started with, as JSON. */
export interface Commission {
  /** The path of a module that calls `serve`, to run in place of the engine. */
  worker?: string | undefined;
  limits: Limits;
}

export interface WorkerData {
  shared: SharedArrayBuffer;
  limits: Limits;
}

/** What a worker is at: whose code runs, and in which part of a request that has several, counted from 1. */
export interface Doing {
  mod: string | null;
  part: number;
}

/** The words that the worker writes in the memory that it shares with the warden. */
export const SHARED = { mark: 0, beat: 1, part: 2, bytes: 12 } as const;

/** What the worker is sent, as JSON. */
export type Order<R = unknown> = { game: GameCode } | { request: R; shelve: [number, Bundle][]; unshelve: number[] };

export type ToWarden = { order: string; limit?: number };

type Answer = { reply: string } | { broken: string };

type Note = { note: string };

export type FromWorker = Answer | Note | { ready: true } | { named: [number: number, id: string] };

export type FromWarden =
  | Answer
  | Note
  /** Who is running in a long request, in case the process does not live to say more. */
  | { running: Doing }
  | { ended: 'hang' | 'memory'; doing: Doing; stack?: string | undefined };
