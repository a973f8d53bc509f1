import type { RuleChanges } from './rule-book.js';
import type { Phase, Score } from './view-types.js';

/** What one joker, tag, sticker or blind remembers. It is saved with the run. */
export type Memory = Record<string, number | string>;

interface Made {
  /** How actions and the page name it. It changes when it is turned face down, so that it gives nothing away. */
  id: number;
  /** When it was made. Shuffles and picks start from this order. */
  serial: number;
}

/** A rank and a suit. */
export interface Face {
  rank: string;
  suit: string;
}

/** A playing card. */
export interface Card extends Made, Face {
  type: 'card';
  /** The suit it was made with, which breaks ties when the hand is sorted. */
  firstSuit: string;
  enhancement?: string;
  edition?: string;
  seal?: string;
  /** Chips that it has gained for good. */
  bonus: number;
  debuffed: boolean;
  faceDown: boolean;
  playedThisAnte: boolean;
}

/** A joker in the run. What it does is in the entry of `jokers` that `key` names. */
export interface Joker extends Made {
  type: 'joker';
  key: string;
  memory: Memory;
  edition?: string;
  stickers: { key: string; memory: Memory }[];
  /** Added to its sell value. */
  bonusValue: number;
  /** Does nothing until the blind is over. */
  debuffed: boolean;
  /** Does nothing for good. */
  expired: boolean;
  faceDown: boolean;
}

/** A tarot, planet or other card that is used once. */
export interface Consumable extends Made {
  type: 'consumable';
  key: string;
  edition?: string;
  bonusValue: number;
}

export interface Tag extends Made {
  type: 'tag';
  key: string;
  memory: Memory;
}

export interface Voucher extends Made {
  type: 'voucher';
  key: string;
}

export interface Pack extends Made {
  type: 'pack';
  key: string;
}

/** Something that can be bought. */
export type Item = Card | Joker | Consumable | Voucher | Pack;

export interface Offer {
  item: Item;
  free: boolean;
}

/** One of the three blinds of the ante. */
export interface Blind {
  type: 'blind';
  key: string;
  slot: 'small' | 'big' | 'boss';
  status: 'upcoming' | 'current' | 'beaten' | 'skipped';
  memory: Memory;
  disabled: boolean;
  tag?: Tag;
}

export interface HandRecord {
  level: number;
  played: number;
  playedThisRound: number;
}

export interface Shop {
  cards: Offer[];
  vouchers: Offer[];
  packs: Offer[];
  paidRerolls: number;
  freeRerolls: number;
}

/** The whole of a run, as plain data. */
export interface PokerState {
  seed: string;
  seedHash: number;
  streams: Record<string, number>;
  lastId: number;
  deck: string;
  stake: string;
  challenge?: string;
  locked: string[];

  phase: Phase;
  outcome?: 'won' | 'lost';
  endless: boolean;
  ante: number;
  round: number;
  money: number;
  /** Changes to the rules for the rest of the run. */
  lasting: RuleChanges;
  /** Changes to the rules until the round ends or the shop is left. */
  passing: RuleChanges;

  blinds: Blind[];
  /** The position in `blinds` of the one to be played, or just played. */
  at: number;
  timesChosen: Record<string, number>;
  bossRerolls: number;
  /** The voucher that this ante's shops offer. */
  anteVoucher?: string;

  target: Score;
  score: Score;
  /** Chips and mult so far, only while a hand is being scored. */
  tally?: { chips: Score; mult: Score };
  handsLeft: number;
  discardsLeft: number;
  /** Counts that a cheat has set after this round, which bots are shown until the next begins. */
  preset?: { round: number; hands?: number; discards?: number };
  /** In this round. A play or discard counts once it is over. */
  handsUsed: number;
  discardsUsed: number;
  /** The id of a card that must be part of the next play or discard. */
  forced?: number;
  sortedBy: 'rank' | 'suit';

  /** Dealt from the end. */
  drawPile: Card[];
  hand: Card[];
  /** Only while a hand is being scored. */
  played: Card[];
  discardPile: Card[];
  jokers: Joker[];
  consumables: Consumable[];
  vouchers: Voucher[];
  tags: Tag[];
  /** A hand that is absent is at level 1 and has not been played. */
  hands: Record<string, HandRecord>;
  /** How often each consumable has been used. */
  used: Record<string, number>;
  /** The serials of the jokers as the blind was selected, only while they answer to it. */
  lineUp?: number[];
  /** The key of the consumable whose effect is running. */
  using?: string;

  payout?: { label: string; money: number }[];
  shop?: Shop;
  pack?: { key: string; picksLeft: number; items: Item[]; returnTo: Phase };
  stats: {
    handsPlayed: number;
    cardsDiscarded: number;
    unusedDiscards: number;
    skips: number;
    packsStocked: number;
    startingCards: number;
    bestHand: Score;
  };
}
