import { currentBlind } from './blinds.js';
import { refreshDebuffs } from './dealing.js';
import { chooseVoucher } from './making.js';
import { hash } from './random.js';
import type { PokerRun } from './run.js';
import type { Card, Joker, PokerState } from './state.js';
import { shuffled } from './streams.js';

/** Deals anew all that the player cannot know, so that nothing in a bot's copy of the run follows from it. */
export function redeal(run: PokerRun): void {
  const { state } = run;
  state.seed = run.random.int(0, 2 ** 40).toString(36);
  state.seedHash = hash(state.seed);
  state.streams = {};
  redealCards(run);
  redealJokers(state);
  if (isVoucherUnseen(state)) {
    state.anteVoucher = undefined;
    state.anteVoucher = chooseVoucher(run, 'redeal');
  }
}

function redealCards(run: PokerRun): void {
  const { state } = run;
  const faceDown = state.hand.filter((card) => card.faceDown);
  const unseen = shuffled(state, 'redeal', state.drawPile.concat(faceDown));
  state.drawPile = unseen;
  if (faceDown.length === 0) return;
  const ids = state.hand.map(({ id }) => id);
  // New ids for all, since the ids left in the pile would tell which cards have gone from it.
  for (const card of unseen) Object.assign(card, { id: ++state.lastId, debuffed: false, faceDown: false });
  state.hand = state.hand.map((card, place) =>
    faceDown.includes(card) ? Object.assign(unseen.pop() as Card, { id: ids[place], faceDown: true }) : card,
  );
  refreshDebuffs(run);
}

function redealJokers(state: PokerState): void {
  const faceDown = state.jokers.filter((joker) => joker.faceDown);
  if (faceDown.length === 0) return;
  const unseen = shuffled(state, 'redeal', faceDown);
  state.jokers = state.jokers.map((joker) => (joker.faceDown ? { ...(unseen.pop() as Joker), id: joker.id } : joker));
}

/** An ante's voucher is drawn before its first shop shows it. */
function isVoucherUnseen(state: PokerState): boolean {
  if (!state.anteVoucher || state.shop) return false;
  return state.stats.packsStocked === 0 || (state.phase === 'cashOut' && currentBlind(state).slot === 'boss');
}
