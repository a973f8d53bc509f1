import type { PokerMod } from 'modloom/games/poker';
import { GLOWING } from './modifiers.js';
import { SPECIAL } from './specials.js';

/** Loot boxes take the place of the packs in the shop. Each has its own odds of what is inside. */
export function addLootBoxes({ content: { packs } }: PokerMod): void {
  packs.modifyAll(({ id }) => (id.includes(':') ? {} : { weight: 0 }));

  packs.add('lantern_box', {
    name: 'Lantern Box',
    text: 'Take {picks} of {size} playing cards. About half of them glow',
    family: 'Loot',
    art: { asset: 'lantern-box' },
    cost: 4,
    size: 5,
    picks: 2,
    make: ({ game }) =>
      game.makeCard({
        ...game.rollFace('lantern_box'),
        enhancement: game.poll({ pool: [GLOWING], chance: 0.5 }),
        edition: game.poll({ type: 'editions', mod: 2, noNegative: true }),
        seal: game.poll({ type: 'seals', mod: 5 }),
      }),
  });
  packs.add('puzzle_box', {
    name: 'Puzzle Box',
    text: 'Take {picks} of {size} special cards',
    family: 'Loot',
    art: { asset: 'puzzle-box' },
    cost: 6,
    size: 3,
    weight: 8,
    make: ({ game }) => game.makeJoker({ key: game.poll({ attributes: [SPECIAL] }), source: 'box', soldIn: 'pack' }),
  });
  packs.add('star_box', {
    name: 'Stargazer’s Box',
    text: 'Take {picks} of {size} Planet or Spectral cards to use at once',
    family: 'Loot',
    art: { asset: 'star-box' },
    cost: 5,
    size: 4,
    dealsHand: true,
    make: ({ game }) =>
      game.makeConsumable({
        key: game.poll({ type: 'Spectral', chance: 0.2 }) ?? game.poll({ type: 'Planet' }) ?? 'c_pluto',
      }),
  });
}
