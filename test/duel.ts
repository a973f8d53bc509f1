// The small game for two on which the tests of matches are played.
import { fileURLToPath } from 'node:url';

export { type Duel, default as duel } from '../examples/duel/index.js';

export const DUEL_FOLDER = fileURLToPath(new URL('../examples/duel', import.meta.url));
export const SPYGLASS = fileURLToPath(new URL('../examples/duel/mods/spyglass', import.meta.url));

/** The options of a match between two people. */
export const TWO_PLAYERS = {
  players: [
    { name: 'First', controller: 'human' },
    { name: 'Second', controller: 'human' },
  ],
};
