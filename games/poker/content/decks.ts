import type { PokerMod } from 'modloom/games/poker';
import { floor, plus, times } from 'modloom/games/poker';

export function addDecks({ content: { decks, ranks } }: PokerMod): void {
  decks.add('b_red', {
    name: 'Red Deck',
    text: '{discards} discard in each round',
    art: { hue: 355 },
    rules: { discards: 1 },
  });
  decks.add('b_blue', {
    name: 'Blue Deck',
    text: '{hands} hand in each round',
    art: { hue: 215 },
    rules: { hands: 1 },
  });
  decks.add('b_yellow', {
    name: 'Yellow Deck',
    text: '{startingMoney} dollars to begin with',
    art: { hue: 48 },
    rules: { startingMoney: 10 },
  });
  decks.add('b_green', {
    name: 'Green Deck',
    text: 'No interest, but {moneyPerHand} dollar for each spare hand and {moneyPerDiscard} for each spare discard',
    art: { hue: 140 },
    rules: { moneyPerHand: 1, moneyPerDiscard: 1, noInterest: 1 },
  });
  decks.add('b_black', {
    name: 'Black Deck',
    text: '{jokerSlots} joker slot, {hands} hand in each round',
    rules: { hands: -1, jokerSlots: 1 },
  });
  decks.add('b_magic', {
    name: 'Magic Deck',
    text: 'Comes with Crystal Ball and two of The Fool',
    art: { hue: 280 },
    vouchers: ['v_crystal_ball'],
    consumables: ['c_fool', 'c_fool'],
  });
  decks.add('b_nebula', {
    name: 'Nebula Deck',
    text: 'Comes with Telescope, but {consumableSlots} consumable slot',
    art: { hue: 245 },
    vouchers: ['v_telescope'],
    rules: { consumableSlots: -1 },
  });
  decks.add('b_ghost', {
    name: 'Ghost Deck',
    text: 'Comes with Hex, and the shop stocks Spectral cards',
    art: { hue: 190 },
    consumables: ['c_hex'],
    wares: { Spectral: 2 },
  });
  decks.add('b_abandoned', {
    name: 'Abandoned Deck',
    text: 'Has no Jacks, Queens or Kings',
    faces: ({ faces }) => faces.filter(({ rank }) => !ranks.resolve(rank).face),
  });
  decks.add('b_checkered', {
    name: 'Checkered Deck',
    text: 'Half Spades and half Hearts',
    runStarted: ({ game }) => {
      for (const card of game.deck()) card.suit = { C: 'S', D: 'H' }[card.suit] ?? card.suit;
    },
  });
  decks.add('b_zodiac', {
    name: 'Zodiac Deck',
    text: 'Comes with Overstock and both Merchants',
    vouchers: ['v_tarot_merchant', 'v_planet_merchant', 'v_overstock_norm'],
  });
  decks.add('b_painted', {
    name: 'Painted Deck',
    text: '{handSize} hand size, {jokerSlots} joker slot',
    rules: { handSize: 2, jokerSlots: -1 },
  });
  decks.add('b_anaglyph', {
    name: 'Anaglyph Deck',
    text: 'Every boss you beat leaves a Double Tag',
    roundEnded: ({ game }) => {
      if (game.atBoss()) game.add(game.makeTag('tag_double'));
    },
  });
  decks.add('b_plasma', {
    name: 'Plasma Deck',
    text: 'Chips and Mult are averaged before they are multiplied. Targets are doubled',
    art: { hue: 300 },
    rules: { targetScale: 1 },
    scoringEnded: ({ game: { state } }) => {
      const mean = floor(times(plus(state.tally?.chips ?? 0, state.tally?.mult ?? 0), 0.5));
      state.tally = { chips: mean, mult: mean };
      return { message: 'Averaged' };
    },
  });
  decks.add('b_erratic', {
    name: 'Erratic Deck',
    text: 'Every card is a random one',
    faces: ({ game, faces }) =>
      faces.map((face) => game.pick('erratic', faces) ?? face).sort((a, b) => faces.indexOf(a) - faces.indexOf(b)),
  });
}
