import { defineMod } from 'modloom/games/adventure';

const CRIES = {
  morning: 'Somewhere a handbell rings: the pedlar is setting up on the green.',
  afternoon: 'A handbell clanks off towards the orchard.',
  evening: 'The handbell gives one tired clonk, from the direction of the inn.',
  night: undefined,
};
const LOYAL = 3;

export default defineMod((mod) => {
  const { content, game } = mod;
  const ledger = mod.storage.run('ledger', { default: { met: false, purchases: 0 } });

  // Wares are content, not state, so these are on sale in a game that was saved before the mod came.
  content.items.add('humbug', {
    name: 'humbug',
    description: 'Striped like the lighthouse, and about as easy to bite.',
    consumable: true,
    heals: 6,
    value: 2,
    encumbrance: 0,
    soldBy: ['shopkeeper', 'pedlar'],
  });
  content.items.add('glow_worm', {
    name: 'glow-worm',
    aliases: ['worm'],
    description: 'She lives in a thimble, works nights, and is called Doris.',
    lightSource: true,
    value: 6,
    encumbrance: 0,
    soldBy: ['pedlar'],
  });
  const pedlar = content.entities.add('pedlar', {
    name: 'pedlar',
    aliases: ['peddler'],
    gender: 'male',
    description: 'He is mostly pockets.',
    merchant: true,
    aiRoutine: {
      schedule: [
        { time: 6, location: 'green', behaviors: ['ringing a handbell'] },
        { time: 12, location: 'orchard', behaviors: ['having lunch at length'] },
        { time: 18, location: 'inn', behaviors: ['counting his pockets'] },
      ],
    },
    dialogue: {
      greeting: `"Humbugs! Glow-worms! Buy ${LOYAL} things, and it’s half price ever after."`,
      topics: { account: () => `He licks his pencil. "Purchases to date: ${ledger.value.purchases}."` },
    },
  });

  mod.on('timeOfDay', ({ phase }) => {
    const cry = CRIES[phase];
    if (cry) game.say(cry);
  });
  mod.on('roomEntered', () => {
    if (ledger.value.met || !game.characters().includes(pedlar)) return;
    ledger.value.met = true;
    game.say(
      '"A new face!" cries the pedlar. "First humbug is free." It is in your hand before you can refuse.',
      'speech',
    );
    game.give('humbug');
  });
  mod.on('gameLoaded', () => {
    const { room } = game.standing(pedlar);
    if (room) game.say(`The pedlar was last seen at: ${content.rooms.resolve(room).name}.`, 'note');
  });
  mod.on('traded', ({ entity, selling }) => {
    if (entity === pedlar && !selling) ledger.value.purchases++;
  });
  mod.on('price', (price, { entity, selling }) =>
    entity === pedlar && !selling && ledger.value.purchases >= LOYAL ? Math.ceil(price / 2) : price,
  );
});
