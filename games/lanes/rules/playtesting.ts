import { sum } from 'es-toolkit';
import { type BotSupport, type GameAction, type Json, type Optional, type Refusal, refuse } from 'modloom';
import * as z from 'zod';
import { actionFor } from './actions.js';
import { randomDeck } from './decks.js';
import { bestPlay, planRound } from './opponent.js';
import { outOfTurn } from './plays.js';
import { marginsOf } from './power.js';
import type { LanesRun, LanesTypes } from './run.js';
import { newCard, opponentOf, playerAt } from './state.js';
import { HAND_LIMIT } from './view.js';

/** About the power that a match's ten energy buys. Balance is judged in shares of a run, so a level one cannot be 0. */
const PAR = 20;
const WORTH_OF_A_WIN = 5;

/** How each kind of piece is handed to the player. */
const ENTRANCES = {
  cards: ({ api, seat }, id) => api.give(id, seat),
  modifiers: ({ api, seat }, id) => api.attach(api.hand(seat), id),
  potions: ({ api, seat }, id) => api.givePotion(id, seat),
  bonuses: ({ api, seat, content }, id) => api.givePieces(id, seat, content.bonuses.resolve(id).pieces),
} satisfies Record<string, (run: LanesRun, id: string) => unknown>;

const pieceArgs = z.strictObject({
  kind: z.enum(Object.keys(ENTRANCES) as (keyof typeof ENTRANCES)[]),
  id: z.string(),
});

/** A cheat, which is never among the legal actions and is refused in any match with seated players. */
export const introduce: GameAction<LanesTypes, z.infer<typeof pieceArgs>> = {
  args: pieceArgs,
  run(run, { kind, id }): Optional<Refusal> {
    if (!run.state.solo) return refuse('That can be done only when playing alone.');
    if (!run.content[kind].get(id)) return refuse(`There is no "${id}" in ${kind}.`, 'unknown-item');
    const refusal = outOfTurn(run, run.seat);
    if (refusal) return refusal;
    ENTRANCES[kind](run, id);
  },
};

/** What bots and playtests need to know of the game. */
export const playtesting: BotSupport<LanesTypes> = {
  kinds: Object.keys(ENTRANCES),
  decision: () => 'plan',
  redeal,
  options: (game, piece): Json => (piece ? {} : { deck: randomDeck(game) }),
  introduce(run, { kind, id }) {
    const fits = kind !== 'cards' || run.api.hand(run.seat).length < HAND_LIMIT;
    return kind in ENTRANCES && fits && !outOfTurn(run, run.seat)
      ? { name: 'introduce', args: { kind, id } }
      : undefined;
  },
  leanings: { takeBack: 0.05, endTurn: 0.1 },
  standIn(run) {
    const play = bestPlay(run, run.seat, () => 0);
    return play ? actionFor(play) : { name: 'endTurn' };
  },
  measure: (run) => PAR + sum(marginsOf(run, run.seat)) + (run.state.ending?.winner === run.seat ? WORTH_OF_A_WIN : 0),
};

/** A player knows what their own deck holds, but not its order, and nothing of what the opponent holds or has planned. */
function redeal(run: LanesRun): void {
  const { state, random, seat } = run;
  const [own, other] = [playerAt(state, seat), playerAt(state, opponentOf(seat))];
  const inOrder = own.deck.toSorted((a, b) => (a.key < b.key ? -1 : 1));
  own.deck = random.shuffle(inOrder).map(({ key }) => newCard(state, key, seat));
  const guessed = randomDeck(run).map((key) => newCard(state, key, opponentOf(seat)));
  other.hand = guessed.splice(0, other.hand.length);
  other.deck = guessed.splice(0, other.deck.length);
  Object.assign(other, { plays: [], potions: [], pieces: {} });
  if (other.submitted) planRound(run, opponentOf(seat));
}
