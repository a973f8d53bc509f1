import { defineMod as defineAnyMod, type Mod, type Run } from 'modloom';
import type { AdventureApi } from './api.js';
import type { kinds } from './content.js';
import type { events } from './events.js';
import type { AdventureState } from './state.js';

/** The types from which this game's mod API follows. */
export interface AdventureTypes {
  state: AdventureState;
  events: typeof events;
  content: typeof kinds;
  api: AdventureApi;
}

export type AdventureRun = Run<AdventureTypes>;

/** What a mod of this game is handed. */
export type AdventureMod = Mod<AdventureTypes>;

/** Gives a mod's function the types of this game. */
export const defineMod = defineAnyMod<AdventureTypes>;
