import { defineMod } from 'modloom/games/lanes';

const ROUNDS_WITH_A_POTION = [1, 3];
const ODDS = { common: 12, uncommon: 8, rare: 4, epic: 2, legendary: 1 };

export default defineMod((mod) => {
  const { content, game } = mod;

  content.potions.add('frost', {
    name: 'Frost Flask',
    text: 'The strongest enemy on a bridge loses {potency} power.',
    potency: 2,
    target: 'lane',
    color: '#7fd4f0',
    artSymbol: '❄️',
    use({ seat, lane, potency }) {
      if (lane !== null) game.boost(game.strongest(game.cards(game.opponent(seat), lane)), -potency);
    },
  });

  content.potions.add('tonic', {
    name: 'Nettle Tonic',
    text: 'Your weakest card gains {potency} power.',
    potency: 2,
    color: '#7ccf6b',
    artSymbol: '🧪',
    use: ({ seat, potency }) => game.boost(game.weakest(game.cards(seat)), potency),
  });

  content.potions.add('tea', {
    name: 'Tomorrow Tea',
    text: 'The cards left in your hand gain {potency} power.',
    potency: 1,
    rarity: 'uncommon',
    color: '#e0a75e',
    artSymbol: '🍵',
    use: ({ seat, potency }) => game.boost(game.hand(seat), potency),
  });

  const herbalist = content.cards.add('herbalist', {
    name: 'Herbalist',
    element: 'grove',
    rarity: 'rare',
    cost: 2,
    power: 2,
    artSymbol: '⚗️',
    flavor: 'The worse it tastes, the better it works.',
    text: 'Ongoing: your potions have double potency.',
  });

  mod.on('potency', (potency, { seat }) =>
    game.cards(seat).some(({ key, silenced }) => key === herbalist && !silenced) ? potency * 2 : potency,
  );

  mod.on('roundStarted', ({ round }) => {
    if (!ROUNDS_WITH_A_POTION.includes(round)) return;
    for (const seat of mod.state.players.keys()) {
      const potion = mod.random.weighted(content.potions.all(), ({ rarity }) => ODDS[rarity]);
      if (potion) game.givePotion(potion.id, seat);
    }
  });
});
