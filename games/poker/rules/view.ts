import { asPlayerSees } from './blindfold.js';
import { rewardOf, targetOf } from './blinds.js';
import { sortCards, wholeDeck } from './cards.js';
import { identify, visibleHands } from './hands.js';
import { ask } from './holders.js';
import { cardView, consumableView, describe, faceView, handView, itemView, jokerView } from './item-views.js';
import { allowed } from './legal.js';
import { whyUnpickable } from './packs.js';
import { priceOf } from './prices.js';
import { totalOf } from './round-end.js';
import { isOn, rule } from './rules-in-force.js';
import { inOrder, type PokerRun } from './run.js';
import { rerollCost, whyUnbuyable } from './shop.js';
import { skinView } from './skins.js';
import type { Blind, Offer, Shop } from './state.js';
import type { BlindView, Choices, HandPreview, OfferView, PokerView } from './view-types.js';

export function view(run: PokerRun): PokerView {
  const { state, content } = run;
  const { phase, shop, pack, payout, stats } = state;
  const playing = phase === 'round' || phase === 'cashOut' || phase === 'over';
  const blinds = state.blinds.map((blind, at) => blindView(run, blind, playing && at === state.at));
  return {
    phase,
    seed: state.seed,
    deck: describe(run, 'decks', state.deck),
    stake: describe(run, 'stakes', state.stake),
    challenge: state.challenge ? describe(run, 'challenges', state.challenge) : undefined,
    skin: skinView(run),
    ante: state.ante,
    finalAnte: rule(run, 'finalAnte'),
    round: state.round,
    money: state.money,
    outcome: state.outcome,
    blinds,
    blind: playing ? blinds[state.at] : undefined,
    score: state.score,
    handsLeft: playing ? state.handsLeft : Math.max(1, rule(run, 'hands')),
    discardsLeft: playing ? state.discardsLeft : Math.max(0, rule(run, 'discards')),
    handSize: rule(run, 'handSize'),
    maxSelected: rule(run, 'maxSelected'),
    sortedBy: state.sortedBy,
    hand: state.hand.map((card) => cardView(run, card)),
    jokers: state.jokers.map((joker) => jokerView(run, joker)),
    jokerSlots: rule(run, 'jokerSlots'),
    consumables: state.consumables.map((item) => consumableView(run, item)),
    consumableSlots: rule(run, 'consumableSlots'),
    vouchers: state.vouchers.map((voucher) => describe(run, 'vouchers', voucher.key, voucher)),
    tags: state.tags.map((tag) => ({ id: tag.id, ...describe(run, 'tags', tag.key, tag) })),
    hands: visibleHands(run).map((hand) => handView(run, hand)),
    drawPileSize: state.drawPile.length,
    cards: deckView(run),
    suits: inOrder(content.suits).map(({ id, symbol }) => ({ ...describe(run, 'suits', id), symbol })),
    payout: payout && { rows: payout, total: totalOf(payout) },
    shop: shop && shopView(run, shop),
    pack: pack && {
      ...describe(run, 'packs', pack.key),
      picksLeft: pack.picksLeft,
      cards: pack.items.map((item) => ({ item: itemView(run, item), price: 0, blocked: whyUnpickable(run, item) })),
    },
    can: allowed(run),
    bossRerollCost: isOn(run, 'bossRerolls') ? rule(run, 'bossRerollCost') : undefined,
    stats: {
      handsPlayed: stats.handsPlayed,
      cardsDiscarded: stats.cardsDiscarded,
      skips: stats.skips,
      bestHand: stats.bestHand,
    },
  };
}

/** What some cards of the hand would make, unless that would give a face-down card away. */
export function previewHand(run: PokerRun, ids: readonly number[]): HandPreview | null {
  const cards = run.state.hand.filter(({ id }) => ids.includes(id));
  const play = cards.length > 0 && !cards.some(({ faceDown }) => faceDown) ? identify(run, cards) : undefined;
  if (!play) return null;
  const forbidden = asPlayerSees(run, () => {
    const copied = identify(
      run,
      run.state.hand.filter(({ id }) => ids.includes(id)),
    );
    return Boolean(copied && ask(run, 'forbids', { play: copied }));
  });
  return { hand: handView(run, play.hand), scoring: play.scoring.map(({ id }) => id), forbidden };
}

export function choices(run: PokerRun): Choices {
  return {
    decks: inOrder(run.content.decks).map(({ id }) => describe(run, 'decks', id)),
    stakes: inOrder(run.content.stakes).map(({ id }) => describe(run, 'stakes', id)),
    challenges: inOrder(run.content.challenges).map(({ id }) => describe(run, 'challenges', id)),
  };
}

function blindView(run: PokerRun, blind: Blind, played: boolean): BlindView {
  const { key, slot, status, tag } = blind;
  return {
    ...describe(run, 'blinds', key, blind),
    slot,
    status,
    target: played ? run.state.target : targetOf(run, blind),
    reward: rewardOf(run, blind),
    tag: tag && describe(run, 'tags', tag.key, tag),
    disabled: blind.disabled || undefined,
  };
}

/** Debuffs are left off: only cards in the hand have them, so one would single out a face-down card. */
function deckView(run: PokerRun): PokerView['cards'] {
  const unseen = new Set(run.state.drawPile);
  return sortCards(run, wholeDeck(run.state), 'suit').map((card, index) => ({
    ...faceView(run, card),
    id: -1 - index,
    debuffed: undefined,
    unseen: card.faceDown || unseen.has(card),
  }));
}

function shopView(run: PokerRun, shop: Shop): PokerView['shop'] {
  const offerView = (offer: Offer): OfferView => ({
    item: itemView(run, offer.item),
    price: priceOf(run, offer),
    blocked: whyUnbuyable(run, offer),
    canUse: !whyUnbuyable(run, offer, true) || undefined,
  });
  return {
    cards: shop.cards.map(offerView),
    vouchers: shop.vouchers.map(offerView),
    packs: shop.packs.map(offerView),
    rerollCost: rerollCost(run, shop),
  };
}
