// A merchant's stock is worked out afresh from the content each time, so a mod's wares are there in an old save.
import { countBy, upperFirst } from 'es-toolkit';
import type { Ware } from './api.js';
import { idsIn } from './atlas.js';
import type { Reply } from './command.js';
import type { AdventureRun } from './run.js';
import { coins, fail, say, theEntity, theItem } from './telling.js';
import { addItem, canCarry, countHeld, itemsIn, removeItem } from './things.js';
import { fondnessOf } from './whereabouts.js';

/** What the best of friends take off a price. */
const DISCOUNT = 0.25;

export function waresOf(run: AdventureRun, entity: string): Ware[] {
  const counts = new Map<string, number | null>(
    run.content.entities.resolve(entity).merchant
      ? Object.entries(countBy(itemsIn(run, { kind: 'entity', id: entity }), (id) => id))
      : [],
  );
  for (const { id, soldBy } of run.content.items.all()) {
    if (soldBy.length > 0 && idsIn(run, 'entities', soldBy, id).includes(entity)) counts.set(id, null);
  }
  return [...counts].map(([item, count]) => ({ item, count, price: priceOf(run, item, entity, false) }));
}

export function priceOf(run: AdventureRun, item: string, entity: string, selling: boolean): number {
  const prices = Object.entries(run.content.entities.resolve(entity).prices);
  const listed = prices.find(([name]) => idsIn(run, 'items', [name], entity).includes(item))?.[1];
  const value = listed ?? run.content.items.resolve(item).value;
  const friendship = Math.max(0, fondnessOf(run, entity)) / 100;
  const usual = selling ? Math.floor(value / 2) : Math.ceil(value * (1 - DISCOUNT * friendship));
  return Math.max(0, Math.round(run.fire.price(usual, { item, entity, selling })));
}

export function buy(run: AdventureRun, item: string, entity: string): Reply {
  const { state } = run;
  const ware = waresOf(run, entity).find((offered) => offered.item === item);
  const name = theItem(run, item);
  if (!ware) return fail(`${upperFirst(theEntity(run, entity))} is not selling ${name}.`);
  const { price, count } = ware;
  if (price > state.money) return fail(`${upperFirst(name)} costs ${coins(price)}, and you have ${state.money}.`);
  if (!canCarry(run, item)) return fail(`You cannot carry ${name} as well. Drop something first.`);
  state.money -= price;
  if (count !== null) removeItem(run, item, { kind: 'entity', id: entity });
  addItem(run, item, 'player');
  say(run, `You buy ${name} for ${coins(price)}, and have ${state.money} left.`);
  return conclude(run, { item, entity, price, selling: false });
}

export function sell(run: AdventureRun, item: string, entity: string): Reply {
  const price = run.content.entities.resolve(entity).merchant ? priceOf(run, item, entity, true) : 0;
  const name = theItem(run, item);
  if (countHeld(run, item) === 0) return fail(`You do not have ${name}.`);
  if (price === 0) return fail(`${upperFirst(theEntity(run, entity))} has no wish to buy ${name}.`);
  run.state.money += price;
  removeItem(run, item, 'player');
  addItem(run, item, { kind: 'entity', id: entity });
  say(run, `You sell ${name} for ${coins(price)}, and now have ${run.state.money}.`);
  return conclude(run, { item, entity, price, selling: true });
}

function conclude(run: AdventureRun, deal: Parameters<AdventureRun['fire']['traded']>[0]): Reply {
  run.state.talk = { entity: deal.entity, trading: true };
  run.fire.traded(deal);
  return '';
}
