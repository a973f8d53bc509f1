import { defineGame, type Game } from 'modloom';
import * as z from 'zod';
import { actions, cardIds } from './rules/actions.js';
import { createApi } from './rules/api.js';
import { cheats } from './rules/bot-cheats.js';
import { gamestate } from './rules/bot-gamestate.js';
import { collection } from './rules/collection.js';
import { events } from './rules/events.js';
import { kinds } from './rules/kinds.js';
import { legal } from './rules/legal.js';
import { notes } from './rules/notes.js';
import { introduce, playtesting } from './rules/playtesting.js';
import { redeal } from './rules/redeal.js';
import type { PokerRun, PokerTypes } from './rules/run.js';
import { train } from './rules/stand-in.js';
import { emptyState, startRun } from './rules/start.js';
import { choices, previewHand, view } from './rules/view.js';
import type { PokerOptions, PokerView } from './rules/view-types.js';

export type { Effect, Play, PokerApi } from './rules/api-types.js';
export type { Shape } from './rules/kinds.js';
export { defineMod, type PokerMod } from './rules/modding.js';
export { type RuleName, STANDARD_RULES } from './rules/rule-book.js';
export type { PokerTypes } from './rules/run.js';
export { floor, plus, reaches, times } from './rules/score.js';
export type { Blind, Card, Consumable, Face, Item, Joker, Pack, PokerState, Tag } from './rules/state.js';
export type { Amount, Deeds, JokerTrial, Span, Trial } from './rules/trial-types.js';
export type { Note, NotePart, Notes, Phase, PokerView, Score } from './rules/view-types.js';

// Without a written type, the declarations would spell out every event and kind of content a second time.
const game: Game<PokerTypes, PokerView, PokerOptions> = defineGame({
  events,
  content: kinds,
  options: z.strictObject({
    deck: z.string().optional(),
    stake: z.string().optional(),
    challenge: z.string().optional(),
    locked: z.array(z.string()).max(10_000).optional(),
  }),
  setup: emptyState,
  start: startRun,
  api: createApi,
  actions: { ...actions, ...cheats, introduce, train },
  queries: {
    preview: {
      args: z.strictObject({ cards: cardIds }),
      run: (run: PokerRun, { cards }: { cards: number[] }) => previewHand(run, cards),
    },
    notes: { args: z.strictObject({ cards: cardIds }), run: notes },
    gamestate: { run: gamestate },
    choices: { run: choices },
    collection: { run: collection },
  },
  view,
  legal,
  outcome: (run: PokerRun) => run.state.outcome,
  bots: { ...playtesting, decision: (run: PokerRun) => run.state.phase, redeal },
});

export default game;
