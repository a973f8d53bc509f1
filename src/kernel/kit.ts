import type { AssetsApi } from './assets.js';
import type { Random } from './random.js';

/** Small tools for data, chance, text and numbers. */
export interface Kit {
  /** The id of an image, or false when there is none by that name. */
  loadImage(name: string): string | false;
}

export function createKit(_random: Random, assets: AssetsApi): Kit {
  return { loadImage: (name) => assets.has(name) && assets.id(name) };
}
