import type { PokerMod } from 'modloom/games/poker';

export function addChallenges({ content: { challenges, ranks } }: PokerMod): void {
  challenges.add('ch_one_shot', {
    name: 'One Shot',
    text: 'One hand in each round, with {discards} discards and {handSize} hand size to find it',
    art: { hue: 5 },
    rules: { hands: -3, discards: 3, handSize: 2 },
    jokers: [{ key: 'j_dusk', stickers: ['eternal'] }],
    bans: ['j_burglar', 'v_grabber', 'v_nacho_tong', 'bl_needle'],
  });
  challenges.add('ch_small_fry', {
    name: 'Small Fry',
    text: 'Your deck is two of every card from 2 to 6. Hack is here to stay',
    art: { hue: 170 },
    faces: ({ faces }) => faces.filter(({ rank }) => ranks.resolve(rank).height <= 6).flatMap((face) => [face, face]),
    jokers: [{ key: 'j_hack', stickers: ['eternal'] }],
    rules: { targetScale: 1 },
  });
  challenges.add('ch_sealed_goods', {
    name: 'Sealed Goods',
    text: 'The shop has no cards on show, but {shopPacks} packs, and all is on sale',
    art: { hue: 35 },
    rules: { shopSlots: -2, shopPacks: 2 },
    vouchers: ['v_clearance_sale'],
    bans: ['v_overstock_norm', 'v_reroll_surplus', 'j_chaos', 'j_flash', 'tag_d_six', 'tag_uncommon', 'tag_rare'],
  });
  challenges.add('ch_inheritance', {
    name: 'The Inheritance',
    text: 'Begin with {startingMoney} dollars and earn no interest. Every hand you play costs ${fee}',
    art: { hue: 48 },
    values: { fee: 3 },
    rules: { startingMoney: 96, noInterest: 1, moneyPerHand: -1 },
    bans: ['c_hermit', 'tag_economy', 'v_seed_money', 'j_to_the_moon'],
    afterScoring: ({ values }) => ({ money: -values.fee }),
  });
  challenges.add('ch_thin_ice', {
    name: 'Thin Ice',
    text: 'Every Heart and Diamond is glass. Make them last',
    art: { hue: 195 },
    consumables: ['c_justice'],
    rules: { targetScale: 1 },
    runStarted: ({ game }) => {
      for (const card of game.deck()) if (card.suit === 'H' || card.suit === 'D') card.enhancement = 'm_glass';
    },
  });
  challenges.add('ch_double_act', {
    name: 'Double Act',
    text: 'Only three joker slots, and Blueprint has one of them for good',
    art: { hue: 225 },
    rules: { jokerSlots: -2 },
    jokers: [{ key: 'j_blueprint', stickers: ['eternal'] }],
    bans: ['e_negative', 'tag_negative', 'c_ectoplasm', 'v_antimatter'],
  });
}
