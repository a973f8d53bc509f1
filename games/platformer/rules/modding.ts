import { defineMod as defineAnyMod, type EventScript, type Mod } from 'modloom';
import type { PlatformerTypes } from './run.js';

/** What a mod of this game is handed. */
export type PlatformerMod = Mod<PlatformerTypes>;

/** Gives a mod's function the types of this game. */
export const defineMod = defineAnyMod<PlatformerTypes>;

/** The default export of `content/events/<event>.ts`, which is called with the mod and then the event's arguments. */
export type Script<Event extends keyof PlatformerTypes['events']> = EventScript<PlatformerTypes, Event>;
