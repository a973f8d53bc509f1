import type { PokerMod } from 'modloom/games/poker';

/** The stakes, and the stickers that they bring. */
export function addStakes({ content: { stakes, stickers } }: PokerMod): void {
  stakes.add('stake_white', {
    name: 'White Stake',
    text: 'The plain game',
    targets: [300, 800, 2000, 5000, 11000, 20000, 35000, 50000],
  });
  stakes.add('stake_red', {
    name: 'Red Stake',
    text: 'Small blinds pay nothing',
    art: { hue: 355 },
    rules: { noSmallBlindReward: 1 },
  });
  stakes.add('stake_green', {
    name: 'Green Stake',
    text: 'As Red, and targets climb faster',
    art: { hue: 140 },
    targets: [300, 900, 2600, 8000, 20000, 36000, 60000, 100000],
  });
  stakes.add('stake_black', {
    name: 'Black Stake',
    text: 'As Green, and some jokers are Eternal',
    stickers: ['eternal'],
  });
  stakes.add('stake_blue', {
    name: 'Blue Stake',
    text: 'As Black, with {discards} discard',
    art: { hue: 215 },
    rules: { discards: -1 },
  });
  stakes.add('stake_purple', {
    name: 'Purple Stake',
    text: 'As Blue, and targets climb faster still',
    art: { hue: 275 },
    targets: [300, 1000, 3200, 9000, 25000, 60000, 110000, 200000],
  });
  stakes.add('stake_orange', {
    name: 'Orange Stake',
    text: 'As Purple, and some jokers are Perishable',
    art: { hue: 25 },
    stickers: ['perishable'],
  });
  stakes.add('stake_gold', {
    name: 'Gold Stake',
    text: 'As Orange, and some jokers are Rentals',
    art: { hue: 45 },
    stickers: ['rental'],
  });

  stickers.add('eternal', {
    name: 'Eternal',
    text: 'Stays with you for good',
    roll: { shop: 'etperpoll', pack: 'packetper', above: 0.7 },
    permanent: true,
  });
  stickers.add('perishable', {
    name: 'Perishable',
    text: '{rounds, plural, =0 {Has stopped working} one {Works for one more round} other {Works for # more rounds}}',
    roll: { shop: 'etperpoll', pack: 'packetper', above: 0.4, upTo: 0.7 },
    memory: { rounds: 5 },
    roundEnded: ({ self, memory }) => {
      if (memory.rounds === 0 || --memory.rounds > 0) return undefined;
      self.expired = true;
      return { message: 'Perished' };
    },
  });
  stickers.add('rental', {
    name: 'Rental',
    text: 'Costs ${rent} after every round',
    roll: { shop: 'ssjr', pack: 'packssjr', above: 0.7 },
    price: 1,
    values: { rent: 3 },
    roundEnded: ({ values }) => ({ money: -values.rent }),
  });
}
