import { defineMod } from 'modloom/games/adventure';
import { addVerbs } from './verbs/index.js';
import { addWorld } from './world.js';

export default defineMod((mod) => {
  addVerbs(mod);
  addWorld(mod);
});
