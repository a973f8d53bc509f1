import { defineGame, type Game } from 'modloom';
import * as z from 'zod';
import { introduce, legal, playtesting, say } from './rules/actions.js';
import { kinds } from './rules/content.js';
import { craftAction, craftingQueries } from './rules/crafting/actions.js';
import { events } from './rules/events.js';
import { createApi } from './rules/mod-game.js';
import type { AdventureTypes } from './rules/run.js';
import { sceneOf } from './rules/scene.js';
import { newState } from './rules/state.js';
import { hear, start } from './rules/story.js';
import type { View } from './rules/view.js';

export type { AdventureApi } from './rules/api.js';
export type { Command, Meaning, Reply } from './rules/command.js';
export type { EntityInput, Item, ItemInput, RecipeInput, RoomInput } from './rules/content.js';
export { type AdventureMod, type AdventureTypes, defineMod } from './rules/run.js';
export type { AdventureState, Place, Thing } from './rules/state.js';
export type { View } from './rules/view.js';
export { runScript } from './scripts/index.js';

// Without a written type, the declarations would spell out every event and kind of content a second time.
const game: Game<AdventureTypes, View> = defineGame({
  events,
  content: kinds,
  options: z.strictObject({ name: z.string().trim().min(1).max(40).default('Traveller') }),
  setup: (_, { name }) => newState(name),
  start,
  hear,
  api: createApi,
  actions: { say, craft: craftAction, introduce },
  queries: craftingQueries,
  view: sceneOf,
  legal,
  outcome: ({ state }) => (state.won ? 'won' : undefined),
  bots: playtesting,
});

export default game;
