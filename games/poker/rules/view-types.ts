/** A number, or past what a double holds, text such as `1.5e412`. */
export type Score = number | string;

export type Phase = 'blinds' | 'round' | 'cashOut' | 'shop' | 'pack' | 'over';

/** Hints for drawing a piece of content. A page falls back on the id when there are none. */
export interface Art {
  /** The id of a declared image, for `assetUrl`. */
  asset?: string;
  /** The name of a drawing that the page has. */
  motif?: string;
  /** From 0 to 360. */
  hue?: number;
}

/** A piece of content, with its text ready to show. */
export interface Described {
  /** The content's id, such as `j_joker`, `m_glass`, `e_foil`, `Red` (a seal) or `lucky-seven:seven`. */
  key: string;
  name: string;
  text: string;
  art?: Art;
  /** The id of the mod that added it. The game's own content has none. */
  mod?: string;
}

/** A playing card. One that is face down has only `type`, `id`, `faceDown` and `forced`. */
export interface CardView {
  type: 'card';
  /** Unique among cards, jokers, consumables, tags and offers, for the whole run. */
  id: number;
  faceDown?: boolean;
  /** It must be part of the next play or discard. */
  forced?: boolean;
  /** `2` to `9`, `T`, `J`, `Q`, `K`, `A`. */
  rank?: string;
  /** `S`, `H`, `C`, `D`, or a mod's: see `PokerView.suits`. */
  suit?: string;
  /** Such as "Queen of Spades". */
  name?: string;
  chips?: number;
  /** Its enhancement hides its rank and suit. */
  blank?: boolean;
  debuffed?: boolean;
  enhancement?: Described;
  edition?: Described;
  seal?: Described;
}

/** A joker. One that is face down has a blank key, name and text. */
export interface JokerView extends Described {
  type: 'joker';
  id: number;
  /** `common`, `uncommon`, `rare`, `legendary`, or a mod's. */
  rarity: Described;
  edition?: Described;
  /** `eternal`, `perishable`, `rental`. */
  stickers: Described[];
  debuffed?: boolean;
  faceDown?: boolean;
  /** Absent while it is face down, since it would tell which joker this is. */
  sellValue?: number;
  canSell: boolean;
}

export interface ConsumableView extends Described {
  type: 'consumable';
  id: number;
  /** `Tarot`, `Planet`, `Spectral`, or a mod's. */
  kind: Described;
  edition?: Described;
  /** How many cards of the hand must be selected to use it. */
  targets?: { min: number; max: number };
  /** Why it cannot be used now, whatever is selected. */
  unusable?: string;
  sellValue: number;
  canSell: boolean;
}

export interface VoucherView extends Described {
  type: 'voucher';
  id: number;
}

export interface PackView extends Described {
  type: 'pack';
  id: number;
  size: number;
  picks: number;
}

export type ItemView = CardView | JokerView | ConsumableView | VoucherView | PackView;

/** Something in the shop or in an open pack, where its price is 0. */
export interface OfferView {
  item: ItemView;
  price: number;
  /** Why it cannot be bought or picked now. */
  blocked?: string;
  /** A consumable that `buy` with `use: true` would accept. */
  canUse?: boolean;
}

export interface BlindView extends Described {
  slot: 'small' | 'big' | 'boss';
  status: 'upcoming' | 'current' | 'beaten' | 'skipped';
  target: Score;
  reward: number;
  /** What skipping it gives. */
  tag?: Described;
  /** Its effect has been switched off. */
  disabled?: boolean;
}

export interface HandView extends Described {
  level: number;
  chips: number;
  mult: number;
  played: number;
}

/** How mods have dressed the table. Each part is the id of an image, for `assetUrl`, or a colour such as `#1a2b3c`. */
export interface SkinView {
  back?: string;
  border?: string;
  background?: string;
  /** Images of whole playing cards, by suit and rank: `H_A`. */
  faces?: Record<string, string>;
}

