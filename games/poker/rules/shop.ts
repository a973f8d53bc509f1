import { type Optional, type Refusal, refuse } from 'modloom';
import { add, isPermanent, lackOfRoom, remove } from './belongings.js';
import { showBlinds } from './blinds.js';
import { useConsumable, whyUnusable } from './consumables.js';
import { apply, trigger } from './effects.js';
import { ask, contextOf, holdersIn, jokerHolder } from './holders.js';
import { makePack, makeVoucher } from './making.js';
import { openPack } from './packs.js';
import { isOfferable } from './pools.js';
import { lackOfMoney, priceOf, sellValue } from './prices.js';
import { rule } from './rules-in-force.js';
import { inOrder, type PokerRun } from './run.js';
import type { Consumable, Joker, Offer, Shop } from './state.js';
import { named } from './stream-names.js';
import { pickByWeight } from './streams.js';
import { pickWeighed, weightsOf } from './weights.js';

export function enterShop(run: PokerRun): void {
  const { state } = run;
  const shop: Shop = { cards: [], vouchers: [], packs: [], paidRerolls: 0, freeRerolls: 0 };
  state.phase = 'shop';
  state.shop = shop;
  stockShop(run, shop);
  trigger(run, 'shopEntered');
  run.fire.shopEntered();
}

/** Fills the shelves of an empty shop. */
export function stockShop(run: PokerRun, shop: Shop): void {
  const { state } = run;
  stockCards(run, shop);
  if (state.anteVoucher) shop.vouchers.push({ item: makeVoucher(state, state.anteVoucher), free: false });
  for (let left = rule(run, 'shopPacks'); left > 0; left--) {
    const key = choosePack(run);
    if (key) shop.packs.push({ item: makePack(state, key), free: false });
  }
}

export function leaveShop(run: PokerRun): void {
  trigger(run, 'shopLeft');
  run.state.shop = undefined;
  run.state.passing = {};
  showBlinds(run);
}

export function rerollCost(run: PokerRun, shop: Shop): number {
  return hasFreeReroll(run, shop) ? 0 : Math.max(0, rule(run, 'rerollCost')) + shop.paidRerolls;
}

export function reroll(run: PokerRun, shop: Shop): Optional<Refusal> {
  const cost = rerollCost(run, shop);
  const reason = lackOfMoney(run, cost);
  if (reason) return refuse(reason);
  run.state.money -= cost;
  if (hasFreeReroll(run, shop)) shop.freeRerolls++;
  else shop.paidRerolls++;
  shop.cards = [];
  stockCards(run, shop);
  trigger(run, 'shopRerolled');
}

/** Why an offer cannot be bought to keep, or with `use`, to use at once. */
export function whyUnbuyable(run: PokerRun, offer: Offer, use = false): string | undefined {
  const { item } = offer;
  if (item.type !== 'card' && !run.content[`${item.type}s`].get(item.key)) return 'Its mod is switched off.';
  const poor = lackOfMoney(run, priceOf(run, offer));
  if (poor || !use) return poor ?? lackOfRoom(run, item);
  return item.type === 'consumable' ? whyUnusable(run, item, []) : 'Only a consumable can be used at once.';
}

export function buy(run: PokerRun, shop: Shop, id: number, use = false): Optional<Refusal> {
  const { state } = run;
  const shelf = [shop.cards, shop.vouchers, shop.packs].find((offers) => offers.some(({ item }) => item.id === id));
  const offer = shelf?.find(({ item }) => item.id === id);
  if (!shelf || !offer) return refuse('That is not in the shop.', 'unknown-item');
  const reason = whyUnbuyable(run, offer, use);
  if (reason) return refuse(reason);

  const { item } = offer;
  const price = priceOf(run, offer);
  const slots = rule(run, 'shopSlots');
  state.money -= price;
  shelf.splice(shelf.indexOf(offer), 1);
  if (item.type === 'pack') openPack(run, item);
  else if (item.type === 'consumable' && use) useConsumable(run, item, []);
  else add(run, item);
  if (item.type === 'voucher' && item.key === state.anteVoucher) state.anteVoucher = undefined;
  if (rule(run, 'shopSlots') > slots) stockCards(run, shop);
  run.fire.itemBought({ item, price });
}

export function canSell(run: PokerRun, item: Joker | Consumable): boolean {
  return run.state.phase !== 'over' && !(item.type === 'joker' && isPermanent(run, item));
}

export function sell(run: PokerRun, item: Joker | Consumable): void {
  const price = sellValue(run, item);
  const acting = item.type === 'joker' ? jokerHolder(run, item)?.self : undefined;
  remove(run, item);
  run.state.money += price;
  if (acting?.type === 'joker') {
    const entry = run.content.jokers.resolve(acting.key);
    apply(run, entry.sold?.(contextOf(run, entry, acting, {}, acting !== item)), item);
  }
  trigger(run, 'itemSold', { item });
  run.fire.itemSold({ item, price });
}

function hasFreeReroll(run: PokerRun, shop: Shop): boolean {
  return shop.freeRerolls < rule(run, 'freeRerolls');
}

function stockCards(run: PokerRun, shop: Shop): void {
  for (let left = rule(run, 'shopSlots') - shop.cards.length; left > 0; left--) {
    const gift = ask(run, 'shopItem');
    const item = gift ?? rollWare(run);
    if (!item) continue;
    const offer = { item, free: gift !== undefined };
    shop.cards.push(offer);
    trigger(run, 'itemStocked', { offer });
  }
}

function rollWare(run: PokerRun): Optional<Offer['item']> {
  const { state } = run;
  const holders = holdersIn(run).filter(({ entry }) => entry.wares);
  const wares = inOrder(run.content.wares);
  const weights = wares.map(({ id, weight }) =>
    Math.max(
      0,
      holders.reduce((sum, { entry }) => sum + (entry.wares?.[id] ?? 0), weight),
    ),
  );
  const ware = pickWeighed(run, 'wares', named`cdt${state.ante}`, wares, weights);
  return ware?.make?.(contextOf(run, ware, undefined));
}

function choosePack(run: PokerRun): string | undefined {
  const { state } = run;
  const packs = inOrder(run.content.packs);
  const weights = weightsOf(run, ['packs'], packs);
  const offered = packs.map((pack, index) => (isOfferable(run, pack) ? (weights[index] ?? 0) : 0));
  const first =
    state.stats.packsStocked++ === 0 ? packs.find((pack, index) => pack.first && offered[index]) : undefined;
  return (first ?? pickByWeight(state, named`shop_pack${state.ante}`, packs, offered))?.id;
}
