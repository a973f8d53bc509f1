import type { Problem } from '../../kernel/problem.js';
import type { ForeignMod, Packing } from '../formats/foreign/format.js';
import { fileNameOf } from '../paths.js';
import { type Cause, quote } from '../refusal.js';
import { warningOn } from './read.js';

/** Where a mod lies in a folder that is called "mods", and so is likely to be the one that its game reads. */
export interface Placement {
  packing: Packing;
  /** 1 for an entry of that folder. */
  level: number;
  /** It has patches for lovely, which looks no further down than level 1. */
  patches: boolean;
}

/** Warns of a mod that lies where its loader does not look. */
export function misplacement(mod: ForeignMod, placement: Placement): Problem[] {
  const doubt = doubtAbout(mod, placement);
  return doubt ? [warningOn(mod, doubt)] : [];
}

function doubtAbout(
  { manifest, dialect, path }: ForeignMod,
  { packing, level, patches }: Placement,
): Cause | undefined {
  const { layout, name } = dialect;
  const code = 'misplaced-mod';
  if (!layout) return undefined;
  if (manifest.id === 'modthespire') {
    const message = 'is the loader itself, and does not belong among the mods.';
    return { code: 'misplaced-loader', message, fix: "Move it to the game's folder." };
  }
  if (!layout.takes.includes(packing)) {
    const message = `is a ${packing}, and ${name} loads only ${layout.takes.map((kind) => `${kind}s`).join(' and ')}.`;
    return { code, message, fix: layout.takes.includes('folder') ? 'Unpack it.' : "Get the mod's jar instead." };
  }
  if (level > (patches || packing !== 'folder' ? 1 : layout.depth)) {
    const message = `lies too deep in the mods folder for ${patches ? 'lovely to find its patches' : `${name} to find it`}.`;
    return { code, message, fix: `Move ${path} straight into the mods folder.` };
  }
  if (!layout.byId || level !== 1 || fileNameOf(path) === manifest.id) return undefined;
  const message = `lies in ${quote(fileNameOf(path))}, and ${name} loads a mod only from a folder that is named by its id.`;
  return { code, message, fix: `Rename the folder to ${quote(manifest.id)}.` };
}
