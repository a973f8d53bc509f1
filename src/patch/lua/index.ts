import type { Pass } from '../draft.js';

/** Applies mods' replacements and lovely patches to a LÖVE game. Other games never load the Lua parser. */
export const patchLua: Pass = async (draft, mods) => {
  if (draft.game.platform === 'love') await (await import('./patch.js')).patchLove(draft, mods);
};
