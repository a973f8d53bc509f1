import { isRefusal, type Optional, type Refusal, refuse } from 'modloom';
import { ownId } from '../rules/bot-names.js';
import type { ItemView, OfferView, PokerView } from '../rules/view-types.js';
import { type Game, IN_RUN, type Method, move, type State, wrongState } from './method.js';
import * as params from './params.js';

const OWNING: State[] = ['SELECTING_HAND', 'SHOP'];
const OWNING_OR_PACK: State[] = [...OWNING, 'SMODS_BOOSTER_OPENED'];

/** The methods that play. Clients name things by position, and the game's actions by id. */
export const moves: Record<string, Method> = {
  select: move('Plays the next blind.', ['BLIND_SELECT'], params.none, (game) => game.act('select')),
  skip: move('Skips a small or big blind for its tag.', ['BLIND_SELECT'], params.none, (game) => game.act('skip')),
  play: move('Plays cards of the hand.', ['SELECTING_HAND'], params.selection, (game, { cards }, view) =>
    actOnHand(game, 'play', cards, view),
  ),
  discard: move('Discards cards of the hand.', ['SELECTING_HAND'], params.selection, (game, { cards }, view) =>
    actOnHand(game, 'discard', cards, view),
  ),
  cash_out: move(
    "Takes the round's pay and enters the shop. After a win, the run goes on without end.",
    ['ROUND_EVAL'],
    params.none,
    async (game, _, view) => (view.outcome === 'won' && (await game.act('endless'))) || game.act('cashOut'),
  ),
  buy: move('Buys a card, voucher or pack.', ['SHOP'], params.buy, (game, { card, voucher, pack }, { shop }) => {
    const area = card !== undefined ? 'shop' : voucher !== undefined ? 'vouchers' : 'packs';
    const item = at(itemsOf(shop?.[area === 'shop' ? 'cards' : area]), card ?? voucher ?? pack, area);
    return isRefusal(item) ? item : game.act('buy', { id: item.id });
  }),
  reroll: move('Pays for other cards in the shop.', ['SHOP'], params.none, (game) => game.act('reroll')),
  next_round: move('Leaves the shop.', ['SHOP'], params.none, (game) => game.act('nextRound')),
  sell: move('Sells a joker or consumable.', OWNING_OR_PACK, params.sell, (game, { joker, consumable }, view) => {
    const area = joker === undefined ? 'consumables' : 'jokers';
    const item = at(view[area], joker ?? consumable, area);
    return isRefusal(item) ? item : game.act('sell', { id: item.id });
  }),
  use: move('Uses a consumable.', OWNING, params.use, (game, { consumable, cards = [] }, view) => {
    const item = at(view.consumables, consumable, 'consumables');
    if (isRefusal(item)) return item;
    if (targetsOf(item) && view.phase !== 'round') return wrongState(game, ['SELECTING_HAND']);
    return actOnTargets(game, 'use', item, cards, view);
  }),
  pack: move(
    'Takes a card from the open pack, or skips the rest. A consumable is used at once.',
    ['SMODS_BOOSTER_OPENED'],
    params.pack,
    (game, { card, targets = [], skip }, view) => {
      if (skip) return game.act('skipPack');
      const item = at(itemsOf(view.pack?.cards), card, 'pack');
      return isRefusal(item) ? item : actOnTargets(game, 'pick', item, targets, view);
    },
  ),
  rearrange: move(
    'Reorders the hand, jokers or consumables.',
    OWNING_OR_PACK,
    params.rearrange,
    (game, given, view) => {
      const area = given.hand ? 'hand' : given.jokers ? 'jokers' : 'consumables';
      if (area === 'hand' && view.phase === 'shop') return wrongState(game, ['SELECTING_HAND', 'SMODS_BOOSTER_OPENED']);
      if (area === 'hand' && view.hand.length === 0) return refuse('This pack deals no hand.');
      const order = idsAt(view[area], given[area] ?? [], area);
      return isRefusal(order) ? order : game.act('rearrange', { area, order });
    },
  ),
  add: move(
    'A cheat: gives a joker or consumable, puts a playing card in the hand, or a voucher or pack in the shop.',
    [...OWNING, 'ROUND_EVAL'],
    params.add,
    (game, { seal, edition, enhancement, ...rest }) =>
      game.act('add', {
        ...rest,
        seal: seal && ownId('seal', seal),
        edition: edition && ownId('edition', edition),
        enhancement: enhancement && ownId('enhancement', enhancement),
      }),
  ),
  set: move("A cheat: sets the run's numbers.", IN_RUN, params.set, (game, values) => game.act('set', values)),
};

/** Whatever the rules have against a play or a discard, BalatroBot calls it a bad request. */
async function actOnHand(game: Game, name: string, positions: number[], view: PokerView): Promise<Optional<Refusal>> {
  const cards = idsAt(view.hand, positions, 'hand');
  const refusal = isRefusal(cards) ? cards : await game.act(name, { cards });
  return refusal && refusal.refused === 'not-allowed' ? refuse(refusal.message, 'bad-cards') : refusal;
}

async function actOnTargets(
  game: Game,
  name: string,
  item: ItemView,
  positions: number[],
  view: PokerView,
): Promise<Optional<Refusal>> {
  const targets = targetsOf(item);
  if (!targets) return game.act(name, { id: item.id });
  const { min, max } = targets;
  if (positions.length < min || positions.length > max) {
    const wanted = min === max ? `exactly ${min}` : `from ${min} to ${max}`;
    return refuse(`${item.name} needs ${wanted} of the hand's cards, and was given ${positions.length}.`, 'bad-cards');
  }
  const cards = idsAt(view.hand, positions, 'hand');
  return isRefusal(cards) ? cards : game.act(name, { id: item.id, cards });
}

function targetsOf(item: ItemView): { min: number; max: number } | undefined {
  return item.type === 'consumable' ? item.targets : undefined;
}

function itemsOf(offers: OfferView[] = []): ItemView[] {
  return offers.map(({ item }) => item);
}

function at(items: readonly ItemView[], position: number | undefined, area: string): ItemView | Refusal {
  const held = items.length === 0 ? 'it is empty' : `its positions run from 0 to ${items.length - 1}`;
  return items[position ?? -1] ?? refuse(`There is no position ${position} in "${area}": ${held}.`, 'unknown-item');
}

function idsAt(items: readonly ItemView[], positions: number[], area: string): number[] | Refusal {
  const found = positions.map((position) => at(items, position, area));
  return found.find(isRefusal) ?? found.flatMap((item) => (isRefusal(item) ? [] : item.id));
}
