// The built-in opponent. It tries plays out on a copy of the match from which the other player's secrets are gone.
import { maxBy, sumBy } from 'es-toolkit';
import { freePlaces, trigger } from './board.js';
import { applyOrder, planOrder } from './orders.js';
import { energyLeft, possiblePlays } from './plays.js';
import { marginsOf } from './power.js';
import type { LanesRun } from './run.js';
import { opponentOf, type Play, playerAt } from './state.js';
import { LANES, ROUNDS } from './view.js';

/** About how much power the unseen plays of one round may swing a lane by. */
const SWING_PER_ROUND = 1.6;
/** About what the other player will get for their energy this round. */
const POWER_PER_ENERGY = 2;
/** What each improvement to a card in hand is worth while rounds are left, as a chance of winning. */
const WORTH_IN_HAND = 0.012;
/** A potion or a bonus card is kept unless it adds this much for each round left. */
const WORTH_OF_WAITING = 0.015;
/** Enough noise to choose differently among plays that are as good. */
const WHIM = 0.004;
const MOST_PLAYS = 12;

type Option = { play: Play; gain: number; cost: number };

/** Makes all of a seat's plays for this round. */
export function planRound(run: LanesRun, seat: number): void {
  for (let made = 0; made < MOST_PLAYS; made++) {
    const play = bestPlay(run, seat, run.random.stream('opponent').next);
    if (!play) return;
    playerAt(run.state, seat).plays.push(play);
  }
}

/** The next play worth making, if any. `whim` gives numbers from 0 to 1. */
export function bestPlay(run: LanesRun, seat: number, whim: () => number): Play | undefined {
  const plays = possiblePlays(run, seat);
  if (plays.length === 0) return undefined;
  const before = prospects(run, seat, []);
  const patience = WORTH_OF_WAITING * (ROUNDS - run.state.round);
  const options = plays.flatMap((play): Option[] => {
    const gain = prospects(run, seat, [play]) - before - (play.kind === 'card' ? 0 : patience);
    return gain > 0 ? [{ play, gain: gain + whim() * WHIM, cost: play.kind === 'card' ? play.cost : 0 }] : [];
  });
  const cards = options.filter(({ play }) => play.kind === 'card').toSorted((a, b) => b.gain - a.gain);
  const bestLanes = cards.filter(({ play }, at) => cards.findIndex((other) => other.play.uid === play.uid) === at);
  const [first] = bestSet(bestLanes, energyLeft(playerAt(run.state, seat)));
  return (first ?? maxBy(options, ({ gain }) => gain))?.play;
}

/** The options that gain most within the energy, in the order given. */
function bestSet([first, ...rest]: Option[], energy: number): Option[] {
  if (!first) return [];
  const without = bestSet(rest, energy);
  if (first.cost > energy) return without;
  const taken = [first, ...bestSet(rest, energy - first.cost)];
  return sumBy(taken, ({ gain }) => gain) >= sumBy(without, ({ gain }) => gain) ? taken : without;
}

/** A guess at the chance of winning, after the pending plays and some more. */
function prospects(run: LanesRun, seat: number, more: Play[]): number {
  const other = opponentOf(seat);
  const guess = (): number => {
    const { state } = run;
    const player = playerAt(state, seat);
    Object.assign(playerAt(state, other), { hand: [], deck: [], plays: [], potions: [], pieces: {} });
    player.deck.sort((a, b) => (a.key < b.key ? -1 : 1));
    state.revealing = true;
    player.plays.push(...more);
    for (const play of [...player.plays]) applyOrder(run, play, planOrder(run, play));
    const roundsLeft = ROUNDS - state.round;
    for (let round = 0; round <= roundsLeft; round++)
      for (const card of [...state.board]) trigger(run, card, 'roundEnd');
    const [a = 0, b = 0, c = 0] = marginsOf(run, seat).map((margin, lane) => {
      const open = freePlaces(run, other, lane) > 0;
      const threat = open ? (playerAt(state, other).energy * POWER_PER_ENERGY) / LANES : 0;
      return 1 / (1 + Math.exp((threat - margin) / (SWING_PER_ROUND * (roundsLeft + 1))));
    });
    const improvements = sumBy(player.hand, ({ boost, upgrades, discount }) => boost + upgrades + discount);
    return a * b + a * c + b * c - 2 * a * b * c + (roundsLeft > 0 ? improvements * WORTH_IN_HAND : 0);
  };
  return run.preview(guess, () => 0.5);
}
