import type { Action, Random } from 'modloom';
import { best, sum } from './best.js';
import { type Position, rollOut } from './rollout.js';
import { act, type Sample, sampleOf } from './samples.js';
import { AIMS, type Aim, type Pip, pipsOf } from './shapes.js';
import { shuffle } from './shuffle.js';
import { TASTE } from './taste.js';
import type { Copy } from './types.js';

/** A play or a discard, and what the engine made of it. */
export interface Move {
  action: Action;
  pips: Pip[];
  score: number;
  /** What it earned and taught the jokers, in dollars. */
  profit: number;
}

/** An example of a poker hand, which the engine scores to learn what such hands are worth. */
interface Probe {
  hand: string;
  sample: Sample;
}

const HANDS = ['high_card', 'pair', 'two_pair', 'three_of_a_kind', 'straight', 'flush', 'full_house', 'four_of_a_kind'];

/** Judges moves by rollouts, all on the same shuffles. */
export function prospects(copy: Copy, hand: Pip[], random: Random): (move: Move) => number {
  const { state, api, content } = copy;
  const blind = content.blinds.resolve(state.blinds[state.at]?.key ?? '');
  const pile = blind.debuffs ? pileAsDealt(copy) : pipsOf(copy, state.drawPile);
  const piles = Array.from({ length: TASTE.rollouts }, () => shuffle(random, pile));
  const probes = probesFrom(piles, hand);
  const worth = worthOfHands(copy, probes);
  const aims = AIMS.toSorted((a, b) => promise(worth, b) - promise(worth, a)).slice(0, 2);
  const target = Number(state.target);
  const common = { handSize: api.rule('handSize'), ...trends(copy, probes, worth) };
  return ({ action, pips, score, profit }) => {
    const playing = action.name === 'play';
    const worthAfter = (): Position['worth'] => {
      copy.state.target = Number.MAX_VALUE;
      copy.act(action.name, action.args);
      return worthOfHands(copy, probes);
    };
    const made = playing ? api.playOf(pips.map(({ card }) => card))?.hand : undefined;
    const position: Position = {
      ...common,
      hand: hand.filter((pip) => !pips.includes(pip)),
      need: target - Number(state.score) - score,
      hands: state.handsLeft - (playing ? 1 : 0),
      discards: state.discardsLeft - (playing ? 0 : 1),
      worth: playing && blind.forbids ? copy.branch(worthAfter) : worth,
      fresh: HANDS.filter((id) => id !== made && api.record(id).playedThisRound === 0),
      form: playing ? 1 : common.perDiscard,
    };
    const totals = aims.map((aim) => sum(piles, (order) => rollOut(position, order, aim, target)));
    return Math.max(...totals) / piles.length + TASTE.profit * profit;
  };
}

/** How scores change with a discard, for the last hand, and for a poker hand that is played again. */
function trends(
  copy: Copy,
  probes: Probe[],
  worth: Position['worth'],
): Pick<Position, 'perDiscard' | 'last' | 'again'> {
  const isFresh = ({ hand }: Probe): boolean => copy.api.record(hand).playedThisRound === 0 && Boolean(worth.get(hand));
  const sample = (probes.findLast(isFresh) ?? best(probes, ({ hand }) => worth.get(hand) ?? 0))?.sample;
  if (!sample) return { perDiscard: 1, last: 1, again: 1 };
  const scoreAfter = (first: 'play' | 'discard' | undefined, handsLeft: number): number =>
    copy.branch(() => {
      Object.assign(copy.state, { target: Number.MAX_VALUE, handsLeft });
      if (first) act(copy, first, sample);
      // The same luck each time, so that only the change shows.
      copy.state.streams = {};
      return act(copy, 'play', sample);
    });
  const now = scoreAfter(undefined, 3) || 1;
  return {
    perDiscard: Math.min(1, scoreAfter('discard', 3) / now),
    last: scoreAfter(undefined, 1) / now,
    again: scoreAfter('play', 3) / now,
  };
}

function promise(worth: Position['worth'], aim: Aim): number {
  const of = (hand: string): number => worth.get(hand) ?? 0;
  if (aim === 'groups') return Math.max(0.7 * of('full_house'), 1.5 * of('two_pair'), 1.5 * of('pair'));
  return aim === 'flush' ? of(aim) : 0.7 * of(aim);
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
