// What the rules show and accept: a seat's view, its cues, the actions and the catalogue.
import type { Json } from 'modloom';

export const LANES = 3;
export const ROUNDS = 4;
export const TURN_SECONDS = 60;
export const DECK_SIZE = 8;
export const MAX_COPIES = 2;
export const OPENING_HAND = 5;
export const HAND_LIMIT = 7;
/** How many cards one player may have in one lane. */
export const SIDE_LIMIT = 4;
export const RARITIES = ['common', 'uncommon', 'rare', 'epic', 'legendary'] as const;

export type Rarity = (typeof RARITIES)[number];

/** How a number differs from the printed one. `upgraded` is by an upgrade alone. */
export type Tone = 'raised' | 'lowered' | 'upgraded';

/** A run of text. One that shows a named value has its name in `value`. */
export type Segment = { text: string; value?: string; tone?: Tone };

/** A line of rules text. One that a modifier wrote has its id. */
export type Line = { segments: Segment[]; modifier?: string };

/** What is printed on a card. */
export type CardFace = {
  /** The content id, such as `cinder-pup` or `some-mod:owl`. Decks are lists of these. */
  id: string;
  /** Fixed for good, from 1 up. Only the game's own cards have one. */
  number?: number;
  name: string;
  /** The id of an element. */
  element: string;
  rarity: Rarity;
  cost: number;
  power: number;
  /** `lines` as plain text. */
  description: string;
  lines: Line[];
  flavor: string;
  /** A short name for what the card does, or '' when it does nothing. */
  effect: string;
  /** The first of its named values, or 0. */
  effectValue: number;
  /** One emoji. */
  artSymbol: string;
};

/** A card in a match. `cost`, `power` and the text are as they stand now. */
export type CardView = CardFace & {
  uid: number;
  printed: { cost: number; power: number };
  upgrades: number;
  /** Its abilities and modifiers do nothing. */
  silenced: boolean;
};

export type HandCard = CardView & {
  /** By lane: its text were it played there, and why it cannot be, if so. */
  lanes: { lines: Line[]; refusal?: string }[];
};

export type SideView = { power: number; cards: CardView[] };

/** `sides` is by seat, and holds revealed cards only. */
export type LaneView = { index: number; name: string; sides: SideView[] };

export type PotionView = {
  uid: number;
  id: string;
  name: string;
  artSymbol: string;
  color: string;
  potency: number;
  description: string;
  lines: Line[];
  /** Whether `drink` needs a lane. */
  target: 'lane' | 'none';
};

/** A kind of bonus card, and how much of it the player has gathered. */
export type BonusView = {
  id: string;
  mod: string;
  name: string;
  artSymbol: string;
  description: string;
  /** Whole cards that can be played now. */
  whole: number;
  /** Pieces towards the next card, out of `piecesNeeded`. */
  pieces: number;
  piecesNeeded: number;
  /** The rounds for which it stays in force; 0 acts once. */
  duration: number;
  /** When there are any, `playBonus` needs one's `value`. Offer them if no client half asks for the choice. */
  choices: { label: string; value: Json }[];
};

/** A bonus card in force, which both players see. */
export type ActiveBonus = {
  id: string;
  seat: number;
  name: string;
  artSymbol: string;
  description: string;
  /** The label of what was chosen, or ''. */
  choice: string;
  roundsLeft: number;
};

/** One of the player's own plays of this round. `takeBack` takes its `uid`. */
export type PendingView = { uid: number } & (
  | { kind: 'card'; lane: number; card: CardView }
  | { kind: 'potion'; lane?: number; potion: PotionView }
  | { kind: 'bonus'; id: string; name: string; artSymbol: string; choice: Json }
);

/** The opponent's `energy` and `handSize` are those from before their hidden plays. */
export type PlayerView = {
  seat: number;
  name: string;
  controller: 'human' | 'bot' | 'built-in';
  energy: number;
  maxEnergy: number;
  handSize: number;
  deckSize: number;
  submitted: boolean;
};

/** `winner` is a seat, or null for a draw. */
export type Ending = { winner: number | null; by: 'lanes' | 'power' | 'draw' | 'concession' };

/** All that one seat sees. */
export type View = {
  seat: number;
  round: number;
  maxRounds: number;
  phase: 'playing' | 'ended';
  /** The seat whose plays are revealed first this round. */
  revealFirst: number;
  self: PlayerView;
  opponent: PlayerView;
  /** Without the cards that are pending. */
  hand: HandCard[];
  pending: PendingView[];
  lanes: LaneView[];
  potions: PotionView[];
  bonuses: BonusView[];
  activeBonuses: ActiveBonus[];
  ending?: Ending;
};

/** Things that happen, in order. Those marked private reach only `seat`. */
export type LanesCue =
  | { type: 'matchStarted' }
  | { type: 'roundStarted'; round: number; revealFirst: number }
  /** Private. */
  | { type: 'drew'; seat: number; card: CardView }
  /** Private: the hand was full, so the card is lost. */
  | { type: 'burned'; seat: number; card: CardView }
  /** Private, and for bots alone: the hand after any change. */
  | { type: 'hand'; seat: number; cards: CardView[] }
  /** Private: `seat` is shown these cards of the opponent's hand. */
  | { type: 'peeked'; seat: number; cards: CardView[] }
  /** Private: a play did not happen, and what was played is the player's again. */
  | { type: 'skipped'; seat: number; name: string; reason: string }
  | { type: 'revealed'; seat: number; lane: number; card: CardView }
  /** A card's ability, or a modifier's, has gone off. */
  | { type: 'ability'; seat: number; lane: number; card: CardView; effect: string; text: string }
  | { type: 'destroyed'; seat: number; lane: number; card: CardView }
  | { type: 'drank'; seat: number; lane?: number; potion: PotionView }
  | { type: 'bonusPlayed'; seat: number; bonus: ActiveBonus }
  /** The lane as it stands at this point of the reveal. */
  | { type: 'laneChanged'; lane: LaneView }
  | ({ type: 'matchEnded' } & Ending);

/** The round that a move is meant for. One that arrives after it is refused, and not taken for a move of the next. */
export type Dated = { round?: number | undefined };

/** The arguments of each action. Giving up is the platform's `concede`. */
export type LanesActions = {
  /** Names the card by one of its `uid`, its content id `card`, or its `index` in `View.hand`. */
  play: { lane: number; uid?: number; card?: string; index?: number } & Dated;
  drink: { uid: number; lane?: number } & Dated;
  playBonus: { id: string; choice?: Json } & Dated;
  takeBack: { uid: number } & Dated;
  endTurn: Dated;
};

/** `mod` is the id of the mod that added the entry, or null for the game's own. */
type Listed = { id: string; mod: string | null; name: string };

/** `collectible` is false for cards that only other cards make: no deck or pack holds them. */
export type CatalogueCard = CardFace & Listed & { collectible: boolean };

/** The answer to the query `catalogue`, which takes no arguments. */
export type Catalogue = {
  cards: CatalogueCard[];
  elements: (Listed & { color: string; artSymbol: string })[];
  modifiers: (Listed & { description: string })[];
  potions: (Listed & Omit<PotionView, 'uid'>)[];
  bonuses: (Listed & { artSymbol: string; description: string; pieces: number; weight: number; duration: number })[];
  /** Ready-made legal decks. */
  decks: (Listed & { cards: string[] })[];
};
