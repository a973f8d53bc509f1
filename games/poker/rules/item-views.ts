import { isPermanent } from './belongings.js';
import { chipsOf, isBlank } from './cards.js';
import { whyUnusable } from './consumables.js';
import { tidy } from './effects.js';
import { baseOf, recordOf } from './hands.js';
import { contextOf, isWorking, type Self } from './holders.js';
import type { Values } from './hooks.js';
import type { KindName } from './kinds.js';
import { sellValue } from './prices.js';
import { rule } from './rules-in-force.js';
import type { PokerRun } from './run.js';
import type { Card, Consumable, Item, Joker, Memory } from './state.js';
import type { CardView, ConsumableView, Described, HandView, ItemView, JokerView } from './view-types.js';

/** Variables with these names hold an id, and are shown as that entry's name. */
const NAMED = { hand: 'hands', suit: 'suits', rank: 'ranks', enhancement: 'enhancements' } as const;
const HIDDEN: Described = { key: '', name: '', text: '' };

/** An entry's name and text, with the numbers of `self` filled in. */
export function describe(run: PokerRun, kind: KindName, key: string, self?: Self, memory?: Memory): Described {
  const entry = run.content[kind].resolve(key);
  const context = contextOf(run, entry, self);
  const changes = Object.entries(('rules' in entry && entry.rules) || {});
  const variables: Values = {
    luck: 2 ** rule(run, 'luck'),
    ...Object.fromEntries(changes.map(([name, by = 0]) => [name, by < 0 ? `−${-by}` : `+${by}`])),
    ...('gives' in entry ? entry.gives : {}),
    ...('targets' in entry && !Array.isArray(entry.targets) ? entry.targets : {}),
    ...('picks' in entry ? { picks: entry.picks, size: entry.size } : {}),
    ...context.values,
    ...('memory' in entry ? entry.memory : {}),
    ...(memory ?? context.memory),
    ...entry.shows?.(context),
  };
  for (const [name, value] of Object.entries(variables)) if (typeof value === 'number') variables[name] = tidy(value);
  for (const [name, of] of Object.entries(NAMED)) {
    const id = variables[name];
    if (typeof id === 'string' && run.content[of].get(id)) variables[name] = run.describe(of, id, 'name');
  }
  return {
    key,
    name: run.describe(kind, key, 'name', variables),
    text: run.describe(kind, key, 'text', variables),
    art: entry.art,
    mod: key.includes(':') ? key.slice(0, key.indexOf(':')) : undefined,
  };
}

export function handView(run: PokerRun, hand: string): HandView {
  const { level, played } = recordOf(run.state, hand);
  return { ...describe(run, 'hands', hand), ...baseOf(run, hand), level, played };
}

export function itemView(run: PokerRun, item: Item): ItemView {
  switch (item.type) {
    case 'card':
      return cardView(run, item);
    case 'joker':
      return jokerView(run, item);
    case 'consumable':
      return consumableView(run, item);
    case 'voucher':
      return { type: 'voucher', id: item.id, ...describe(run, 'vouchers', item.key, item) };
    case 'pack': {
      const { size, picks } = run.content.packs.resolve(item.key);
      return { type: 'pack', id: item.id, ...describe(run, 'packs', item.key, item), size, picks };
    }
  }
}

export function cardView(run: PokerRun, card: Card): CardView {
  const forced = card.id === run.state.forced || undefined;
  return card.faceDown ? { type: 'card', id: card.id, faceDown: true, forced } : { ...faceView(run, card), forced };
}

/** A card as it looks face up. */
export function faceView(run: PokerRun, card: Card): CardView {
  const { id, rank, suit, enhancement, edition, seal } = card;
  const blank = isBlank(run, card);
  const enhanced = enhancement ? describe(run, 'enhancements', enhancement, card) : undefined;
  const names = { rank: run.describe('ranks', rank, 'name'), suit: run.describe('suits', suit, 'name') };
  return {
    type: 'card',
    id,
    rank,
    suit,
    name: blank ? enhanced?.name : run.text('card', names, '{rank} of {suit}'),
    chips: chipsOf(run, card),
    blank: blank || undefined,
    debuffed: card.debuffed || undefined,
    enhancement: enhanced,
    edition: edition ? describe(run, 'editions', edition, card) : undefined,
    seal: seal ? describe(run, 'seals', seal, card) : undefined,
  };
}

export function jokerView(run: PokerRun, joker: Joker): JokerView {
  const { id, key, edition } = joker;
  const canSell = run.state.phase !== 'over' && !isPermanent(run, joker);
  const shared = { type: 'joker', id, canSell } as const;
  if (joker.faceDown) return { ...shared, ...HIDDEN, faceDown: true, rarity: HIDDEN, stickers: [] };
  return {
    ...shared,
    ...describe(run, 'jokers', key, joker),
    sellValue: sellValue(run, joker),
    rarity: describe(run, 'rarities', run.content.jokers.resolve(key).rarity),
    edition: edition ? describe(run, 'editions', edition, joker) : undefined,
    stickers: joker.stickers.map((sticker) => describe(run, 'stickers', sticker.key, joker, sticker.memory)),
    debuffed: !isWorking(joker) || undefined,
  };
}

export function consumableView(run: PokerRun, item: Consumable): ConsumableView {
  const { kind, targets } = run.content.consumables.resolve(item.key);
  return {
    type: 'consumable',
    id: item.id,
    ...describe(run, 'consumables', item.key, item),
    kind: describe(run, 'consumableKinds', kind),
    edition: item.edition ? describe(run, 'editions', item.edition, item) : undefined,
    targets,
    unusable: whyUnusable(run, item),
    sellValue: sellValue(run, item),
    canSell: run.state.phase !== 'over',
  };
}
