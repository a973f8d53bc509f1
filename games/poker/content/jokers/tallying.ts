import type { PokerApi, PokerMod } from 'modloom/games/poker';
import { owns } from './habits.js';

type Count = (context: { game: PokerApi; values: { each: number }; self: unknown }) => Record<string, number>;

/** Jokers whose worth is counted afresh from the run each time. */
export function addTallyingJokers({ content: { jokers, consumables } }: PokerMod): void {
  jokers.add('j_stencil', {
    name: 'Joker Stencil',
    text: '×{each} Mult per joker slot that is empty or holds a Stencil (now ×{xMult})',
    order: 17,
    rarity: 'uncommon',
    cost: 8,
    values: { each: 1 },
    ...counted((game, each) => ({
      xMult: Math.max(
        1,
        each * (game.room('jokers') + game.state.jokers.filter(({ key }) => key === 'j_stencil').length),
      ),
    })),
  });
  jokers.add('j_banner', {
    name: 'Banner',
    text: '+{each} Chips per discard you have left',
    order: 22,
    cost: 5,
    values: { each: 30 },
    ...counted((game, each) => ({ chips: each * game.state.discardsLeft })),
  });
  jokers.add('j_steel_joker', {
    name: 'Steel Joker',
    text: '×{each} Mult more per Steel Card you own (now ×{xMult})',
    order: 32,
    rarity: 'uncommon',
    cost: 7,
    values: { each: 0.2 },
    available: owns('m_steel'),
    ...counted((game, each) => ({ xMult: 1 + each * countOf(game, 'm_steel') })),
  });
  jokers.add('j_stone', {
    name: 'Stone Joker',
    text: '+{each} Chips per Stone Card you own (now +{chips})',
    order: 89,
    rarity: 'uncommon',
    cost: 6,
    values: { each: 25 },
    available: owns('m_stone'),
    ...counted((game, each) => ({ chips: each * countOf(game, 'm_stone') })),
  });
  jokers.add('j_abstract', {
    name: 'Abstract Joker',
    text: '+{each} Mult per joker you have (now +{mult})',
    order: 34,
    cost: 4,
    values: { each: 3 },
    ...counted((game, each) => ({ mult: each * game.state.jokers.length })),
  });
  jokers.add('j_blue_joker', {
    name: 'Blue Joker',
    text: '+{each} Chips per card in the draw pile (now +{chips})',
    order: 53,
    cost: 5,
    values: { each: 2 },
    ...counted((game, each) => ({ chips: each * game.state.drawPile.length })),
  });
  jokers.add('j_erosion', {
    name: 'Erosion',
    text: '+{each} Mult per card your deck has shrunk by (now +{mult})',
    order: 81,
    rarity: 'uncommon',
    cost: 6,
    values: { each: 4 },
    ...counted((game, each) => ({ mult: each * Math.max(0, game.state.stats.startingCards - game.deck().length) })),
  });
  jokers.add('j_fortune_teller', {
    name: 'Fortune Teller',
    text: '+{each} Mult per Tarot you have used (now +{mult})',
    order: 86,
    cost: 6,
    values: { each: 1 },
    ...counted((game, each) => {
      const tarots = Object.entries(game.state.used).filter(([key]) => consumables.get(key)?.kind === 'Tarot');
      return { mult: each * tarots.reduce((sum, [, times]) => sum + times, 0) };
    }),
  });
  jokers.add('j_bull', {
    name: 'Bull',
    text: '+{each} Chips per dollar you hold (now +{chips})',
    order: 93,
    rarity: 'uncommon',
    cost: 6,
    values: { each: 2 },
    ...counted((game, each) => ({ chips: each * Math.max(0, game.state.money) })),
  });
  jokers.add('j_bootstraps', {
    name: 'Bootstraps',
    text: '+{each} Mult per $5 you hold (now +{mult})',
    order: 145,
    rarity: 'uncommon',
    cost: 7,
    values: { each: 2 },
    ...counted((game, each) => ({ mult: each * Math.max(0, Math.floor(game.state.money / 5)) })),
  });
  jokers.add('j_throwback', {
    name: 'Throwback',
    text: '×{each} Mult more per blind you have skipped (now ×{xMult})',
    order: 114,
    rarity: 'uncommon',
    cost: 6,
    values: { each: 0.25 },
    ...counted((game, each) => ({ xMult: 1 + each * game.state.stats.skips })),
  });
  jokers.add('j_swashbuckler', {
    name: 'Swashbuckler',
    text: '+{each} Mult per dollar your other jokers would sell for (now +{mult})',
    order: 110,
    cost: 4,
    values: { each: 1 },
    ...counted((game, each, self) => ({
      mult: game.state.jokers.reduce((sum, joker) => sum + (joker === self ? 0 : each * game.sellValue(joker)), 0),
    })),
  });
  jokers.add('j_drivers_license', {
    name: "Driver's License",
    text: '×{xMult} Mult once you own {needed} enhanced cards (now {owned})',
    order: 141,
    rarity: 'rare',
    cost: 7,
    values: { xMult: 3, needed: 16 },
    shows: ({ game }) => ({ owned: game.deck().filter(({ enhancement }) => enhancement).length }),
    handScored: ({ game, values }) =>
      game.deck().filter(({ enhancement }) => enhancement).length >= values.needed
        ? { xMult: values.xMult }
        : undefined,
  });
  jokers.add('j_baseball', {
    name: 'Baseball Card',
    text: '×{xMult} Mult after the turn of each uncommon joker',
    order: 92,
    rarity: 'rare',
    cost: 8,
    values: { xMult: 1.5 },
    jokerScored: ({ item, values }) => (jokers.resolve(item.key).rarity === 'uncommon' ? values : undefined),
  });
}

/** One count serves as the joker's effect and as the number in its text. */
function counted(
  count: (game: PokerApi, each: number, self: unknown) => Record<string, number>,
): Record<'shows' | 'handScored', Count> {
  const hook: Count = ({ game, values, self }) => count(game, values.each, self);
  return { shows: hook, handScored: hook };
}

function countOf(game: PokerApi, enhancement: string): number {
  return game.deck().filter((card) => card.enhancement === enhancement).length;
}
