import { defineGame, type Game } from 'modloom';
import { actions, legal } from './rules/actions.js';
import { kinds } from './rules/content.js';
import { draw } from './rules/drawing.js';
import { events } from './rules/events.js';
import { createApi } from './rules/game-api.js';
import { SCREEN, TICKS_A_SECOND } from './rules/measures.js';
import { music } from './rules/music.js';
import { view } from './rules/overview.js';
import { playtesting } from './rules/playtesting.js';
import { conflicts, warnings } from './rules/reports.js';
import type { PlatformerTypes } from './rules/run.js';
import { options, setup, start } from './rules/setup.js';
import { outcome, tick } from './rules/tick.js';
import type { View } from './rules/view.js';

export type { EntityQuery, PlatformerApi } from './rules/api.js';
export type { Contact, Control, PlacedContext, Tile } from './rules/content.js';
export type { Blow, Click, Damage } from './rules/events.js';
export {
  type Box,
  centreOf,
  feetOf,
  overlaps,
  PHYSICS,
  type Point,
  SCREEN,
  TICKS_A_SECOND,
  TILE,
} from './rules/measures.js';
export { defineMod, type PlatformerMod, type Script } from './rules/modding.js';
export type { PlatformerTypes } from './rules/run.js';
export type { Climber, Controller, Entity, Placed, PlatformerState } from './rules/state.js';
export type { View } from './rules/view.js';

// Without a written type, the declarations would spell out every event and kind of content a second time.
const game: Game<PlatformerTypes, View> = defineGame({
  events,
  content: kinds,
  options,
  setup,
  start,
  api: createApi,
  frames: { rate: TICKS_A_SECOND, size: SCREEN, tick, draw, music },
  actions,
  view,
  legal,
  outcome,
  conflicts,
  warnings,
  bots: playtesting,
});

export default game;
