import { botName } from './bot-names.js';
import type { BotCard } from './bot-shape.js';
import { isWorking } from './holders.js';
import { describe, faceView } from './item-views.js';
import { priceOf, sellValue } from './prices.js';
import type { PokerRun } from './run.js';
import type { Card, Item, Joker } from './state.js';

/** Anything that lies on the table. As in BalatroBot, a face-down card is marked `hidden` and still named. */
export function botCard(run: PokerRun, item: Item, free = false): BotCard {
  const buy = priceOf(run, { item, free });
  const owned = item.type === 'joker' || item.type === 'consumable';
  const cost = { sell: Math.floor(owned ? sellValue(run, item) : Math.max(1, buy / 2)), buy: Math.floor(buy) };
  const edition = 'edition' in item && item.edition ? botName('edition', item.edition) : undefined;
  if (item.type === 'card') return playingCard(run, item, edition, cost);

  const { name, text } = describe(run, `${item.type}s`, item.key, item);
  const joker = item.type === 'joker' ? item : undefined;
  return {
    id: item.serial,
    key: item.key,
    set: setOf(run, item),
    label: name,
    value: { effect: text },
    modifier: joker ? { edition, ...stickersOf(joker) } : { edition },
    state: { debuff: (joker && !isWorking(joker)) || undefined, hidden: joker?.faceDown || undefined },
    cost,
  };
}

function playingCard(run: PokerRun, card: Card, edition: string | undefined, cost: BotCard['cost']): BotCard {
  const { suit, rank, seal, enhancement } = card;
  const face = faceView(run, card);
  const effects = [
    face.chips ? `+${face.chips} Chips` : '',
    face.enhancement?.text,
    face.edition?.text,
    face.seal?.text,
  ];
  return {
    id: card.serial,
    key: `${suit}_${rank}`,
    set: enhancement ? 'ENHANCED' : 'DEFAULT',
    label: face.name ?? '',
    value: { suit, rank, effect: effects.filter(Boolean).join('. ') },
    modifier: {
      seal: seal && botName('seal', seal),
      edition,
      enhancement: enhancement && botName('enhancement', enhancement),
    },
    state: {
      debuff: card.debuffed || undefined,
      hidden: card.faceDown || undefined,
      highlight: card.id === run.state.forced || undefined,
    },
    cost,
  };
}

function setOf({ content }: PokerRun, { type, key }: Exclude<Item, Card>): string {
  if (type === 'consumable') return content.consumables.resolve(key).kind.toUpperCase();
  return type === 'pack' ? 'BOOSTER' : type.toUpperCase();
}

function stickersOf({ stickers }: Joker): BotCard['modifier'] {
  const has = (wanted: string): true | undefined => stickers.some(({ key }) => key === wanted) || undefined;
  const rounds = stickers.find(({ key }) => key === 'perishable')?.memory.rounds;
  return { eternal: has('eternal'), perishable: Number(rounds) || undefined, rental: has('rental') };
}
