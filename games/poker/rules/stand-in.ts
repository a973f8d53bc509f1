import type { Action, GameAction } from 'modloom';
import * as z from 'zod';
import { whyUnusable } from './consumables.js';
import { openRecord } from './hands.js';
import type { PokerRun, PokerTypes } from './run.js';
import type { PokerState } from './state.js';

/** A bare hand has 1 or 2 Mult, where +15 Mult is worth as much as x10. So pieces are weighed in the middle game. */
const HEAD_START = { levels: 9, ante: 7 };
/** The rounds in which a piece can grow and earn. None of them is lost, so that every run reaches the next. */
const WARM_UP = 3;
/** Its target is in the millions, so every hand is played, and the score tells how strong the run has become. */
const TEST_ANTE = 11;
/** A planet, and the rerolls that it takes to find one. */
const PRICE_OF_A_LEVEL = 10;

const count = z.int().min(0);
const trainingArgs = z.strictObject({ levels: count, cost: count.optional(), ante: count.max(TEST_ANTE).optional() });

/** Raises the level of every hand. Like the other cheats, it is logged and is never among the legal actions. */
export const train: GameAction<PokerTypes, z.infer<typeof trainingArgs>> = {
  args: trainingArgs,
  run({ state, content }, { levels, cost = 0, ante = state.ante }): void {
    for (const { id } of content.hands.all()) openRecord(state, id).level += levels;
    state.ante = ante;
    state.money -= cost;
  },
};

/** Takes every run over one short course, since the luck of shops and bosses would drown the effect of a piece. */
export function standIn(run: PokerRun, turn: number): Action | undefined {
  const { state } = run;
  if (turn === 0) return { name: 'train', args: HEAD_START };
  if (state.phase === 'shop') return shopping(state);
  if (state.phase === 'round') return (state.round <= WARM_UP ? rescue(state) : undefined) ?? playing(run);
  if (state.phase !== 'blinds') return undefined;
  const ready = state.round === WARM_UP && state.ante < TEST_ANTE;
  return ready ? { name: 'train', args: { levels: 0, ante: TEST_ANTE } } : { name: 'select' };
}

/** Makes up the score of a round that is about to be lost. */
export function rescue({ phase, handsLeft, score, target }: PokerState): Action | undefined {
  const losing = phase === 'round' && handsLeft === 1 && Number(score) < Number(target);
  return losing && typeof target === 'number' ? { name: 'set', args: { chips: target } } : undefined;
}

function shopping({ money }: PokerState): Action {
  const levels = Math.floor(money / PRICE_OF_A_LEVEL);
  return levels > 0 ? { name: 'train', args: { levels, cost: levels * PRICE_OF_A_LEVEL } } : { name: 'nextRound' };
}

/** Uses what consumables it can, discards low cards once, and plays the highest. */
function playing(run: PokerRun): Action {
  const { hand, consumables, discardsUsed, discardsLeft } = run.state;
  for (const item of consumables) {
    const cards = hand.slice(0, run.content.consumables.resolve(item.key).targets?.max ?? 0);
    if (!whyUnusable(run, item, cards)) return { name: 'use', args: { id: item.id, cards: cards.map(({ id }) => id) } };
  }
  const ids = hand.map(({ id }) => id);
  if (discardsUsed === 0 && discardsLeft > 0) return { name: 'discard', args: { cards: ids.slice(-3) } };
  return { name: 'play', args: { cards: ids.slice(0, 5) } };
}
