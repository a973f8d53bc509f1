import { copy, type Json } from './data.js';

/** A stored value with the version of its shape. */
export interface Stored {
  version: number;
  data: Json;
}

export type SettingValue = boolean | number | string;

/** What reaches a run from outside it. Keys are `mod:name`. */
export interface Inputs {
  settings: Record<string, SettingValue>;
  profile: Record<string, Stored>;
  language: string;
}

/** What a run remembers of one mod's stay in it, so that loading the mod afresh puts it where it was. */
export interface Presence {
  hash: string;
  /** The game time at which it was loaded. */
  since: number;
  /** Which of the things it registered while loading have ended in play, by their serial numbers. */
  ended: number[];
}

/** The keys that are held in a real-time game, and where the pointer is. */
export interface Controls {
  held: string[];
  x: number;
  y: number;
}

/** Everything that changes in a run, as plain data. Mods are handed `game` and their own parts, never the whole. */
export interface World extends Inputs {
  seed: string;
  time: number;
  game: unknown;
  /** How many numbers each random stream has given. */
  draws: Record<string, number>;
  /** Run storage, by `mod:name`. A mod's part stays when the mod goes. */
  saved: Record<string, Stored>;
  mods: Record<string, Presence>;
  cheats: boolean;
  controls?: Controls | undefined;
}

export function createWorld(seed: string, inputs: Partial<Inputs> = {}): World {
  const { settings = {}, profile = {}, language = 'en' } = copy(inputs);
  return { seed, time: 0, game: null, draws: {}, saved: {}, mods: {}, cheats: false, settings, profile, language };
}

/** A copy that shares `mods`, which grows with the number of mods and changes only when a registration ends. */
export function copyWorld(world: World, mods: World['mods']): World {
  return Object.assign(copy({ ...world, mods: null }), { mods });
}

/** What must be sent to bring a game from the values that it was given to those that are wanted. `null` is the default. */
export function changesBetween(
  given: Inputs['settings'],
  wanted: Inputs['settings'],
): Record<string, SettingValue | null> | undefined {
  const changed = Object.keys({ ...given, ...wanted }).filter((key) => given[key] !== wanted[key]);
  return changed.length > 0 ? Object.fromEntries(changed.map((key) => [key, wanted[key] ?? null])) : undefined;
}
