import { decide, modify, notify, turnEvents } from 'modloom';
import type { Card, Order, OrderResult, Play } from './state.js';
import type { Ending } from './view.js';

type ValueQuestion = {
  card: Card;
  /** The id of the card or the modifier that has the value. */
  source: string;
  name: string;
  lane: number | null;
  target: Card | undefined;
};

export const events = {
  ...turnEvents<Order, OrderResult, { decks: string[][] }>(),
  roundStarted: notify<{ round: number }>('Cards have been drawn, and the players are about to plan.'),
  roundEnded: notify<{ round: number }>('Every order and every end-of-round ability has had its turn.'),
  matchEnded: notify<Ending>('The match is over.'),
  cardDrawn: notify<{ card: Card }>('A card has come into a hand.'),
  cardBurned: notify<{ card: Card }>('A card has been lost to a full hand.'),
  cardRevealed: notify<{ card: Card; lane: number }>('A played card has been turned over, and its abilities have run.'),
  cardDestroyed: notify<{ card: Card; lane: number }>('A card has been destroyed.'),
  energy: modify<number, { seat: number; round: number }>("A player's energy for a round."),
  cardCost: modify<number, { card: Card }>('What a card costs. Change nothing here.'),
  cardValue: modify<number, ValueQuestion>('A named value, after its own calculation. Change nothing here.'),
  potency: modify<number, { seat: number; potion: string }>("A potion's potency. Change nothing here."),
  piecesWon: modify<number, { seat: number; lanesLed: number }>(
    'How many pieces a player wins by weight after a round.',
  ),
  playRefused: decide<string, { play: Play }>('Why a play that the rules allow cannot be made. Change nothing here.'),
};
