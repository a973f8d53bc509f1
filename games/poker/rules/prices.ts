import { ask } from './holders.js';
import { rule } from './rules-in-force.js';
import type { PokerRun } from './run.js';
import type { Consumable, Item, Joker, Offer } from './state.js';

const CARD_COST = 1;

export function priceOf(run: PokerRun, { item, free }: Offer): number {
  return free ? 0 : listPrice(run, item);
}

export function sellValue(run: PokerRun, item: Joker | Consumable): number {
  return Math.max(1, Math.floor(listPrice(run, item) / 2)) + item.bonusValue;
}

/** Why the player cannot pay this, if so. What is free can be had even in debt. */
export function lackOfMoney(run: PokerRun, price: number): string | undefined {
  const { money } = run.state;
  if (price <= 0 || price <= money + rule(run, 'credit')) return undefined;
  return run.text(
    'unaffordable',
    { price: `$${price}`, money: `$${money}` },
    'It costs {price}, and you have {money}.',
  );
}

function listPrice(run: PokerRun, item: Item): number {
  const { content } = run;
  const base = item.type === 'card' ? CARD_COST : content[`${item.type}s`].resolve(item.key).cost;
  const extra = 'edition' in item && item.edition ? content.editions.resolve(item.edition).cost : 0;
  let price = Math.max(1, Math.floor(((base + extra + 0.5) * (100 - rule(run, 'discount'))) / 100));
  if (ask(run, 'makesFree', { item })) price = 0;
  if (item.type === 'joker') for (const { key } of item.stickers) price = content.stickers.resolve(key).price ?? price;
  return run.fire.price(price, { item });
}
