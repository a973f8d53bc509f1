// What a player can do.
import { type Action, type GameAction, type Optional, type Refusal, refuse } from 'modloom';
import * as z from 'zod';
import { bonusPlay, cardPlay, outOfTurn, possiblePlays, potionPlay, refusalOf } from './plays.js';
import { costOf } from './power.js';
import { commit, laneIndex } from './round.js';
import type { LanesRun, LanesTypes } from './run.js';
import { type Contestant, type Play, playerAt, unplayed } from './state.js';
import { showHand } from './telling.js';
import type { Dated, LanesActions } from './view.js';

const LONGEST_CHOICE = 1000;

const dated = z.strictObject({ round: z.int().optional() });

const playArgs = dated
  .extend({ lane: laneIndex, uid: z.int().optional(), card: z.string().optional(), index: z.number().optional() })
  .refine(({ uid, card, index }) => (uid ?? card ?? index) !== undefined, 'name the card by uid, card or index');

const choice = z
  .json()
  .refine((value) => JSON.stringify(value).length <= LONGEST_CHOICE, `is over ${LONGEST_CHOICE} characters`);

export const actions: { [Name in keyof LanesActions]: GameAction<LanesTypes, LanesActions[Name]> } = {
  play: {
    args: playArgs,
    run: inTurn((run, player, { lane, uid, card: key, index }) => {
      const hand = unplayed(player, player.hand);
      if (uid === undefined && key === undefined) {
        const card = hand[index ?? -1];
        return card ? plan(run, cardPlay(run, card, lane)) : refuse('Invalid hand index', 'bad-index');
      }
      const copies = hand.filter((card) => (uid === undefined ? card.key === key : card.uid === uid));
      const [card] = copies.toSorted((a, b) => costOf(run, a) - costOf(run, b));
      return card ? plan(run, cardPlay(run, card, lane)) : refuse('Requested card is no longer in hand', 'not-in-hand');
    }),
  },
  drink: {
    args: dated.extend({ uid: z.int(), lane: laneIndex.optional() }),
    run: inTurn((run, player, { uid, lane }) => {
      const potion = unplayed(player, player.potions).find((held) => held.uid === uid);
      return potion
        ? plan(run, potionPlay(run.seat, potion, lane ?? null))
        : refuse('You have no such potion', 'no-potion');
    }),
  },
  playBonus: {
    args: dated.extend({ id: z.string(), choice: choice.optional() }),
    run: inTurn((run, _player, { id, choice }) => plan(run, bonusPlay(run, run.seat, id, choice ?? null))),
  },
  takeBack: {
    args: dated.extend({ uid: z.int() }),
    run: inTurn((run, player, { uid }) => {
      const play = player.plays.find((pending) => pending.uid === uid);
      if (!play) return refuse('That is not one of your pending plays', 'not-pending');
      player.plays = player.plays.filter((pending) => pending !== play);
      if (play.kind === 'card') showHand(run, run.seat);
    }),
  },
  endTurn: { args: dated, run: inTurn((run) => commit(run, [run.seat])) },
};

export function legal(run: LanesRun): Action[] {
  if (outOfTurn(run, run.seat)) return [];
  const takeBacks = playerAt(run.state, run.seat).plays.map(({ uid }) => ({ name: 'takeBack', args: { uid } }));
  return [...possiblePlays(run, run.seat).map(actionFor), ...takeBacks, { name: 'endTurn' }];
}

export function actionFor(play: Play): Action {
  if (play.kind === 'bonus') return { name: 'playBonus', args: { id: play.key, choice: play.choice } };
  const { uid, lane } = play;
  return { name: play.kind === 'card' ? 'play' : 'drink', args: lane === null ? { uid } : { uid, lane } };
}

function inTurn<Args extends Dated>(
  act: (run: LanesRun, player: Contestant, args: Args) => Optional<Refusal>,
): GameAction<LanesTypes, Args>['run'] {
  return (run, args) => outOfTurn(run, run.seat, args?.round) ?? act(run, playerAt(run.state, run.seat), args);
}

function plan(run: LanesRun, play: Play): Optional<Refusal> {
  const refusal = refusalOf(run, play);
  if (refusal) return refusal;
  playerAt(run.state, play.seat).plays.push(play);
  if (play.kind === 'card') showHand(run, play.seat);
}
