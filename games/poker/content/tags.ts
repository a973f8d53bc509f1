import type { PokerMod } from 'modloom/games/poker';
import { giveJokers } from './gifts.js';

const RARITY_TAGS = [
  [1, 'tag_uncommon', 'Uncommon Tag', 'uncommon', 'uta'],
  [2, 'tag_rare', 'Rare Tag', 'rare', 'rta'],
] as const;
const EDITION_TAGS = [
  [3, 'negative', 'Negative', 2],
  [4, 'foil', 'Foil', undefined],
  [5, 'holo', 'Holographic', undefined],
  [6, 'polychrome', 'Polychrome', undefined],
] as const;
const PACK_TAGS = [
  [10, 'tag_standard', 'Standard Tag', 'p_standard_mega_1', 2],
  [11, 'tag_charm', 'Charm Tag', 'p_arcana_mega_1', undefined],
  [12, 'tag_meteor', 'Meteor Tag', 'p_celestial_mega_1', 2],
  [13, 'tag_buffoon', 'Buffoon Tag', 'p_buffoon_mega_1', 2],
  [16, 'tag_ethereal', 'Ethereal Tag', 'p_spectral_normal_1', 2],
] as const;

export function addTags(mod: PokerMod): void {
  const { tags, packs } = mod.content;
  for (const [order, key, name, rarity, source] of RARITY_TAGS) {
    tags.add(key, {
      name,
      text: 'The next shop gives away one {rarity} joker',
      order,
      values: { rarity },
      shopItem: ({ game, self, values }) => {
        game.destroy(self);
        return game.makeJoker({ rarity: values.rarity, source, soldIn: 'shop' });
      },
    });
  }
  for (const [order, id, name, minAnte] of EDITION_TAGS) {
    tags.add(`tag_${id}`, {
      name: `${name} Tag`,
      text: `The next plain joker on sale turns ${name} and costs nothing`,
      order,
      minAnte,
      itemStocked: ({ offer }) => {
        if (offer.item.type !== 'joker' || offer.item.edition) return undefined;
        offer.item.edition = `e_${id}`;
        offer.free = true;
        return { spent: true };
      },
    });
  }
  for (const [order, key, name, pack, minAnte] of PACK_TAGS) {
    tags.add(key, {
      name,
      text: 'Opens a {opens} on the house',
      order,
      minAnte,
      values: { pack },
      shows: ({ values }) => ({ opens: packs.resolve(values.pack).name }),
      choosingBlind: ({ game, values }) => {
        if (packs.get(values.pack)) game.openPack(values.pack);
        return { spent: true };
      },
    });
  }

  tags.add('tag_investment', {
    name: 'Investment Tag',
    text: 'Pays ${money} when you next beat a boss',
    order: 7,
    values: { money: 25 },
    payout: ({ game, self, values }) => (game.atBoss() && game.destroy(self) ? values.money : 0),
  });
  tags.add('tag_voucher', {
    name: 'Voucher Tag',
    text: 'The next shop has one more voucher',
    order: 8,
    shopEntered: ({ game }) => {
      const key = game.rollVoucher('Voucher_fromtag');
      if (key) game.state.shop?.vouchers.push({ item: game.makeVoucher(key), free: false });
      return { spent: true };
    },
  });
  tags.add('tag_boss', {
    name: 'Boss Tag',
    text: 'Swaps the boss for another',
    order: 9,
    choosingBlind: ({ game }) => {
      game.state.bossRerolls++;
      game.rerollBoss();
      return { spent: true };
    },
  });
  tags.add('tag_handy', {
    name: 'Handy Tag',
    text: 'Pays ${money} for every hand you have played',
    order: 14,
    minAnte: 2,
    values: { money: 1 },
    choosingBlind: ({ game, values }) => ({ money: values.money * game.state.stats.handsPlayed, spent: true }),
  });
  tags.add('tag_garbage', {
    name: 'Garbage Tag',
    text: 'Pays ${money} for every discard you have left unused',
    order: 15,
    minAnte: 2,
    values: { money: 1 },
    choosingBlind: ({ game, values }) => ({ money: values.money * game.state.stats.unusedDiscards, spent: true }),
  });
  tags.add('tag_coupon', {
    name: 'Coupon Tag',
    text: 'The cards and packs that the next shop opens with cost nothing',
    order: 17,
    shopEntered: ({ game: { state } }) => {
      const offers = state.shop ? [...state.shop.cards, ...state.shop.packs] : [];
      if (offers.every(({ free }) => free)) return undefined;
      for (const offer of offers) offer.free = true;
      return { spent: true };
    },
  });
  tags.add('tag_double', {
    name: 'Double Tag',
    text: 'Turns into a copy of the next other tag you get',
    order: 18,
    tagAdded: ({ game, self, item }) => {
      if (item.key !== self.key && game.destroy(self)) game.add(game.copy(item));
    },
  });
  tags.add('tag_juggle', {
    name: 'Juggle Tag',
    text: '+{cards} hand size for the next round',
    order: 19,
    values: { cards: 3 },
    blindSelected: ({ game, values }) => {
      game.adjust('handSize', values.cards, 'passing');
      return { spent: true };
    },
  });
  tags.add('tag_d_six', {
    name: 'D6 Tag',
    text: 'The price of rerolls in the next shop climbs from $0',
    order: 20,
    shopEntered: ({ game }) => {
      const cost = game.rule('rerollCost');
      if (cost <= 0) return undefined;
      game.adjust('rerollCost', -cost, 'passing');
      return { spent: true };
    },
  });
  tags.add('tag_top_up', {
    name: 'Top-up Tag',
    text: 'Brings {count} common jokers, as far as you have room',
    order: 21,
    minAnte: 2,
    values: { count: 2 },
    choosingBlind: ({ game, values }) => ({ ...giveJokers(game, values.count, 'top', 'common'), spent: true }),
  });
  tags.add('tag_skip', {
    name: 'Skip Tag',
    text: 'Pays ${money} for every blind you have skipped, this one too',
    order: 22,
    values: { money: 5 },
    choosingBlind: ({ game, values }) => ({ money: values.money * game.state.stats.skips, spent: true }),
  });
  tags.add('tag_orbital', {
    name: 'Orbital Tag',
    text: 'Raises {hand} by {levels} levels',
    order: 23,
    minAnte: 2,
    values: { levels: 3 },
    memory: { hand: 'high_card' },
    choosingBlind: ({ game, values, memory }) => {
      game.levelUp(memory.hand, values.levels);
      return { spent: true };
    },
  });
  // A hand is drawn for each blind, whatever its tag, so that the stream keeps in step with the seed.
  // An ante that is played twice keeps its hands.
  const drawn = mod.storage.run<Record<string, string[]>>('orbital-hands', { default: {} });
  mod.on('blindsDrawn', () => {
    const { ante, blinds } = mod.state;
    const visible = mod.game.visibleHands();
    const hands = drawn.value[ante] ?? blinds.map(() => mod.game.pick('orbital', visible) ?? '');
    drawn.value[ante] = hands;
    for (const [at, { tag }] of blinds.entries()) {
      const hand = hands[at];
      if (hand && tag?.key === 'tag_orbital') tag.memory.hand = hand;
    }
  });
  tags.add('tag_economy', {
    name: 'Economy Tag',
    text: 'Matches your money, up to ${most}',
    order: 24,
    values: { most: 40 },
    choosingBlind: ({ game, values }) => ({ money: Math.max(0, Math.min(game.state.money, values.most)), spent: true }),
  });
}
