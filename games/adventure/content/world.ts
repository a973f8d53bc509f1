import type { AdventureMod } from 'modloom/games/adventure';
import { addCoast } from './coast.js';
import { addCountryside } from './countryside.js';
import { addGoods } from './goods.js';
import { addHouse } from './house.js';
import { addLighthouse } from './lighthouse.js';
import { addQuest } from './quest.js';
import { addRecipes } from './recipes.js';
import { addVillage } from './village.js';
import { addVillagers } from './villagers.js';

/** Lantern Hollow: its places, its people and its quest. */
export function addWorld(mod: AdventureMod): void {
  mod.on('startingRoom', () => 'west_of_house');
  for (const add of [addHouse, addCountryside, addVillage, addVillagers, addCoast, addLighthouse]) add(mod);
  for (const add of [addGoods, addRecipes, addQuest]) add(mod);
}