/** All that the page draws. */
export interface PokerView {
  phase: Phase;
  seed: string;
  deck: Described;
  stake: Described;
  challenge?: Described;
  skin?: SkinView;
  ante: number;
  finalAnte: number;
  round: number;
  money: number;
  /** `won` comes with the phase `over`, and the action `endless` plays on. */
  outcome?: 'won' | 'lost';
  /** Small, big and boss. */
  blinds: BlindView[];
  /** The one being played, in the phases `round` and `cashOut`, and after a loss. */
  blind?: BlindView;
  score: Score;
  handsLeft: number;
  discardsLeft: number;
  handSize: number;
  /** The most cards in one play or discard. */
  maxSelected: number;
  sortedBy: 'rank' | 'suit';
  /** In a round, and in a pack whose cards need targets. */
  hand: CardView[];
  jokers: JokerView[];
  jokerSlots: number;
  consumables: ConsumableView[];
  consumableSlots: number;
  vouchers: Described[];
  tags: (Described & { id: number })[];
  /** Best first. Secret hands appear once played. */
  hands: HandView[];
  drawPileSize: number;
  /** The whole deck by suit and rank. `unseen` cards are in the draw pile or face down. Their ids are not the real ones. */
  cards: (CardView & { unseen: boolean })[];
  suits: (Described & { symbol: string })[];
  /** In the phase `cashOut`. */
  payout?: { rows: { label: string; money: number }[]; total: number };
  /** In the phase `shop`, and behind a pack bought there. */
  shop?: { cards: OfferView[]; vouchers: OfferView[]; packs: OfferView[]; rerollCost: number };
  /** In the phase `pack`. */
  pack?: Described & { picksLeft: number; cards: OfferView[] };
  /** What is allowed now. `play` and `discard` still need a selection. */
  can: Record<'select' | 'skip' | 'rerollBoss' | 'play' | 'discard' | 'reroll' | 'endless', boolean>;
  /** Present when a voucher allows rerolling the boss. */
  bossRerollCost?: number;
  stats: { handsPlayed: number; cardsDiscarded: number; skips: number; bestHand: Score };
}

/** What `newRun` takes as `options`. The query `choices` lists decks, stakes and challenges. */
export interface PokerOptions {
  /** `b_red` unless given. */
  deck?: string;
  /** `stake_white` unless given. */
  stake?: string;
  /** A challenge to play. It may bring its own deck and stake. */
  challenge?: string;
  /** Ids to keep out of the pools. */
  locked?: string[];
}

/** The arguments of each action. Cards and items are named by their `id`, never by position. */
export interface PokerActions {
  select: undefined;
  skip: undefined;
  rerollBoss: undefined;
  play: { cards: number[] };
  discard: { cards: number[] };
  sort: { by: 'rank' | 'suit' };
  /** `order` has every id of the area once. */
  rearrange: { area: 'hand' | 'jokers' | 'consumables'; order: number[] };
  cashOut: undefined;
  /** A card, voucher or pack of the shop. With `use`, a consumable is used at once and needs no slot. */
  buy: { id: number; use?: boolean };
  reroll: undefined;
  nextRound: undefined;
  sell: { id: number };
  use: { id: number; cards?: number[] };
  /** Takes from the open pack. A consumable is used at once, on `cards`. */
  pick: { id: number; cards?: number[] };
  skipPack: undefined;
  endless: undefined;
}

/** The answer to the query `preview`, `{ cards: number[] }`. It is `null` when a card is face down or none is given. */
export interface HandPreview {
  hand: HandView;
  /** The ids of the cards that would score. */
  scoring: number[];
  /** The blind would not let this hand score. */
  forbidden: boolean;
}

/** A few words or a number in a note. */
export interface NotePart {
  text: string;
  tone?: 'chips' | 'mult' | 'xMult' | 'money' | 'odds' | 'muted';
  /** `#rrggbb`, in place of the tone's. */
  colour?: string;
}

/** What is written under a joker: rows from top to bottom, then the reminder in small print. */
export interface Note {
  rows: NotePart[][];
  reminder?: string;
  /** Colours are `#rrggbb`. */
  style?: { colour?: string; background?: string; border?: string; size?: 'small' | 'normal' | 'large' };
}

/** The answer to the query `notes`, `{ cards: number[] }`, by the `id` of a joker that is owned or on offer. */
export type Notes = Record<number, Note>;

/** The answer to the query `choices`. */
export interface Choices {
  decks: Described[];
  stakes: Described[];
  challenges: Described[];
}

/** What an effect came from. Cards, jokers, consumables and tags have an `id`. */
export interface Source {
  type: 'card' | 'joker' | 'consumable' | 'tag' | 'voucher' | 'blind' | 'deck' | 'stake' | 'mod';
  id?: number;
}

/** Cards were played, and are now face up. `effect` cues follow, then `scored`. */
export type PlayedCue = { type: 'played'; cards: CardView[]; scoring: number[]; hand: HandView };

/** One thing fired. It has one of `chips`, `mult`, `xMult`, `money` or `message`. It also comes outside scoring. */
export type EffectCue = {
  type: 'effect';
  source: Source;
  /** The playing card that a joker answered to. */
  card?: number;
  chips?: number;
  mult?: number;
  xMult?: number;
  money?: number;
  message?: string;
  /** Chips and mult after this step, while a hand is being scored. */
  running?: { chips: Score; mult: Score };
};

/** `score` is this hand's, and `total` the round's so far. */
export type ScoredCue = { type: 'scored'; chips: Score; mult: Score; score: Score; total: Score };

export type PokerCue =
  | PlayedCue
  | EffectCue
  | ScoredCue
  | { type: 'discarded'; cards: number[] }
  | { type: 'destroyed'; ids: number[] }
  | { type: 'levelled'; hand: HandView };
