// A match as plain data.
import type { Json } from 'modloom';
import type { Ending, PlayerView } from './view.js';

/** One copy of a card. */
export type Card = {
  uid: number;
  /** Its id among the content's `cards`. */
  key: string;
  seat: number;
  /** Null unless it is on the board. */
  lane: number | null;
  /** Power gained for good, or lost when below zero. */
  boost: number;
  /** Taken off its cost. */
  discount: number;
  upgrades: number;
  silenced: boolean;
  modifiers: { key: string; stacks: number }[];
};

export type Potion = { uid: number; key: string };

/** A bonus card that has been played. */
export type Bonus = { key: string; seat: number; choice: Json; label: string; roundsLeft: number };

/** What a player has decided on. The card, potion or pieces stay theirs until it is carried out. */
export type Play = { seat: number; uid: number } & (
  | { kind: 'card'; key: string; lane: number; cost: number }
  | { kind: 'potion'; key: string; lane: number | null }
  | { kind: 'bonus'; key: string; choice: Json }
);

/** One step of a reveal. Only mods give the order `summon`, which puts a new card into a lane. */
export type Order = Play | { kind: 'summon'; seat: number; key: string; lane: number };

/** What an order is about to do. Each kind reads the fields that it has a use for. */
export type OrderResult = {
  /** Where a card lands or a potion is thrown. */
  lane: number | null;
  /** Power that a card gains as it lands. */
  boost: number;
  potency: number;
  /** The rounds that a bonus card lasts. */
  duration: number;
};

export type Contestant = {
  name: string;
  controller: PlayerView['controller'];
  /** This round's energy, before any is spent. */
  energy: number;
  /** The top card is the first. */
  deck: Card[];
  hand: Card[];
  potions: Potion[];
  /** Pieces of bonus cards, by id, those of whole cards included. */
  pieces: Record<string, number>;
  plays: Play[];
  submitted: boolean;
};

export type LanesState = {
  round: number;
  revealFirst: number;
  /** True while the round's plays are carried out, and so are no longer secret. */
  revealing: boolean;
  /** By seat. */
  players: Contestant[];
  /** The cards in all lanes, in the order in which they came. */
  board: Card[];
  bonuses: Bonus[];
  lastUid: number;
  /** Nobody else is playing, so cheats are allowed. */
  solo: boolean;
  ending: Ending | null;
};

export const SEATS = [0, 1];

export function opponentOf(seat: number): number {
  return 1 - seat;
}

export function playerAt({ players }: LanesState, seat: number): Contestant {
  const player = players[seat];
  if (!player) throw new RangeError(`There is no seat ${seat}: the seats are 0 and 1.`);
  return player;
}

export function cardsAt({ board }: LanesState, seat: number, lane: number | null): Card[] {
  return board.filter((card) => card.seat === seat && card.lane === lane);
}

/** Those of a player's cards or potions that are in none of their plays. */
export function unplayed<T extends { uid: number }>({ plays }: Contestant, items: T[]): T[] {
  return items.filter((item) => !plays.some(({ uid }) => uid === item.uid));
}

export function newCard(state: LanesState, key: string, seat: number): Card {
  const uid = ++state.lastUid;
  return { uid, key, seat, lane: null, boost: 0, discount: 0, upgrades: 0, silenced: false, modifiers: [] };
}
