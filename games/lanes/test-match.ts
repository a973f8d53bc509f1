import type { Cue } from 'modloom';
import { type StartOptions, startRun, type TestRun } from 'modloom/testing';
import base from './content/index.js';
import lanes, { type Card, type LanesTypes, type View } from './index.js';
import { newCard, playerAt } from './rules/state.js';

export type Match = TestRun<LanesTypes, View>;

const PLAYERS = ['North', 'South'].map((name) => ({ name, controller: 'human' }));

/** A match of two people, as it is dealt. */
export function newMatch(options: StartOptions<LanesTypes> = {}): Promise<Match> {
  return startRun(lanes, { base, seed: 'EXAMPLE', options: { players: PLAYERS }, ...options });
}

/** A match with empty hands, in which seat 0 reveals first. */
export async function bareMatch(options: StartOptions<LanesTypes> = {}): Promise<Match> {
  const match = await newMatch(options);
  match.state.revealFirst = 0;
  for (const player of match.state.players) player.hand = [];
  return match;
}

/** Puts a card in a player's hand. */
export function hold({ state }: Match, seat: number, key: string): Card {
  const card = newCard(state, key, seat);
  playerAt(state, seat).hand.push(card);
  return card;
}

/** Plays a card from nowhere, with energy that is found for it. */
export function play(match: Match, seat: number, key: string, lane: number): Card {
  const card = hold(match, seat, key);
  playerAt(match.state, seat).energy += match.api.cost(card);
  match.as(seat).act('play', { uid: card.uid, lane });
  return card;
}

/** Ends both turns, and returns the cues that seat 0 gets. */
export function reveal(match: Match): Cue[] {
  match.as(1).act('endTurn');
  return match.as(0).act('endTurn');
}

/** Each lane's power, written as `2-0 0-0 4-6`. */
export function score(match: Match): string {
  return match
    .view()
    .lanes.map(({ sides }) => sides.map(({ power }) => power).join('-'))
    .join(' ');
}
