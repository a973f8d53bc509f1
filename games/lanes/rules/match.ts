// Setting a match up, and what the platform asks of it.
import { type MatchRules, type Modding, type Refusal, refuse } from 'modloom';
import * as z from 'zod';
import { givePieces } from './bonuses.js';
import { faultOfDeck, randomDeck, readyDecks } from './decks.js';
import { commit, finish, startRound } from './round.js';
import type { LanesRun, LanesTypes } from './run.js';
import { type LanesState, newCard, opponentOf, playerAt, SEATS } from './state.js';
import { tell } from './telling.js';
import { TURN_SECONDS } from './view.js';

const deck = z.array(z.string()).max(100);

const player = z.object({
  name: z.string(),
  controller: z.enum(['human', 'bot', 'built-in']),
  loadout: z.object({ deck: deck.optional() }).nullish(),
});

/** Without `players`, one person plays `deck` against the built-in opponent. */
export const options = z.object({ players: z.array(player).length(SEATS.length).optional(), deck: deck.optional() });

export function setup(game: Modding<LanesTypes>, given: z.output<typeof options>): LanesState | Refusal {
  const seated = given.players ?? [
    { name: game.text('you', {}, 'You'), controller: 'human', loadout: { deck: given.deck } },
    { name: game.text('opponent', {}, 'The Tollkeeper'), controller: 'built-in' },
  ];
  const state: LanesState = {
    round: 0,
    revealFirst: game.random.int(0, 1),
    revealing: false,
    players: [],
    board: [],
    bonuses: [],
    lastUid: 0,
    solo: given.players === undefined,
    ending: null,
  };
  for (const [seat, { name, controller, loadout }] of seated.entries()) {
    const fault = loadout?.deck && faultOfDeck(game, loadout.deck);
    if (fault) return refuse(fault, 'bad-deck');
    const keys = loadout?.deck ?? game.random.pick(readyDecks(game))?.cards ?? randomDeck(game);
    const deck = keys.map((key) => newCard(state, key, seat));
    state.players.push({
      name,
      controller,
      deck,
      energy: 0,
      hand: [],
      potions: [],
      pieces: {},
      plays: [],
      submitted: false,
    });
  }
  return state;
}

export function start(run: LanesRun): void {
  const { state } = run;
  const decks = state.players.map(({ deck }) => deck.map(({ key }) => key));
  run.fire.matchCreated({ decks });
  for (const seat of SEATS) {
    // The cards are numbered after the shuffle, or a revealed one's uid would tell of its place in the deck's list.
    playerAt(state, seat).deck = run.random.shuffle(decks[seat] ?? []).map((key) => newCard(state, key, seat));
    for (const { id, initialPieces } of run.content.bonuses.all()) givePieces(run, seat, id, initialPieces);
  }
  tell(run, () => ({ type: 'matchStarted' }));
  run.fire.matchStarted();
  startRound(run);
}

export const match: MatchRules<LanesTypes> = {
  seats: SEATS.length,
  turn: ({ state }) =>
    state.ending
      ? undefined
      : {
          number: state.round,
          seconds: TURN_SECONDS,
          waiting: SEATS.filter((seat) => !playerAt(state, seat).submitted),
        },
  timeUp(run) {
    if (!run.state.ending) commit(run, SEATS);
  },
  concede(run) {
    if (!run.state.ending) finish(run, { winner: opponentOf(run.seat), by: 'concession' });
  },
  result({ state: { ending } }) {
    if (!ending) return undefined;
    return {
      winners: ending.winner === null ? [] : [ending.winner],
      ...(ending.by === 'concession' && { conceded: true }),
    };
  },
};

/** A draw is no win. */
export function outcome({ state, seat }: LanesRun): 'won' | 'lost' | undefined {
  if (!state.ending) return undefined;
  return state.ending.winner === seat ? 'won' : 'lost';
}
