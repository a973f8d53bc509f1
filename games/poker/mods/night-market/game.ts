import { type PokerMod, STANDARD_RULES } from 'modloom/games/poker';

/** The starting rules, and how the slots grow from there. */
export function configureGame(mod: PokerMod): void {
  const { stakes, vouchers } = mod.content;
  const slider = (name: string, label: string, usual: number, min: number, max: number): { value: number } =>
    mod.settings.slider(name, { label, category: 'Game', default: usual, min, max });
  const plays = slider('plays', 'Plays in a round', 4, 1, 10);
  const discards = slider('discards', 'Discards in a round', 4, 0, 10);
  const handSize = slider('handSize', 'Hand size', 8, 5, 14);
  const cash = mod.settings.number('startCash', {
    label: 'Starting cash',
    category: 'Game',
    default: 10,
    min: 0,
    max: 99_999,
    step: 1,
  });
  const openSlots = slider('startSpecialSlots', 'Special slots open at the start', 3, 1, 10);
  const earnedSlots = slider('specialSlots', 'Special slots that open by themselves, one an ante', 5, 1, 10);
  const mostSlots = slider('maxSpecialSlots', 'Special slots that can be bought up to', 7, 1, 12);
  const powerUpSlots = slider('powerUpSlots', 'Power-up slots', 3, 1, 8);
  const mostPowerUpSlots = slider('maxPowerUpSlots', 'Power-up slots that can be bought up to', 5, 1, 8);

  // Every stake includes the first, so decks, bosses and higher stakes still add to these.
  stakes.modify('stake_white', () => ({
    targets: [300, 900, 2400, 6000, 14000, 28000, 50000, 80000],
    rules: {
      hands: plays.value - STANDARD_RULES.hands,
      discards: discards.value - STANDARD_RULES.discards,
      handSize: handSize.value - STANDARD_RULES.handSize,
      startingMoney: cash.value - STANDARD_RULES.startingMoney,
      jokerSlots: Math.min(openSlots.value, mostSlots.value) - STANDARD_RULES.jokerSlots,
      consumableSlots: Math.min(powerUpSlots.value, mostPowerUpSlots.value) - STANDARD_RULES.consumableSlots,
    },
  }));

  const extension = { cost: 8, available: () => false };
  const awning = vouchers.add('awning', {
    ...extension,
    name: 'Longer Awning',
    text: '{jokerSlots} slot for a special card',
    art: { motif: 'flag', hue: 345 },
    rules: { jokerSlots: 1 },
  });
  const basket = vouchers.add('basket', {
    ...extension,
    name: 'Deeper Basket',
    text: '{consumableSlots} slot for a power-up',
    art: { motif: 'cup', hue: 35 },
    rules: { consumableSlots: 1 },
  });

  const owned = (id: string): number => mod.state.vouchers.filter(({ key }) => key === id).length;
  const stillToOpen = (): number => Math.max(0, Math.min(earnedSlots.value, mostSlots.value) - openSlots.value);
  mod.on('rule', (value, name) =>
    name === 'jokerSlots' ? value + Math.min(Math.max(0, mod.state.ante - 1), stillToOpen()) : value,
  );
  mod.on('shopEntered', () => {
    const forSale = [
      openSlots.value + stillToOpen() + owned(awning) < mostSlots.value && awning,
      powerUpSlots.value + owned(basket) < mostPowerUpSlots.value && basket,
    ].filter((key) => key !== false);
    const key = forSale[mod.state.round % forSale.length];
    if (key) mod.state.shop?.vouchers.push({ item: mod.game.makeVoucher(key), free: false });
  });
}
