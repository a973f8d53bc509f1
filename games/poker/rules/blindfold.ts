import type { PokerRun } from './run.js';
import type { Card, Joker, PokerState } from './state.js';
import type { Odds } from './trial-types.js';
import { stand, TOP_ROLL, Witness } from './witness.js';

/**
 * Runs `action` on a copy that holds only what the player can know. The witness stands in for every random stream:
 * the game's, each mod's and `Math.random`.
 */
export function blindfolded<T>(run: PokerRun, witness: Witness, action: () => T): T {
  const outer = stand.witness;
  const dice = (probability?: number): number => {
    if (probability === undefined) return witness.draw();
    return witness.chance(oddsOf(probability)) ? 0 : TOP_ROLL;
  };
  stand.witness = witness;
  try {
    return run.preview(() => {
      // Inside another blindfold the secrets are gone already.
      if (!outer) forgetSecrets(run.state);
      return action();
    }, dice);
  } finally {
    stand.witness = outer;
  }
}

/** As `blindfolded`, outside a trial: no chance comes up, and nothing is written down. */
export function asPlayerSees<T>(run: PokerRun, action: () => T): T {
  return blindfolded(run, new Witness({ lucky: false, roll: 0.5 }, false), action);
}

/** The player knows which cards are unseen, but not which is where: so they are dealt out again in a fixed order. */
function forgetSecrets(state: PokerState): void {
  const unseen = [...state.drawPile, ...state.hand.filter(({ faceDown }) => faceDown)]
    .sort((a, b) => a.serial - b.serial)
    .map((card, index): Card => ({ ...card, id: -1 - index, debuffed: false, faceDown: false }));
  state.hand = state.hand.map((card) =>
    card.faceDown ? { ...(unseen.pop() as Card), id: card.id, faceDown: true } : card,
  );
  state.drawPile = unseen;
  state.jokers = state.jokers.map((joker) => (joker.faceDown ? blankJoker(joker.id) : joker));
  state.streams = {};
}

function blankJoker(id: number): Joker {
  const inert = { memory: {}, stickers: [], bonusValue: 0, debuffed: true, expired: false };
  return { type: 'joker', id, serial: id, key: 'face-down', faceDown: true, ...inert };
}

function oddsOf(probability: number): Odds {
  const of = Number((1 / probability).toPrecision(12));
  return Number.isInteger(of) ? { hits: 1, of } : { hits: probability * 100, of: 100 };
}
