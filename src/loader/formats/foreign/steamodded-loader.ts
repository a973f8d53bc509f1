import type { ForeignFormat } from './format.js';
import { steamodded } from './steamodded-dialect.js';

const VERSION = /^return\s*["'](\d[^"'\n]*)-STEAMODDED["']/im;

/** Steamodded itself, which lies among the mods. Its version is what their ranges are held against. */
export const steamoddedLoader: ForeignFormat = {
  name: 'steamodded-loader',
  dialect: steamodded,
  fileName: /^version\.lua$/i,
  claims: (text) => VERSION.test(text),
  read: (text) => ({ id: 'Steamodded', name: 'Steamodded', version: VERSION.exec(text)?.[1], priority: -Infinity }),
};
