import { balamod } from './balamod.js';
import { ballance } from './ballance.js';
import { besiege } from './besiege.js';
import type { ForeignFormat } from './format.js';
import { jokersOfNeon } from './jokers-of-neon.js';
import { landTraveller } from './landtraveller.js';
import { modTheSpire } from './modthespire.js';
import { necesse } from './necesse.js';
import { ovenInjector } from './oveninjector.js';
import { steamoddedHeader } from './steamodded-header.js';
import { steamoddedJson } from './steamodded-json.js';
import { steamoddedLoader } from './steamodded-loader.js';
import { strayLovely } from './stray-lovely.js';
import { vintageStory } from './vintagestory.js';
import { zomboid } from './zomboid.js';

/** When a folder has manifests for several loaders, the first here wins. */
export const FOREIGN_FORMATS: readonly ForeignFormat[] = [
  steamoddedLoader,
  steamoddedJson,
  steamoddedHeader,
  balamod,
  modTheSpire,
  necesse,
  zomboid,
  vintageStory,
  besiege,
  ovenInjector,
  landTraveller,
  ballance,
  jokersOfNeon,
  strayLovely,
];
