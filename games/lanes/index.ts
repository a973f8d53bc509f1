import { defineGame, type Game } from 'modloom';
import { actions, legal } from './rules/actions.js';
import { createApi } from './rules/api.js';
import { events } from './rules/events.js';
import { kinds } from './rules/kinds.js';
import { match, options, outcome, setup, start } from './rules/match.js';
import { introduce, playtesting } from './rules/playtesting.js';
import type { LanesTypes } from './rules/run.js';
import { catalogue, view } from './rules/seat-view.js';
import type { View } from './rules/view.js';

export type { LanesApi } from './rules/api.js';
export { defineMod, type LanesMod } from './rules/modding.js';
export type { LanesTypes } from './rules/run.js';
export type { Card, LanesState, Order, OrderResult, Play } from './rules/state.js';
export type { View } from './rules/view.js';

// Without a written type, the declarations would spell out every event and kind of content a second time.
const game: Game<LanesTypes, View> = defineGame({
  events,
  content: kinds,
  options,
  setup,
  start,
  api: createApi,
  actions: { ...actions, introduce },
  queries: { catalogue: { run: catalogue } },
  view,
  legal,
  outcome,
  bots: playtesting,
  match,
});

export default game;
