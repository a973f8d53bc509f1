import { titleOf } from '../../loader/index.js';
import type { Pass } from '../draft.js';

/** Applies mods' replacements and lovely patches to a LÖVE game. Other games never load the Lua parser. */
export const patchLua: Pass = async (draft, mods) => {
  if (draft.game.platform === 'love') return (await import('./patch.js')).patchLove(draft, mods);
  for (const { manifest } of mods.filter(({ format }) => format === 'lovely')) {
    const message = `${titleOf(manifest)} does nothing here: it patches Lua, and ${draft.game.name} is not a LÖVE game.`;
    draft.problems.push({ code: 'wrong-game', severity: 'warning', mod: manifest.id, message });
  }
};
