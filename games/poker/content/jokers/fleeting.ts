import type { PokerMod } from 'modloom/games/poker';
import { reaches, times } from 'modloom/games/poker';
import { twinOf } from '../spectrals.js';
import { remembered, switchBossOff } from './habits.js';

/** Jokers that wear out, or that act by leaving. */
export function addFleetingJokers(mod: PokerMod): void {
  const { jokers } = mod.content;
  const extinct = mod.storage.run('gros-michel-extinct', { default: false });
  jokers.add('j_gros_michel', {
    name: 'Gros Michel',
    text: '+{mult} Mult. After a round it spoils {luck} time in {odds}',
    order: 38,
    cost: 5,
    never: ['eternal'],
    gives: { mult: 15 },
    values: { odds: 6 },
    available: () => !extinct.value,
    roundEnded: ({ game, values, copied }) => {
      if (copied || !game.chance('gros_michel', values.odds)) return undefined;
      extinct.value = true;
      return { message: 'Spoiled', spent: true };
    },
  });
  jokers.add('j_cavendish', {
    name: 'Cavendish',
    text: '×{xMult} Mult. After a round it spoils {luck} time in {odds}',
    order: 61,
    cost: 4,
    never: ['eternal'],
    gives: { xMult: 3 },
    values: { odds: 1000 },
    available: () => extinct.value,
    roundEnded: ({ game, values, copied }) =>
      !copied && game.chance('cavendish', values.odds) ? { message: 'Spoiled', spent: true } : undefined,
  });
  jokers.add('j_ice_cream', {
    name: 'Ice Cream',
    text: '+{chips} Chips. Loses {loss} with each hand',
    order: 50,
    cost: 5,
    never: ['eternal'],
    values: { loss: 5 },
    memory: { chips: 100 },
    handScored: remembered,
    afterScoring: ({ values, memory }) => {
      memory.chips -= values.loss;
      return { spent: memory.chips <= 0 };
    },
  });
  jokers.add('j_popcorn', {
    name: 'Popcorn',
    text: '+{mult} Mult. Loses {loss} with each round',
    order: 97,
    cost: 5,
    never: ['eternal'],
    values: { loss: 4 },
    memory: { mult: 20 },
    handScored: remembered,
    roundEnded: ({ values, memory }) => {
      memory.mult -= values.loss;
      return { spent: memory.mult <= 0 };
    },
  });
  jokers.add('j_ramen', {
    name: 'Ramen',
    text: '×{xMult} Mult. Loses {loss} with each card you discard',
    order: 100,
    rarity: 'uncommon',
    cost: 6,
    never: ['eternal'],
    values: { loss: 0.01 },
    memory: { xMult: 2 },
    handScored: remembered,
    cardDiscarded: ({ values, memory }) => {
      memory.xMult -= values.loss;
      return { spent: memory.xMult <= 1 };
    },
  });
  jokers.add('j_turtle_bean', {
    name: 'Turtle Bean',
    text: '+{cards} hand size. Loses {loss} with each round',
    order: 80,
    rarity: 'uncommon',
    cost: 6,
    copyable: false,
    never: ['eternal'],
    values: { loss: 1 },
    memory: { cards: 5 },
    liveRules: ({ memory }) => ({ handSize: memory.cards }),
    roundEnded: ({ values, memory }) => {
      memory.cards -= values.loss;
      return { spent: memory.cards <= 0 };
    },
  });
  jokers.add('j_selzer', {
    name: 'Seltzer',
    text: 'Every card scores again, for {hands, plural, one {one more hand} other {# more hands}}',
    order: 102,
    rarity: 'uncommon',
    cost: 6,
    never: ['eternal'],
    memory: { hands: 10 },
    repeatsScored: () => 1,
    afterScoring: ({ memory }) => ({ spent: --memory.hands <= 0 }),
  });
  jokers.add('j_mr_bones', {
    name: 'Mr. Bones',
    text: 'Gives itself up to save a lost round in which you reached {percent}% of the target',
    order: 107,
    rarity: 'uncommon',
    cost: 5,
    copyable: false,
    never: ['eternal'],
    values: { percent: 25 },
    savesRun: ({ game, self, values }) =>
      reaches(game.state.score, times(game.state.target, values.percent / 100)) && game.destroy(self),
  });
  jokers.add('j_luchador', {
    name: 'Luchador',
    text: 'Sell it during a boss to switch the boss off',
    order: 77,
    rarity: 'uncommon',
    cost: 5,
    never: ['eternal'],
    sold: switchBossOff,
  });
  jokers.add('j_diet_cola', {
    name: 'Diet Cola',
    text: 'Sell it for a Double Tag',
    order: 94,
    rarity: 'uncommon',
    cost: 6,
    never: ['eternal'],
    sold: ({ game }) => game.add(game.makeTag('tag_double')),
  });
  jokers.add('j_invisible', {
    name: 'Invisible Joker',
    text: 'Hold it for {needed} rounds ({rounds} so far), then sell it for a copy of another of your jokers',
    order: 137,
    rarity: 'rare',
    cost: 8,
    copyable: false,
    never: ['eternal'],
    values: { needed: 2 },
    memory: { rounds: 0 },
    roundEnded: ({ memory }) => {
      memory.rounds++;
    },
    sold: ({ game, self, values, memory }) => {
      // Room is judged as it was before the sale, when a Negative one still had its own slot.
      const slots = game.rule('jokerSlots') + (self.edition === 'e_negative' ? 1 : 0);
      if (memory.rounds < values.needed || game.state.jokers.length >= slots) return;
      const model = game.pickItem('invisible', game.state.jokers);
      if (!model) return;
      const twin = twinOf(game, model);
      if (twin.key === 'j_invisible') twin.memory.rounds = 0;
      game.add(twin);
    },
  });
}
