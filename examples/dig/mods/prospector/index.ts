import { defineMod } from 'modloom/games/dig';
import type { Almanac } from '../almanac/index.js';

export default defineMod((mod) => {
  const bonus = mod.settings.slider('bonus', { default: 1, min: 0, max: 5, category: 'Gold' });
  mod.on('worth', (gold) => gold + bonus.value, { priority: 10, label: 'bonus' });

  mod.content.finds.add('map', { name: 'Torn map', gold: 0, found: () => mod.game.addDigs(1) });
  mod.content.finds.modify('gem', ({ gold }) => ({ gold: gold + bonus.value }));

  const tally = mod.storage.run('tally', {
    default: { nuggets: 0 },
    version: 2,
    migrations: { 2: (nuggets: number) => ({ nuggets }) },
  });
  mod.on('dug', ({ find }) => {
    if (find === 'prospector:nugget') tally.value.nuggets++;
  });

  mod.commands.add('gold', {
    help: 'Gives you gold.',
    aliases: ['g'],
    cheat: true,
    args: { amount: { type: 'integer', min: 1, default: 10 } },
    run({ amount }) {
      mod.state.gold += amount;
      return `You have ${mod.state.gold} gold.`;
    },
  });

  const { ui } = mod;
  const buyDig = (): void => {
    mod.state.gold -= 4;
    mod.game.addDigs(1);
  };
  ui.panel({
    title: 'Prospector',
    render: () => [
      ui.row([ui.image('nugget', { alt: '', width: 24 }), mod.text('found', { count: tally.value.nuggets })]),
      ui.button('Buy a dig for 4 gold', buyDig, { disabled: mod.state.gold < 4 }),
    ],
  });

  mod.timers.every(3, () => {
    if (mod.random.chance(0.5)) mod.game.addDigs(1);
  });

  mod.useOptional<Almanac>('almanac')?.addTip('A nugget is worth three coins.');
});
