import type { PollOptions } from './poll-types.js';
import type { RuleName } from './rule-book.js';
import type { Card, Consumable, Face, HandRecord, Joker, Pack, PokerState, Tag, Voucher } from './state.js';
import type { Trial, TrialOptions } from './trial-types.js';

/** What a hook does, as data. The parts take effect in this order. */
export interface Effect {
  chips?: number;
  mult?: number;
  money?: number;
  xMult?: number;
  /** A word or two to show over its source. */
  message?: string;
  /** The joker or tag is used up and goes. */
  spent?: boolean;
}

/** The cards of a play, and what they make. */
export interface Play {
  /** The id of the best hand in them. */
  hand: string;
  cards: readonly Card[];
  scoring: readonly Card[];
  /** Whether they hold this hand, best or not: a full house holds a `pair`. */
  contains(hand: string): boolean;
  /** The blind's effect has acted on this play. */
  blindActed: boolean;
}

/** `mod.game`, and `game` in every hook. */
export interface PokerApi {
  /** Read it from here each time: a preview swaps it. */
  readonly state: PokerState;
  /** A rule as it stands, with all that changes it. */
  rule(name: RuleName): number;
  /** Adds to a rule for the rest of the run, or until this round or shop is over. */
  adjust(name: RuleName, by: number, span?: 'lasting' | 'passing'): void;
  apply(effect: Effect): void;
  /** Calls every `signalled` hook. */
  signal(name: string): void;

  /** The next number of a named stream of the seed, from 0 up to 1. */
  draw(stream: string): number;
  /** A chance of 1 in `odds`, which the rule `luck` improves. */
  chance(stream: string, odds: number): boolean;
  pick<T>(stream: string, list: readonly T[]): T | undefined;
  /** As `pick`, for entries of content of one `type`: it follows their weights, and passes over what is banned. */
  pickEntry<T extends { id: string }>(stream: string, type: string, entries: readonly T[]): T | undefined;
  /** As `pick`, for cards or jokers, whatever order they are in. */
  pickItem<T extends { serial: number }>(stream: string, items: readonly T[]): T | undefined;
  /** A copy in the order that `pickItem` uses, for picking several times from the same items. */
  oldestFirst<T extends { serial: number }>(items: readonly T[]): T[];
  shuffled<T extends { serial: number }>(stream: string, items: readonly T[]): T[];
  /** The key of something picked by weight. Nothing when its chance fails, or nothing fits. */
  poll(options: PollOptions): string | undefined;
  /** Often nothing, unless `guaranteed`. `boost` multiplies the chance. */
  rollEdition(
    stream: string,
    options?: { guaranteed?: boolean; boost?: number; forCard?: boolean },
  ): string | undefined;
  rollEnhancement(source: string): string | undefined;
  rollSeal(stream: string): string | undefined;
  rollFace(stream: string): Face;
  /** The key of a voucher that is neither owned nor on show, if any is left. */
  rollVoucher(stream: string): string | undefined;

  /** Every playing card that the player has. */
  deck(): Card[];
  /** Nothing for a card whose enhancement hides its rank. */
  rankOf(card: Card): string | undefined;
  /** Counts wild cards and suits that stand for each other. A debuffed card has no suit. */
  isSuit(card: Card, suit: string): boolean;
  /** As `isSuit`, but a debuffed card keeps its own suit, as it does in a flush. */
  showsSuit(card: Card, suit: string): boolean;
  /** A debuffed card is no face card. */
  isFace(card: Card): boolean;
  /** What these cards would make if they were played. */
  playOf(cards: readonly Card[]): Play | undefined;
  record(hand: string): Readonly<HandRecord>;
  /** The ids of the hands that the player knows of, best first. */
  visibleHands(): string[];
  /** An entry's name in the player's language. */
  nameOf(kind: 'jokers' | 'consumables' | 'hands' | 'ranks' | 'suits' | 'enhancements', id: string): string;
  levelUp(hand: string, by?: number): void;

  /** These make an item that is nowhere yet: `add` it. `source` names the streams that choose it. */
  makeCard(card: Face & Pick<Card, 'enhancement' | 'edition' | 'seal'>): Card;
  makeJoker(options: { key?: string; rarity?: string; source?: string; soldIn?: 'shop' | 'pack' }): Joker;
  makeConsumable(options: { key: string } | { kind: string; source: string; inPack?: boolean }): Consumable;
  makeTag(key: string): Tag;
  makeVoucher(key: string): Voucher;
  makePack(key: string): Pack;
  copy<T extends Card | Joker | Consumable | Tag>(item: T): T;
  /** Free slots. `add` does not check them. */
  room(area: 'jokers' | 'consumables'): number;
  /** Gives the player something. A card goes under the draw pile, or into the hand. */
  add(item: Card | Joker | Consumable | Tag | Voucher, to?: 'hand'): void;
  /** Returns false when it is gone already, or `isPermanent`. */
  destroy(item: Card | Joker | Consumable | Tag): boolean;
  /** Whether a sticker keeps it from being sold or destroyed. */
  isPermanent(joker: Joker): boolean;
  /** Stops a joker from working until the blind is over, or lets it work again. */
  debuff(joker: Joker, debuffed: boolean): void;
  sellValue(item: Joker | Consumable): number;
  /** Turns it face down until the blind is over. */
  conceal(item: Card | Joker): void;
  /** Discards cards of the hand without using up a discard. */
  discard(cards: readonly Card[]): void;

  /**
   * What each joker would do if the cards with these ids were played. A trial runs on a copy, and reads no random
   * stream and nothing face down. There is none when they could not be played, or one of them is face down.
   */
  tryPlay(cards: readonly number[]): Trial | undefined;
  tryDiscard(cards: readonly number[]): Trial | undefined;
  /** What each joker would give on its own turn whatever is played, now or in the next round. */
  tryAnyHand(options?: TrialOptions): Trial;
  /** What each joker would do and pay if this round, or the next, were won as things stand. */
  tryRoundEnd(options?: TrialOptions): Trial;

  /** Whether the blind being played, or just beaten, is a boss. */
  atBoss(): boolean;
  /** Switches off the boss being played. Returns whether there was one to switch off. */
  disableBoss(): boolean;
  rerollBoss(): void;
  openPack(key: string): void;
}
