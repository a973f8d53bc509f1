import type { Card } from 'modloom/games/poker';
import { insert } from './rollout.js';
import { handsIn, type Pip } from './shapes.js';
import type { Copy } from './types.js';

/** Cards to play, and cards that stay in the hand meanwhile. */
export interface Sample {
  played: Card[];
  held: Card[];
}

const HAND_SIZE = 8;
const DEEPEST = 22;
/** Far from the ids of real cards. */
const FIRST_ID = 1e9;

/** The first cards of a shuffled deck to make a poker hand. Small hands are filled up to `size`. */
export function sampleOf(hand: string, deck: readonly Pip[], size: number): Sample | undefined {
  const seen: Pip[] = [];
  for (const pip of deck.slice(0, DEEPEST)) {
    insert(seen, pip);
    const made = seen.length >= HAND_SIZE && handsIn(seen).find((found) => found.hand === hand)?.pips;
    if (!made) continue;
    const played = made.slice();
    for (const spare of seen.toReversed()) {
      if (played.length < size && !played.some(({ height }) => height === spare.height)) played.push(spare);
    }
    const held = deck.filter((other) => !played.includes(other)).slice(0, HAND_SIZE - played.length);
    return { played: played.map(({ card }) => card), held: held.map(({ card }) => card) };
  }
  return undefined;
}

/** Puts copies of a sample's cards in the hand, and plays or discards them. Returns what that scored. */
export function act(copy: Copy, name: 'play' | 'discard', { played, held }: Sample): number {
  const { state } = copy;
  const before = Number(state.score);
  state.hand = played.concat(held).map((card, place) => ({ ...card, id: FIRST_ID + place }));
  state.forced = undefined;
  copy.act(name, { cards: played.map((_, place) => FIRST_ID + place) });
  return Number(state.score) - before;
}
