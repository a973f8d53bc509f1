// @name Wishing Well
// @version 1.0.0
// @description A well below the house that grants every third wish. It is a plain script on modAPI.

let wishes = 0;

modAPI.addItem('wishing_star', {
  name: 'wishing star',
  description: 'A sugar star, still cold from the well.',
  consumable: true,
  heals: 15,
  value: 4,
});

modAPI.addRoom('wishing_well', {
  name: 'Wishing Well',
  description: 'Mossy steps end at a round well. Coins wink under the water. You could WISH here.',
  exits: { up: 'west_of_house' },
});

modAPI.modifyRoom('west_of_house', { exits: { down: 'wishing_well' } });

modAPI.addCommand('wish', () => {
  const { game } = modAPI;
  if (game.currentRoom !== 'wishing_well') return { success: false, message: 'A wish needs a well.' };
  if (game.money < 1) return { success: false, message: 'A wish costs a coin, and you have none.' };
  game.money -= 1;
  wishes += 1;
  if (wishes % 3 > 0) return { success: true, message: 'Your coin sinks. The well seems to be counting.' };
  game.inventory.push('wishing_star');
  return { success: true, message: 'A wishing star bobs up, and you fish it out.' };
});
