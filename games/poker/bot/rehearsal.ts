import type { Random } from 'modloom';
import type { Joker } from 'modloom/games/poker';
import { lineUp } from './line-up.js';
import { act, type Sample, sampleOf } from './samples.js';
import { pipsOf } from './shapes.js';
import { shuffle } from './shuffle.js';
import { TASTE } from './taste.js';
import type { Copy } from './types.js';

/** A way to play: the hand that it aims for, and what three typical rounds of it look like. */
export interface Plan {
  hand: string;
  discards: number;
  rounds: string[][];
}

/** A plan's rounds, with cards from the deck. Builds are compared on the same script, so that luck cancels out. */
export interface Script {
  plan: Plan;
  rounds: Sample[][];
}

/** How a build did in a rehearsal. */
export interface Showing {
  /** The logarithm of what it scores in a round. */
  power: number;
  /** Dollars a round. */
  income: number;
}

const [HIGH, PAIR, TWO, THREE] = ['high_card', 'pair', 'two_pair', 'three_of_a_kind'];
const [STRAIGHT, FLUSH, HOUSE] = ['straight', 'flush', 'full_house'];

export const PLANS: Plan[] = [
  {
    hand: FLUSH,
    discards: 3,
    rounds: [
      [FLUSH, FLUSH, PAIR, FLUSH],
      [FLUSH, TWO, HIGH, FLUSH],
      [FLUSH, TWO, FLUSH, FLUSH],
    ],
  },
  {
    hand: TWO,
    discards: 2,
    rounds: [
      [TWO, TWO, HOUSE, TWO],
      [TWO, TWO, PAIR, TWO],
      [TWO, HOUSE, TWO, TWO],
    ],
  },
  {
    hand: PAIR,
    discards: 0,
    rounds: [
      [PAIR, PAIR, TWO, PAIR],
      [PAIR, PAIR, PAIR, PAIR],
      [PAIR, THREE, PAIR, PAIR],
    ],
  },
  {
    hand: STRAIGHT,
    discards: 3,
    rounds: [
      [STRAIGHT, PAIR, HIGH, STRAIGHT],
      [PAIR, TWO, HIGH, STRAIGHT],
      [PAIR, STRAIGHT, PAIR, STRAIGHT],
    ],
  },
];

const GROWING = ['chips', 'mult', 'xMult'];

export function scriptFor(copy: Copy, plan: Plan, random: Random): Script {
  const deck = pipsOf(copy, copy.api.deck());
  const sample = (hand: string, turn: number): Sample[] => {
    const shuffled = shuffle(random, deck);
    const found = sampleOf(hand, shuffled, plan.discards > 0 || turn === 0 ? 5 : 3) ?? sampleOf(HIGH, shuffled, 5);
    return found ? [found] : [];
  };
  return { plan, rounds: plan.rounds.map((hands) => hands.flatMap(sample)) };
}

/** Has the engine play a script with the jokers, levels and vouchers of the copy, which is left as it was. */
export function rehearse(copy: Copy, script: Script, order = lineUp(copy)): Showing {
  return copy.branch(() => {
    const { state, api } = copy;
    const deck = api.deck();
    const ahead = Math.min(1, roundsLeft(copy) / 12);
    state.jokers = order.flatMap((id) => state.jokers.filter((joker) => joker.id === id));
    Object.assign(state, { seedHash: 0.5, seed: `${state.round}`, streams: {}, at: 0, consumables: [], tags: [] });
    Object.assign(state, { shop: undefined, pack: undefined });
    api.levelUp(script.plan.hand, Math.round(TASTE.levelsAhead * ahead));
    const purse = Math.min(25, 6 * state.ante);
    const showing = { power: 0, income: 0 };
    for (const samples of script.rounds) {
      const before = state.jokers.map((joker) => ({ ...joker, memory: { ...joker.memory } }));
      Object.assign(state, { phase: 'blinds', money: purse, drawPile: deck.slice(), hand: [], discardPile: [] });
      showing.power += playRound(copy, script.plan, samples) / script.rounds.length;
      const paid = (state.payout ?? []).reduce((total, { money }) => total + money, state.money - purse);
      showing.income += (paid + TASTE.giftDollars * state.consumables.length) / script.rounds.length;
      state.consumables = [];
      if (ahead > 0.3) usePlanet(copy);
      grow(state.jokers, before, TASTE.growth * ahead);
    }
    return showing;
  });
}

export function roundsLeft({ state, api }: Copy): number {
  return Math.max(1, 3 * (api.rule('finalAnte') - state.ante + 1) - state.at);
}

function playRound(copy: Copy, plan: Plan, samples: Sample[]): number {
  const { state } = copy;
  copy.act('select');
  const reach = reachOf(copy, plan);
  state.handsLeft = samples.length;
  state.target = Number.MAX_VALUE;
  samples.forEach((sample, turn) => {
    if (turn < plan.discards) act(copy, 'discard', { played: sample.held, held: sample.played });
    if (turn === samples.length - 1) state.target = 0;
    act(copy, 'play', sample);
  });
  return Math.log(Math.min(Math.max(1, Number(state.score)), Number.MAX_VALUE)) + reach;
}

/** The power that comes from having other than the four hands, four discards and eight cards that scripts assume. */
function reachOf({ state, api }: Copy, plan: Plan): number {
  const discards = Math.min(state.discardsLeft, 6) - 4;
  const cards = Math.min(api.rule('handSize'), 10) - 8;
  return 0.8 * Math.log(state.handsLeft / 4) + 0.015 * (1 + plan.discards) * discards + 0.08 * cards;
}

/** Uses a planet and takes its level back, for the jokers that feed on them. */
function usePlanet(copy: Copy): void {
  const { api, content } = copy;
  const planet = content.consumables.all().find(({ levels }) => levels);
  if (!planet?.levels) return;
  const item = api.makeConsumable({ key: planet.id });
  api.add(item);
  if (!copy.act('use', { id: item.id })) api.levelUp(planet.levels, -1);
}

/** Three rounds stand for many more, so what a joker has gained in one is added again. */
function grow(jokers: Joker[], before: Joker[], times: number): void {
  for (const { id, memory } of jokers) {
    const old = before.find((joker) => joker.id === id)?.memory;
    for (const name of GROWING) {
      const gain = Number(memory[name]) - Number(old?.[name]);
      if (gain > 0) memory[name] = Number(memory[name]) + times * gain;
    }
  }
}
