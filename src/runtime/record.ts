import type { Json } from '../kernel/data.js';
import type { ClientMessage } from '../kernel/messages.js';
import type { Answer } from '../kernel/windows.js';
import type { Inputs, SettingValue } from '../kernel/world.js';
import { type InputScript, TICKS } from './frames/input.js';
import type { News } from './requests.js';

/** Something that a player does. With no `seat`, it is seat 0 that does. */
export type Input =
  | { type: 'action'; name: string; args?: Json | undefined; seat?: number | undefined }
  | ({ type: 'message'; seat?: number | undefined } & ClientMessage)
  | { type: 'timeUp' }
  | { type: 'concede'; seat: number }
  | { type: 'command'; line: string; privileges: string[] }
  | ({ type: 'answer' } & Answer)
  | { type: 'key'; code: string }
  | { type: 'settings'; values: Record<string, SettingValue | null> }
  | { type: 'language'; language: string };

/** Mods in load order, each by its number on the run's shelf of bundles. */
export type ModList = number[];

/** One entry of a run's log. Played in order from `start`, the steps give the run again. */
export type Step =
  | Input
  | { type: 'start'; mods: ModList; seed: string; options: Json; inputs: Inputs }
  /** These are the mods from here on. Those that the change does not touch keep running. */
  | { type: 'mods'; mods: ModList }
  /** The world was stored and taken up again, with all mods loaded afresh: a save was opened, or a fault mended. */
  | { type: 'reopen'; mods: ModList; inputs?: Inputs }
  | { type: 'news'; news: News }
  | { type: 'profile'; profile: Inputs['profile'] };

/** A run as it stood after its first `at` steps. */
export interface Checkpoint {
  at: number;
  /** A `World`, as JSON. */
  world: string;
  mods: ModList;
}

/** Whether a step is a move in the game, which `undo` takes back, and not a change around it. */
export function isMove(step: Step): boolean {
  // A client half replies by itself, so a reply goes with the move that asked for it.
  if (step.type === 'message') return step.replyTo === undefined;
  return ['action', 'command', 'answer', 'key', 'timeUp', 'concede'].includes(step.type);
}

/** The step in which a real-time game's ticks pass. */
export function ticking(script: InputScript): Step {
  return { type: 'action', name: TICKS, args: script };
}
