import type { Action, Random } from 'modloom';
import type { PokerState } from 'modloom/games/poker';
import { best, sum } from './best.js';
import { candidates } from './candidates.js';
import { type Position, rollOut } from './rollout.js';
import { act, type Sample, sampleOf } from './samples.js';
import { AIMS, type Aim, highestFirst, type Pip, pipsOf } from './shapes.js';
import { shuffle } from './shuffle.js';
import { TASTE } from './taste.js';
import type { Copy } from './types.js';

/** A play or a discard, and what the engine made of it. */
interface Move {
  action: Action;
  pips: Pip[];
  score: number;
  /** What it earned and taught the jokers, in dollars. */
  profit: number;
}

const HANDS = ['high_card', 'pair', 'two_pair', 'three_of_a_kind', 'straight', 'flush', 'full_house', 'four_of_a_kind'];
/** Of a win, for each dollar of profit. */
const PROFIT = 0.012;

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

/** Judges moves by rollouts, all on the same shuffles. */
function prospects(copy: Copy, hand: Pip[], random: Random): (move: Move) => number {
  const { state, api, content } = copy;
  const blind = content.blinds.resolve(state.blinds[state.at]?.key ?? '');
  const pile = blind.debuffs ? pileAsDealt(copy) : pipsOf(copy, state.drawPile);
  const piles = Array.from({ length: TASTE.rollouts }, () => shuffle(random, pile));
  const probes = probesFrom(piles, hand);
  const worth = worthOfHands(copy, probes);
  const aims = AIMS.toSorted((a, b) => promise(worth, b) - promise(worth, a)).slice(0, 2);
  const target = Number(state.target);
  const handSize = api.rule('handSize');
  return ({ action, pips, score, profit }) => {
    const playing = action.name === 'play';
    const after = (): Position['worth'] => {
      copy.state.target = Number.MAX_VALUE;
      copy.act(action.name, action.args);
      return worthOfHands(copy, probes);
    };
    const position: Position = {
      hand: hand.filter((pip) => !pips.includes(pip)),
      handSize,
      need: target - Number(state.score) - score,
      hands: state.handsLeft - (playing ? 1 : 0),
      discards: state.discardsLeft - (playing ? 0 : 1),
      worth: playing && blind.forbids ? copy.branch(after) : worth,
    };
    const totals = aims.map((aim) => sum(piles, (order) => rollOut(position, order, aim, target)));
    return Math.max(...totals) / piles.length + PROFIT * profit;
  };
}

function promise(worth: Position['worth'], aim: Aim): number {
  const of = (hand: string): number => worth.get(hand) ?? 0;
  if (aim === 'groups') return Math.max(0.7 * of('full_house'), 1.5 * of('two_pair'), 1.5 * of('pair'));
  return aim === 'flush' ? of(aim) : 0.7 * of(aim);
}

interface Probe {
  hand: string;
  sample: Sample;
}

function probesFrom(piles: Pip[][], held: Pip[]): Probe[] {
  const decks = piles.slice(0, 2).map((pile) => pile.concat(held).filter(({ card }) => !card.debuffed));
  return HANDS.flatMap((hand) =>
    decks.flatMap((deck) => {
      const sample = sampleOf(hand, deck, 5);
      return sample ? [{ hand, sample }] : [];
    }),
  );
}

/** What each poker hand would score now, on average. */
function worthOfHands(copy: Copy, probes: Probe[]): Position['worth'] {
  const worth = new Map<string, number>();
  for (const { hand, sample } of probes) {
    const score = copy.branch(() => {
      Object.assign(copy.state, { target: Number.MAX_VALUE, handsLeft: Math.max(2, copy.state.handsLeft) });
      return TASTE.caution * act(copy, 'play', sample);
    });
    worth.set(hand, (score + (worth.get(hand) ?? score)) / 2);
  }
  return worth;
}

/** The draw pile, debuffed as it would be in the hand. */
function pileAsDealt(copy: Copy): Pip[] {
  return copy.branch(() => {
    const { state } = copy;
    const cards = state.hand.slice(0, 1);
    Object.assign(state, { hand: cards.concat(state.drawPile), drawPile: [], discardsLeft: 1, forced: undefined });
    copy.act('discard', { cards: cards.map(({ id }) => id) });
    return pipsOf(copy, state.hand);
  });
}
