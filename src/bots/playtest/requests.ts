import type { Problem } from '../../kernel/problem.js';
import type { Inputs, World } from '../../kernel/world.js';
import type { Fault } from '../../runtime/fault.js';
import type { Step } from '../../runtime/record.js';
import type { ModPiece, Outing, Symptom } from './types.js';

/** An exploring run whose number is a multiple of this has the game's help, and is also restored and compared. */
export const THOROUGH_EVERY = 4;

/** What a playtest's sandbox is asked to do. Each request is one run. */
export type TrialRequest = {
  inputs: Partial<Inputs>;
  /** Notes every step before it is taken, so that the log outlives a hang. */
  traced?: boolean;
  /** Gives up on a hang sooner. */
  probe?: boolean;
} & (
  | { type: 'outing'; seed: string; outing: Outing }
  /** Plays a log again. An action that no longer fits gives way to a legal one like it. */
  | { type: 'retrace'; log: Step[] }
  /** As `retrace`, and lists what the mods have brought. */
  | { type: 'survey'; log: Step[] }
);

/** What a sandbox tells during a run, so that it is known even if the run never ends. */
export type Note = { at: number; step: Step } | { promised: Fault };

/** How a run went. */
export interface Trial {
  symptom?: Symptom | undefined;
  moves: number;
  outcome?: 'won' | 'lost' | undefined;
  measure?: number;
  /** The first thing that the chosen bot got wrong. The random player takes such turns. */
  fumble?: string;
  /** The pieces that were in play, by `kind id`. */
  played?: string[];
  /** The hooks and handlers that were called, by `mod name`. */
  fired?: string[];
  /** Of a traced run: the steps up to the symptom. */
  log?: Step[];
  /** Of a traced run that did not throw: how it ends when it is never restored. */
  world?: World | undefined;
  survey?: Survey;
}

export interface Survey {
  /** Whether the game lists its legal actions, and whether it can put a piece into play. */
  playable: boolean;
  introduces: boolean;
  /** Every entry of the game, with the mod that added it. */
  pieces: ModPiece[];
  /** The game's own entries that mods have changed, with the last mod to do so. */
  changed: ModPiece[];
  hooks: string[];
  warnings: Problem[];
}

export function keyOf({ kind, id }: Pick<ModPiece, 'kind' | 'id'>): string {
  return `${kind} ${id}`;
}
