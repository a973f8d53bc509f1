import type { Action } from 'modloom';
import type { Item, Pack } from 'modloom/games/poker';
import type { Appraiser } from './appraiser.js';
import { best } from './best.js';
import { aimed } from './consumables.js';
import { TASTE } from './taste.js';
import type { Copy } from './types.js';

/** Something to do, and how much better off it leaves the run. */
interface Option {
  action: Action;
  gain: number;
}

const NO_GOOD = Number.NEGATIVE_INFINITY;
/** A joker is not swapped for one that is hardly better, since rehearsals are noisy. */
const SWAP_MARGIN = 0.04;
/** After a swap that gains or loses this much, no other is tried. */
const CLEAR_CASE = 0.13;

/** The best thing to do in the shop, if anything beats keeping the money. */
export function shop(copy: Copy, appraiser: Appraiser): Action | undefined {
  const { cards = [], vouchers = [], packs = [] } = copy.state.shop ?? {};
  const options = [...cards, ...vouchers, ...packs].flatMap(({ item }): Option[] => {
    const buy = { name: 'buy', args: { id: item.id } };
    if (item.type === 'pack')
      return [{ action: buy, gain: gamble(copy, appraiser, buy, packWorth(copy, appraiser, item)) }];
    if (item.type !== 'consumable') return waysToTake(copy, appraiser, item, buy);
    const { targets } = copy.content.consumables.resolve(item.key);
    return [tried(copy, appraiser, targets ? buy : { name: 'buy', args: { id: item.id, use: true } })];
  });
  return choice(options, 0) ?? reroll(copy, appraiser);
}

/** The best pick from the open pack, if any does good. */
export function pick(copy: Copy, appraiser: Appraiser): Action | undefined {
  const options = (copy.state.pack?.items ?? []).flatMap((item) =>
    item.type === 'consumable'
      ? [tried(copy, appraiser, aimed(copy, appraiser, 'pick', item))]
      : waysToTake(copy, appraiser, item, { name: 'pick', args: { id: item.id } }),
  );
  return choice([...options, tried(copy, appraiser, { name: 'skipPack' })], -0.001);
}

/** A consumable in hand that is worth using now. */
export function useConsumable(copy: Copy, appraiser: Appraiser): Action | undefined {
  const options = copy.state.consumables.map((item) => tried(copy, appraiser, aimed(copy, appraiser, 'use', item)));
  return choice(options, -TASTE.consumable - 0.001);
}

/** Sells the joker that would be missed least. */
export function sellWeakest(copy: Copy, appraiser: Appraiser): Action | undefined {
  return choice(sales(copy, appraiser), NO_GOOD);
}

function choice(options: Option[], least: number): Action | undefined {
  return best(
    options.filter(({ gain }) => gain > least),
    ({ gain }) => gain,
  )?.action;
}

function tried(copy: Copy, appraiser: Appraiser, action: Action, then?: Action): Option {
  const now = appraiser.worth(copy);
  const gain = copy.branch(() => {
    const refused = copy.act(action.name, action.args) || (then && copy.act(then.name, then.args));
    return refused ? NO_GOOD : appraiser.worth(copy) - now;
  });
  return { action, gain };
}

function sales(copy: Copy, appraiser: Appraiser): Option[] {
  return copy.state.jokers.map(({ id }) => tried(copy, appraiser, { name: 'sell', args: { id } }));
}

/** Takes it outright, or where a joker lacks room or money, sells one of the weakest first. */
function waysToTake(copy: Copy, appraiser: Appraiser, item: Item, take: Action): Option[] {
  const outright = tried(copy, appraiser, take);
  if (item.type !== 'joker' || outright.gain > NO_GOOD) return [outright];
  const swaps: Option[] = [];
  const weakestFirst = sales(copy, appraiser).sort((a, b) => b.gain - a.gain);
  for (const { action } of weakestFirst.slice(0, 3)) {
    const gain = tried(copy, appraiser, action, take).gain - SWAP_MARGIN;
    swaps.push({ action, gain });
    if (Math.abs(gain) > CLEAR_CASE) break;
  }
  return swaps;
}

/** The gain of paying for something unseen that is worth this on average, with `reserve` dollars to spare. */
function gamble(copy: Copy, appraiser: Appraiser, action: Action, worth: number, reserve = 0): number {
  const before = appraiser.moneyWorth(copy, copy.state.money);
  const { money } = copy.state;
  const left = copy.branch(() => (copy.act(action.name, action.args) ? NO_GOOD : copy.state.money));
  return left < Math.min(reserve, money) ? NO_GOOD : worth + appraiser.moneyWorth(copy, left) - before;
}

function reroll(copy: Copy, appraiser: Appraiser): Action | undefined {
  const action = { name: 'reroll' };
  const worth = 0.7 * copy.api.rule('shopSlots') * lookWorth(copy);
  return gamble(copy, appraiser, action, worth, 5) > 0 ? action : undefined;
}

function lookWorth({ api }: Copy): number {
  return api.room('jokers') > 0 ? TASTE.lookWithRoom : TASTE.look;
}

function packWorth(copy: Copy, appraiser: Appraiser, { key }: Pack): number {
  const { family, size, picks } = copy.content.packs.resolve(key);
  const choices = (size / 3) ** 0.6 * picks ** 0.7;
  if (family === 'Buffoon') return 1.3 * size * lookWorth(copy);
  if (family === 'Arcana') return TASTE.arcana * choices;
  if (family !== 'Celestial') return 0.04 * choices;
  const levelled = copy.branch(() => {
    copy.api.levelUp(appraiser.script.plan.hand);
    return appraiser.worth(copy);
  });
  return (levelled - appraiser.worth(copy)) * (size / 9 + 0.15 * picks);
}
