import { hook, type Optional } from 'modloom';
import type { ZodCustom, ZodOptional } from 'zod';
import type { Effect, Play, PokerApi } from './api-types.js';
import type { RuleChanges } from './rule-book.js';
import type { Card, Consumable, Item, Joker, Memory, Offer, Pack, Tag } from './state.js';

/** An entry's numbers and names. Its text and its hooks both read them, so a patch changes both. */
export type Values = Record<string, number | string>;

/** What every hook gets. */
export interface Context<Self = unknown> {
  game: PokerApi;
  /** The joker, card, tag or blind that the hook belongs to. */
  self: Self;
  values: Values;
  /** Change it to remember something. A copy's changes are dropped, so growth is never doubled. */
  memory: Memory;
  /** Another joker is copying this one. */
  copied: boolean;
}

/** What a hook may be told of the moment at which it is called. */
export interface Moment {
  play?: Play;
  card?: Card;
  cards?: readonly Card[];
  item?: Item | Tag;
  offer?: Offer;
  index?: number;
  signal?: string;
}

export type Hook<Self, Detail = unknown, Result = Effect> = (context: Context<Self> & Detail) => Optional<Result>;

type OnPlay = { play: Play };
type OnCard = { card: Card };
type OnCards = { cards: readonly Card[] };

/** The hooks of all that can be in play: blinds, jokers, vouchers, decks and tags, which are called in that order. */
export interface PlayHooks<Self> {
  liveRules: Hook<Self, unknown, RuleChanges>;
  choosingBlind: Hook<Self>;
  blindSelected: Hook<Self>;
  roundStarted: Hook<Self>;
  handDealt: Hook<Self>;
  hides: Hook<Self, OnCard & { signal: 'first' | 'play' | 'discard' }, boolean>;
  debuffs: Hook<Self, OnCard, boolean>;
  cardsPlayed: Hook<Self, OnCards>;
  forbids: Hook<Self, OnPlay, boolean>;
  handForbidden: Hook<Self, OnPlay>;
  beforeScoring: Hook<Self, OnPlay>;
  scoringStarted: Hook<Self, OnPlay>;
  repeatsScored: Hook<Self, OnPlay & OnCard, number>;
  cardScored: Hook<Self, OnPlay & OnCard>;
  repeatsHeld: Hook<Self, OnCard, number>;
  cardHeld: Hook<Self, OnPlay & OnCard>;
  handScored: Hook<Self, OnPlay>;
  jokerScored: Hook<Self, OnPlay & { item: Joker }>;
  scoringEnded: Hook<Self, OnPlay>;
  destroysScored: Hook<Self, OnPlay & OnCard, boolean>;
  afterScoring: Hook<Self, OnPlay>;
  discarding: Hook<Self, OnCards>;
  cardDiscarded: Hook<Self, OnCard & OnCards>;
  discarded: Hook<Self, OnCards>;
  savesRun: Hook<Self, unknown, boolean>;
  roundEnded: Hook<Self>;
  payout: Hook<Self, unknown, number>;
  shopItem: Hook<Self, unknown, Item>;
  itemStocked: Hook<Self, { offer: Offer }>;
  makesFree: Hook<Self, { item: Item }, boolean>;
  shopEntered: Hook<Self>;
  shopRerolled: Hook<Self>;
  shopLeft: Hook<Self>;
  packItem: Hook<Self, { item: Pack; index: number }, Item>;
  packOpened: Hook<Self, { item: Pack }>;
  packSkipped: Hook<Self>;
  itemSold: Hook<Self, { item: Joker | Consumable }>;
  consumableUsed: Hook<Self, { item: Consumable }>;
  cardAdded: Hook<Self, OnCard>;
  cardDestroyed: Hook<Self, OnCard>;
  tagAdded: Hook<Self, { item: Tag }>;
  signalled: Hook<Self, { signal: string }>;
}

export type HookName = keyof PlayHooks<unknown>;

const DOCS: Record<HookName, string> = {
  liveRules: 'Returns changes to the rules that depend on the moment. It must not call `game.rule`.',
  choosingBlind: 'The blinds are on show: after the shop, a skip, or a pack opened there.',
  blindSelected: 'A blind was selected. The deck is not yet shuffled.',
  roundStarted: 'The first hand of the round has been dealt.',
  handDealt: 'The hand has been dealt or refilled.',
  hides: 'Returns true to deal `card` face down. `signal` is `first`, `play` or `discard`.',
  debuffs: 'Returns true to debuff `card`.',
  cardsPlayed: '`cards` have left the hand, and are not yet scored.',
  forbids: 'Returns true to make `play` score nothing. It must change nothing: previews call it too.',
  handForbidden: '`play` was forbidden.',
  beforeScoring: 'Before the chips and mult of the hand are read.',
  scoringStarted: '`state.tally` holds the chips and mult of the hand.',
  repeatsScored: 'Returns how many more times `card` scores.',
  cardScored: '`card` scores.',
  repeatsHeld: 'Returns how many more times a held `card` takes effect.',
  cardHeld: '`card` stayed in the hand while `play` is scored.',
  handScored: 'Its own turn in scoring, after all cards.',
  jokerScored: 'The joker `item` has had its turn.',
  scoringEnded: 'The last chance to change `state.tally`.',
  destroysScored: 'Returns true to destroy the scored `card`.',
  afterScoring: 'The score has been added.',
  discarding: 'The player is about to discard `cards`.',
  cardDiscarded: '`card`, one of `cards`, is discarded.',
  discarded: '`cards` have been discarded.',
  savesRun: 'Returns true to go on after a lost round.',
  roundEnded: 'The round is over, and the run goes on.',
  payout: 'Returns money to add to the payout.',
  shopItem: 'Returns an item to fill a slot of the shop, for free.',
  itemStocked: '`offer` has filled a slot of the shop.',
  makesFree: 'Returns true to make `item` cost nothing.',
  shopEntered: 'The shop has been stocked.',
  shopRerolled: 'The shop has been rerolled.',
  shopLeft: 'The player has left the shop.',
  packItem: 'Returns an item for position `index` of the pack `item`.',
  packOpened: 'The pack `item` has been opened.',
  packSkipped: 'A pack was closed with picks left.',
  itemSold: '`item` has been sold.',
  consumableUsed: '`item` has been used.',
  cardAdded: '`card` has joined the deck.',
  cardDestroyed: '`card` has been destroyed.',
  tagAdded: 'The player has gained the tag `item`.',
  signalled: 'Some content called `game.signal(signal)`.',
};

export const HOOK_NAMES = Object.keys(DOCS) as HookName[];

type Schemas<Self> = { [K in HookName]: ZodOptional<ZodCustom<PlayHooks<Self>[K], PlayHooks<Self>[K]>> };

export function playHooks<Self>(): Schemas<Self> {
  return Object.fromEntries(Object.entries(DOCS).map(([name, doc]) => [name, hook(doc)])) as Schemas<Self>;
}
