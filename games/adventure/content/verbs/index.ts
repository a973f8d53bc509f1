import type { AdventureMod } from 'modloom/games/adventure';
import { addAsides } from './asides.js';
import { addBelongings } from './belongings.js';
import { addCompany } from './company.js';
import { addHandling } from './handling.js';
import { addLooking } from './looking.js';
import { addMoving } from './moving.js';
import { addPastimes } from './pastimes.js';

/** The standard verbs. They name no room, item or character, so they serve any world. */
export function addVerbs(mod: AdventureMod): void {
  for (const add of [addPastimes, addMoving, addLooking, addHandling, addBelongings, addCompany, addAsides]) add(mod);
}
