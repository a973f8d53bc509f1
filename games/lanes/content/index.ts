import { defineMod } from 'modloom/games/lanes';
import { addDecks } from './decks.js';
import { addEmber } from './ember.js';
import { addGale } from './gale.js';
import { addGrove } from './grove.js';
import { addModifiers } from './modifiers.js';
import { addStone } from './stone.js';
import { addTide } from './tide.js';

// A card's `number` is what bots and stored collections know it by: give a new card the next, and never reuse one.
export default defineMod((mod) => {
  for (const add of [addEmber, addTide, addGrove, addGale, addStone, addModifiers, addDecks]) add(mod);
});
