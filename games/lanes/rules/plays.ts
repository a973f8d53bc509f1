// Planning a round: which plays a player may make, and making them.
import { sumBy } from 'es-toolkit';
import { type Json, type Refusal, refuse } from 'modloom';
import { freePlaces } from './board.js';
import { choicesOf, chosen, piecesLeft } from './bonuses.js';
import { costOf, LANE_INDICES } from './power.js';
import type { LanesRun } from './run.js';
import { type Card, type Contestant, type Play, type Potion, playerAt, unplayed } from './state.js';

export function energyLeft({ energy, plays }: Contestant): number {
  return energy - sumBy(plays, (play) => (play.kind === 'card' ? play.cost : 0));
}

/** Why a player can do nothing now. These texts, and those of `refusalOf`, are part of the bot API. */
export function outOfTurn({ state }: LanesRun, seat: number, round = state.round): Refusal | undefined {
  if (state.ending) return refuse('Game is not in progress', 'match-over');
  if (state.revealing || round !== state.round) return refuse('Not in playing phase', 'wrong-phase');
  return playerAt(state, seat).submitted ? refuse('Already submitted this round', 'already-submitted') : undefined;
}

export function refusalOf(run: LanesRun, play: Play): Refusal | undefined {
  const refusal = ruleAgainst(run, play);
  if (refusal) return refusal;
  const reason = run.fire.playRefused({ play });
  return reason === undefined ? undefined : refuse(reason);
}

export function cardPlay(run: LanesRun, card: Card, lane: number): Play {
  return { kind: 'card', seat: card.seat, uid: card.uid, key: card.key, lane, cost: costOf(run, card) };
}

export function potionPlay(seat: number, { uid, key }: Potion, lane: number | null): Play {
  return { kind: 'potion', seat, uid, key, lane };
}

/** Its uid counts down from zero for each player: a shared counter would tell the opponent of it. */
export function bonusPlay({ state }: LanesRun, seat: number, key: string, choice: Json): Play {
  const uid = Math.min(0, ...playerAt(state, seat).plays.map((play) => play.uid)) - 1;
  return { kind: 'bonus', seat, uid, key, choice };
}

/** Every play that would be accepted from a player whose turn it is. */
export function possiblePlays(run: LanesRun, seat: number): Play[] {
  const player = playerAt(run.state, seat);
  const cards = unplayed(player, player.hand).flatMap((card) => LANE_INDICES.map((lane) => cardPlay(run, card, lane)));
  const potions = unplayed(player, player.potions).flatMap((potion) =>
    [null, ...LANE_INDICES].map((lane) => potionPlay(seat, potion, lane)),
  );
  const bonuses = run.content.bonuses
    .all()
    .flatMap(({ id, choices }) =>
      (choices ? choicesOf(run, seat, id) : [{ value: null }]).map(({ value }) => bonusPlay(run, seat, id, value)),
    );
  return [...cards, ...potions, ...bonuses].filter((play) => !refusalOf(run, play));
}

function ruleAgainst(run: LanesRun, play: Play): Refusal | undefined {
  const { seat, key } = play;
  switch (play.kind) {
    case 'card':
      if (play.cost > energyLeft(playerAt(run.state, seat))) return refuse('Not enough energy', 'no-energy');
      return freePlaces(run, seat, play.lane) > 0 ? undefined : refuse('Location is full for this player', 'lane-full');
    case 'potion': {
      const thrown = run.content.potions.resolve(key).target === 'lane';
      if (thrown === (play.lane !== null)) return undefined;
      return refuse(thrown ? 'Choose a lane for this potion' : 'This potion takes no lane', 'bad-target');
    }
    case 'bonus': {
      const entry = run.content.bonuses.get(key);
      if (!entry || piecesLeft(run, seat, key) < entry.pieces) return refuse('Not enough pieces', 'no-pieces');
      if (!entry.choices || chosen(run, seat, key, play.choice)) return undefined;
      return refuse("That is not one of this card's choices", 'bad-choice');
    }
  }
}
