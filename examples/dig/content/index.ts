import { defineMod } from 'modloom';
import type { Dig } from '../index.js';

export default defineMod<Dig>((mod) => {
  mod.content.finds.add('coin', { name: 'Coin', gold: 2, weight: 4 });
  mod.content.finds.add('gem', { name: 'Gem', gold: 9 });
  mod.content.finds.add('boot', { name: 'Old boot', gold: 0, weight: 2 });
  mod.content.finds.add('spade', { name: 'Spade', gold: 0, found: () => mod.game.addDigs(2) });
});
