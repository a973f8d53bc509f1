import { didYouMean, type GameAction, type Optional, type Refusal, refuse } from 'modloom';
import * as z from 'zod';
import { add } from './belongings.js';
import { makeCard, makeConsumable, makeJoker, makePack, makeVoucher } from './making.js';
import { rule } from './rules-in-force.js';
import type { PokerRun, PokerTypes } from './run.js';
import { stockShop } from './shop.js';
import type { Item, Joker, Shop } from './state.js';

const amount = z.number().min(0).optional();
const count = z.int().min(0).max(1e9).optional();

const addArgs = z.strictObject({
  /** A joker, consumable, voucher or pack by its id, or a playing card as `H_A`. */
  key: z.string(),
  seal: z.string().optional(),
  edition: z.string().optional(),
  enhancement: z.string().optional(),
  eternal: z.boolean().optional(),
  /** The rounds that it lasts. */
  perishable: z.int().min(1).optional(),
  rental: z.boolean().optional(),
});

const setArgs = z.strictObject({
  money: z.int().min(0).optional(),
  chips: amount,
  ante: count,
  round: count,
  hands: count,
  discards: count,
  /** Stocks the shop afresh. */
  shop: z.boolean().optional(),
});

type AddArgs = z.infer<typeof addArgs>;
type SetArgs = z.infer<typeof setArgs>;

const KINDS = ['joker', 'consumable', 'voucher', 'pack'] as const;
const PLURALS = { joker: 'jokers', consumable: 'consumables', voucher: 'vouchers', pack: 'packs' } as const;
const FINISHES = ['seal', 'edition', 'enhancement'] as const;
const EXTRAS: Record<Item['type'], string[]> = {
  card: [...FINISHES],
  joker: ['edition', 'eternal', 'perishable', 'rental'],
  consumable: ['edition'],
  voucher: [],
  pack: [],
};

/** Actions that set up a situation. They are logged like any other, and are never among the legal ones. */
export const cheats: { add: GameAction<PokerTypes, AddArgs>; set: GameAction<PokerTypes, SetArgs> } = {
  add: { args: z.compile(addArgs), run: conjure },
  set: { args: z.compile(setArgs), run: setNumbers },
};

/** A card goes to the hand, a voucher or pack to the shop, and the rest to the player, whether or not there is room. */
function conjure(run: PokerRun, args: AddArgs): Optional<Refusal> {
  const { state, content } = run;
  const { key, seal, edition, enhancement } = args;
  const cut = key.lastIndexOf('_');
  const suit = key.slice(0, Math.max(0, cut));
  const rank = key.slice(cut + 1);
  const type =
    KINDS.find((kind) => content[PLURALS[kind]].get(key)) ??
    (content.suits.get(suit) && content.ranks.get(rank) ? 'card' : undefined);
  if (!type) {
    const keys = KINDS.flatMap((kind) => content[PLURALS[kind]].all().map(({ id }) => id));
    return refuse(`There is no card "${key}".${didYouMean(key, keys)}`, 'unknown-item');
  }
  const misfit = misfitIn(run, type, args);
  if (misfit) return refuse(misfit, 'unknown-item');

  switch (type) {
    case 'joker':
      return void add(run, jokerFrom(run, args));
    case 'consumable':
      return void add(run, Object.assign(makeConsumable(run, { key }), { edition }));
    case 'card':
      if (state.phase !== 'round') return refuse('A playing card can be added only during a round.', 'wrong-phase');
      return void add(run, makeCard(state, { rank, suit, seal, edition, enhancement }), 'hand');
    default: {
      const { shop } = state;
      if (!shop) return refuse(`A ${type} can be added only in the shop.`, 'wrong-phase');
      if (type === 'voucher') return void shop.vouchers.push({ item: makeVoucher(state, key), free: false });
      if (shop.packs.length >= rule(run, 'shopPacks')) return refuse('The shop has no room for a pack. Buy one first.');
      return void shop.packs.push({ item: makePack(state, key), free: false });
    }
  }
}

function misfitIn({ content }: PokerRun, type: Item['type'], extras: AddArgs): string | undefined {
  const given = Object.keys(extras) as (keyof AddArgs)[];
  const stray = given.find((name) => name !== 'key' && extras[name] && !EXTRAS[type].includes(name));
  if (stray) return `"${stray}" cannot be given to a ${type === 'card' ? 'playing card' : type}.`;
  for (const finish of FINISHES) {
    const id = extras[finish];
    if (id !== undefined && !content[`${finish}s`].get(id)) return `There is no ${finish} "${id}".`;
  }
  const tinted = type === 'consumable' && extras.edition !== undefined && extras.edition !== 'e_negative';
  return tinted ? 'The only edition of a consumable is Negative.' : undefined;
}

function jokerFrom(run: PokerRun, { key, edition, eternal, perishable, rental }: AddArgs): Joker {
  // The edition is rolled even when one is given, so that later rolls do not depend on it.
  const joker = makeJoker(run, { key, source: '' });
  joker.edition = edition ?? joker.edition;
  if (eternal) joker.stickers.push({ key: 'eternal', memory: {} });
  if (perishable) joker.stickers.push({ key: 'perishable', memory: { rounds: perishable } });
  if (rental) joker.stickers.push({ key: 'rental', memory: {} });
  return joker;
}

function setNumbers(run: PokerRun, { money, chips, ante, round, hands, discards, shop }: SetArgs): Optional<Refusal> {
  const { state } = run;
  if (shop && state.phase !== 'shop') return refuse('The shop can be stocked afresh only while you are in it.');
  state.money = money ?? state.money;
  state.score = chips ?? state.score;
  state.ante = ante ?? state.ante;
  state.round = round ?? state.round;
  state.handsLeft = hands ?? state.handsLeft;
  state.discardsLeft = discards ?? state.discardsLeft;
  if (state.phase !== 'round' && (hands ?? discards) !== undefined) {
    const earlier = state.preset?.round === state.round ? state.preset : undefined;
    state.preset = { round: state.round, hands: hands ?? earlier?.hands, discards: discards ?? earlier?.discards };
  }
  if (shop && state.shop) restock(run, state.shop);
}

function restock(run: PokerRun, shop: Shop): void {
  Object.assign(shop, { cards: [], vouchers: [], packs: [] });
  stockShop(run, shop);
}
