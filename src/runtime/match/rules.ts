// What a game for several players declares, and what each of them is shown.
import type { AssetFile } from '../../kernel/assets.js';
import type { Json } from '../../kernel/data.js';
import type { GameTypes } from '../../kernel/declarations.js';
import type { SharedStorage } from '../../kernel/storage.js';
import type { Run } from '../game.js';

/** One who sits at a match. A match is started with the options `{ players }`, by seat. */
export type Player = {
  name: string;
  /** The rules themselves move for a `built-in` player. */
  controller: 'human' | 'bot' | 'built-in';
  /** What they bring, such as a deck. */
  loadout?: Json;
};

export type Turn = {
  /** The clock starts over when this changes. */
  number: number;
  seconds: number;
  /** The seats that have yet to commit. */
  waiting: number[];
};

/** With no winners, it is a draw. */
export type MatchResult = { winners: number[]; conceded?: boolean };

/** Makes a game playable online. Its actions and its view are then those of `run.seat`. */
export interface MatchRules<G extends GameTypes = GameTypes> {
  seats: number;
  /** Nothing once the match is over. */
  turn(run: Run<G>): Turn | undefined;
  /** Ends the turn for all who have not. */
  timeUp(run: Run<G>): void;
  /** `run.seat` has given up, or has stayed away too long. */
  concede(run: Run<G>): void;
  result(run: Run<G>): MatchResult | undefined;
}

export type { SharedStorage };

/** All that one seat is ever sent of a match, besides its cues. */
export interface SeatScreen<View = Json> {
  seat: number;
  view: View;
  turn?: Turn | undefined;
  result?: MatchResult | undefined;
  /** By mod. */
  storage: Record<string, SharedStorage>;
  assets: Record<string, AssetFile>;
}
