import { defineMod } from 'modloom/games/poker';
import { configureGame } from './game.js';
import { addLootBoxes } from './loot-boxes.js';
import { addModifiers } from './modifiers.js';
import { addPowerUps } from './power-ups.js';
import { addRages } from './rages.js';
import { configureShop } from './shop.js';
import { addSkins } from './skins.js';
import { addSpecials } from './specials.js';

const PARTS = [addPowerUps, addModifiers, addSpecials, addRages, addLootBoxes, configureGame, configureShop, addSkins];

export default defineMod((mod) => {
  for (const add of PARTS) add(mod);
});
