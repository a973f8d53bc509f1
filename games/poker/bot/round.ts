import type { Action, Random } from 'modloom';
import type { PokerState } from 'modloom/games/poker';
import { best, sum } from './best.js';
import { candidates } from './candidates.js';
import { type Move, prospects } from './prospects.js';
import { highestFirst, type Pip, pipsOf } from './shapes.js';
import type { Copy } from './types.js';

/** Chooses a play or a discard: the engine scores a few likely ones, and rollouts judge where each leaves the round. */
export function playRound(copy: Copy, random: Random): Action | undefined {
  const { state } = copy;
  const need = Number(state.target) - Number(state.score);
  const hand = pipsOf(copy, state.hand).sort(highestFirst);
  const choices = candidates(copy, hand);
  const plays = choices.plays.flatMap((pips) => tried(copy, 'play', pips));
  const sure = plays.filter(({ score, pips }) => score >= need && pips.every(({ card }) => !card.faceDown));
  const win = best(sure, ({ profit, score }) => profit - need / score);
  if (win) return (stall(state, plays, win, need) ?? win).action;

  const discards = state.discardsLeft > 0 ? choices.discards.flatMap((pips) => tried(copy, 'discard', pips)) : [];
  if (state.handsLeft <= 1 && discards.length === 0) return best(plays, ({ score }) => score)?.action;
  const strongest = plays.toSorted((a, b) => b.score - a.score).slice(0, 3);
  const digging = plays.filter(
    ({ pips }) => !strongest.some((move) => move.pips === pips) && choices.discards.includes(pips),
  );
  const moves = state.handsLeft > 1 ? [...strongest, ...digging, ...discards] : discards;
  return best(moves, prospects(copy, hand, random))?.action;
}

/** A profitable play that leaves the winning cards in the hand. No boss is trusted to leave them alone. */
function stall(state: PokerState, plays: Move[], win: Move, need: number): Move | undefined {
  if (state.handsLeft < 2 || state.blinds[state.at]?.slot === 'boss' || win.score < 1.2 * need) return undefined;
  const spare = plays.filter(
    ({ pips, score, profit }) => score < need && profit > 1 && !pips.some((pip) => win.pips.includes(pip)),
  );
  return best(spare, ({ profit }) => profit);
}

function tried(copy: Copy, name: 'play' | 'discard', pips: Pip[]): Move[] {
  const action = { name, args: { cards: pips.map(({ card }) => card.id) } };
  return copy.branch(() => {
    const { state } = copy;
    const [score, wealth] = [Number(state.score), wealthOf(state)];
    state.target = Number.MAX_VALUE;
    if (copy.act(name, action.args)) return [];
    return [{ action, pips, score: Number(state.score) - score, profit: wealthOf(state) - wealth }];
  });
}

function wealthOf({ money, jokers }: PokerState): number {
  const learnt = sum(
    jokers,
    ({ memory: { chips = 0, mult = 0, xMult = 0 } }) => 0.3 * +chips + 1.5 * +mult + 25 * +xMult,
  );
  return money + (learnt || 0);
}
