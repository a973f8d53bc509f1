import type { PokerApi, PokerMod } from 'modloom/games/poker';
import { favouriteHand } from './gifts.js';

/** The vouchers, each followed by its upgrade. Seeds depend on this order. */
export function addVouchers({ content: { vouchers, consumables, packs } }: PokerMod): void {
  vouchers.add('v_overstock_norm', {
    name: 'Overstock',
    text: '{shopSlots} card on sale in the shop',
    rules: { shopSlots: 1 },
  });
  vouchers.add('v_overstock_plus', {
    name: 'Overstock Plus',
    text: '{shopSlots} card on sale in the shop',
    requires: ['v_overstock_norm'],
    rules: { shopSlots: 1 },
  });
  vouchers.add('v_clearance_sale', {
    name: 'Clearance Sale',
    text: '{discount}% discount in the shop',
    rules: { discount: 25 },
  });
  vouchers.add('v_liquidation', {
    name: 'Liquidation',
    text: '{discount}% discount in the shop',
    requires: ['v_clearance_sale'],
    rules: { discount: 25 },
  });
  vouchers.add('v_hone', {
    name: 'Hone',
    text: 'Foil, Holographic and Polychrome turn up twice as often',
    rules: { editionRate: 1 },
  });
  vouchers.add('v_glow_up', {
    name: 'Glow Up',
    text: 'Foil, Holographic and Polychrome turn up twice as often again',
    requires: ['v_hone'],
    rules: { editionRate: 2 },
  });
  vouchers.add('v_reroll_surplus', {
    name: 'Reroll Surplus',
    text: '{rerollCost} dollars on the price of a reroll',
    rules: { rerollCost: -2 },
  });
  vouchers.add('v_reroll_glut', {
    name: 'Reroll Glut',
    text: '{rerollCost} dollars on the price of a reroll',
    requires: ['v_reroll_surplus'],
    rules: { rerollCost: -2 },
  });
  vouchers.add('v_crystal_ball', {
    name: 'Crystal Ball',
    text: '{consumableSlots} consumable slot',
    rules: { consumableSlots: 1 },
  });
  vouchers.add('v_omen_globe', {
    name: 'Omen Globe',
    text: 'Arcana Packs can hold Spectral cards',
    requires: ['v_crystal_ball'],
    values: { share: 0.2 },
    packItem: ({ game, item, values }) =>
      packs.resolve(item.key).family === 'Arcana' && game.draw('omen_globe') > 1 - values.share
        ? game.makeConsumable({ kind: 'Spectral', source: 'ar2', inPack: true })
        : undefined,
  });
  vouchers.add('v_telescope', {
    name: 'Telescope',
    text: 'Every Celestial Pack holds the Planet of the hand you play most',
    packItem: ({ game, item, index }) => {
      const hand = index === 0 && packs.resolve(item.key).family === 'Celestial' && favouriteHand(game);
      const planet = hand && consumables.all().find(({ levels }) => levels === hand);
      return planet ? game.makeConsumable({ key: planet.id }) : undefined;
    },
  });
  vouchers.add('v_observatory', {
    name: 'Observatory',
    text: '×{xMult} Mult for each Planet you hold of the hand you play',
    requires: ['v_telescope'],
    values: { xMult: 1.5 },
    handScored: ({ game, play, values }) => {
      const planets = game.state.consumables.filter(({ key }) => consumables.resolve(key).levels === play.hand);
      return { xMult: values.xMult ** planets.length };
    },
  });
  vouchers.add('v_grabber', { name: 'Grabber', text: '{hands} hand in each round', rules: { hands: 1 } });
  vouchers.add('v_nacho_tong', {
    name: 'Nacho Tong',
    text: '{hands} hand in each round',
    requires: ['v_grabber'],
    rules: { hands: 1 },
  });
  vouchers.add('v_wasteful', { name: 'Wasteful', text: '{discards} discard in each round', rules: { discards: 1 } });
  vouchers.add('v_recyclomancy', {
    name: 'Recyclomancy',
    text: '{discards} discard in each round',
    requires: ['v_wasteful'],
    rules: { discards: 1 },
  });
  vouchers.add('v_tarot_merchant', {
    name: 'Tarot Merchant',
    text: 'The shop stocks more Tarots',
    wares: { Tarot: 5.6 },
  });
  vouchers.add('v_tarot_tycoon', {
    name: 'Tarot Tycoon',
    text: 'The shop stocks far more Tarots',
    requires: ['v_tarot_merchant'],
    wares: { Tarot: 22.4 },
  });
  vouchers.add('v_planet_merchant', {
    name: 'Planet Merchant',
    text: 'The shop stocks more Planets',
    wares: { Planet: 5.6 },
  });
  vouchers.add('v_planet_tycoon', {
    name: 'Planet Tycoon',
    text: 'The shop stocks far more Planets',
    requires: ['v_planet_merchant'],
    wares: { Planet: 22.4 },
  });
  vouchers.add('v_seed_money', {
    name: 'Seed Money',
    text: '{interestCap} dollars on the most interest you can earn',
    rules: { interestCap: 5 },
  });
  vouchers.add('v_money_tree', {
    name: 'Money Tree',
    text: '{interestCap} dollars on the most interest you can earn',
    requires: ['v_seed_money'],
    rules: { interestCap: 10 },
  });
  vouchers.add('v_blank', { name: 'Blank', text: 'Of no use, as far as anyone knows', fallback: true });
  vouchers.add('v_antimatter', {
    name: 'Antimatter',
    text: '{jokerSlots} joker slot',
    requires: ['v_blank'],
    rules: { jokerSlots: 1 },
  });
  vouchers.add('v_magic_trick', { name: 'Magic Trick', text: 'The shop stocks playing cards', wares: { Card: 4 } });
  vouchers.add('v_illusion', {
    name: 'Illusion',
    text: 'Playing cards on sale can have an enhancement or an edition',
    requires: ['v_magic_trick'],
    itemStocked: ({ game, offer: { item, free } }) => {
      const enhanced = !free && game.draw('illusion') > 0.6;
      if (item.type !== 'card') return;
      if (enhanced) item.enhancement = game.rollEnhancement('sho');
      if (game.draw('illusion') > 0.8) item.edition = game.rollEdition('illusion', { guaranteed: true });
    },
  });
  vouchers.add('v_hieroglyph', {
    name: 'Hieroglyph',
    text: 'Go back an ante. {hands} hand in each round',
    rules: { hands: -1 },
    redeemed: goBackAnAnte,
  });
  vouchers.add('v_petroglyph', {
    name: 'Petroglyph',
    text: 'Go back an ante. {discards} discard in each round',
    requires: ['v_hieroglyph'],
    rules: { discards: -1 },
    redeemed: goBackAnAnte,
  });
  vouchers.add('v_directors_cut', {
    name: "Director's Cut",
    text: 'You may pay for another boss, once in each ante',
    rules: { bossRerolls: 1 },
  });
  vouchers.add('v_retcon', {
    name: 'Retcon',
    text: 'You may pay for another boss as often as you like',
    requires: ['v_directors_cut'],
    rules: { bossRerolls: 1e9 },
  });
  vouchers.add('v_paint_brush', { name: 'Paint Brush', text: '{handSize} hand size', rules: { handSize: 1 } });
  vouchers.add('v_palette', {
    name: 'Palette',
    text: '{handSize} hand size',
    requires: ['v_paint_brush'],
    rules: { handSize: 1 },
  });
}

function goBackAnAnte({ game }: { game: PokerApi }): void {
  game.state.ante--;
}
