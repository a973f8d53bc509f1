import { type Problem, ProblemError } from '../../kernel/problem.js';
import { idFromName, script } from '../../loader/formats/script.js';
import type { FoundMod } from '../../loader/manifest.js';
import { packageOf } from '../../loader/package.js';
import { type Findings, readMod, readMods, refused } from '../../loader/read.js';
import { listOf, refuse } from '../../loader/refusal.js';
import { openZip } from '../../loader/zip.js';
import type { Pin } from './ledger.js';

/** The one mod in an archive, or a `ProblemError`. A script that names no id of its own gets `id`. */
export async function readArchive(bytes: Uint8Array, { id, ending }: Pick<Pin, 'id' | 'ending'>): Promise<FoundMod> {
  const file = idFromName(`${id.replace(/[\\/]/g, '-')}${ending}`) + ending;
  const { mods, problems, unreadable } = await findIn(bytes, file).catch((error) => refused(error, file));
  const [mod, ...others] = mods;
  if (!mod || unreadable.length > 0) {
    throw new ProblemError(...problems.map((problem): Problem => ({ ...problem, severity: 'error' })));
  }
  if (others.length > 0) {
    refuse({
      code: 'several-mods',
      message: `${file} holds several mods: ${listOf(mods.map(({ manifest }) => manifest.name))}.`,
      fix: 'Unpack it into your mods folder, or zip each mod by itself.',
    });
  }
  return mod;
}

/** What kind of archive a file's name says it is. */
export function endingOf(name: string): Pin['ending'] | undefined {
  if (/\.zip$/i.test(name)) return '.zip';
  if (/\.[cm]?js$/i.test(name)) return '.js';
  return /\.[cm]?ts$/i.test(name) ? '.ts' : undefined;
}

/** Nothing for text that is not base 64. */
export function fromBase64(text: string): Uint8Array | undefined {
  try {
    const binary = atob(text);
    return new Uint8Array(binary.length).map((_, index) => binary.charCodeAt(index));
  } catch {
    return undefined;
  }
}

async function findIn(bytes: Uint8Array, file: string): Promise<Findings> {
  if (file.endsWith('.zip')) return readMods(openZip(bytes), file);
  return readMod(script, packageOf({ [file]: bytes }), file, file);
}
