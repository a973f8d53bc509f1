export type { EntityQuery, PlatformerApi } from './rules/api.js';
export type { Contact, Control, PlacedContext, Tile } from './rules/content.js';
export type { Blow, Click, Damage } from './rules/events.js';
export { type Box, centreOf, overlaps, PHYSICS, type Point, SCREEN, TICKS_A_SECOND, TILE } from './rules/measures.js';
export { defineMod, type PlatformerMod, type Script } from './rules/modding.js';
export type { PlatformerTypes } from './rules/run.js';
export type { Climber, Controller, Entity, Placed, PlatformerState } from './rules/state.js';
export { KEYS, type PlatformerActions, type View } from './rules/view.js';
