import { defineMod } from 'modloom/games/lanes';

export default defineMod((mod) => {
  const { game } = mod;

  const thorns = mod.content.modifiers.add('thorns', {
    name: 'Rune of Thorns',
    text: 'Rune of Thorns: on reveal, the strongest enemy here loses {sting} power.',
    values: { sting: { base: 1, upgrade: 1 } },
    reveal: ({ enemies, values }) => game.boost(game.strongest(enemies), -values.sting),
  });

  const kinship = mod.content.modifiers.add('kinship', {
    name: 'Rune of Kinship',
    text: 'Rune of Kinship: has {bond} more power, for your other cards here.',
    maxStacks: 2,
    values: { bond: { base: 1, calculate: ({ value, allies }) => value * allies.length } },
    ongoing: ({ card, values }) => ({ cards: [card], power: values.bond }),
  });

  mod.on('roundStarted', () => {
    for (const seat of mod.state.players.keys()) {
      game.attach(mod.random.pick(game.hand(seat)), mod.random.chance(0.5) ? thorns : kinship);
    }
  });
});
