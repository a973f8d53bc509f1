import { existsSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import * as z from 'zod';
import { type Problem, ProblemError } from '../../kernel/problem.js';
import { script } from '../formats/script.js';
import { parseJson } from '../json.js';
import { LIMITS } from '../limits.js';
import { type FoundMod, titleOf } from '../manifest.js';
import { createPackage } from '../package.js';
import { type Findings, merge, readMod, readMods, refused } from '../read.js';
import { refuse } from '../refusal.js';
import { decodeText } from '../text.js';
import { readFile } from './disk.js';
import { sha256 } from './sha256.js';

/** Where, in a mod folder, modloom keeps the mods that it installs. */
export const INSTALLED = '.installed';
/** The list of those mods. A file beside it that it does not name is no mod. */
export const LEDGER = 'ledger.json';

/** As much of the ledger as finding mods takes. The store writes it, and knows the rest. */
const listing = z.object({
  version: z.literal(1),
  mods: z.array(
    z.object({ id: z.string(), hash: z.string().regex(/^[0-9a-f]{64}$/), ending: z.enum(['.zip', '.js', '.ts']) }),
  ),
});
type Listed = z.infer<typeof listing>['mods'][number];

/** The mods that the ledger in this folder names, all of one ledger. With `only`, just the one in that file. */
export async function findInstalled(folder: string, only?: string): Promise<Findings> {
  const file = join(folder, LEDGER);
  for (;;) {
    const text = textOf(file);
    if (text === undefined) return merge([]);
    const json = parseJson(text, file);
    const listed = listing.safeParse(json.ok && json.value).data?.mods;
    if (!listed) return { mods: [], unreadable: [], problems: [unusable(file)] };
    const wanted = listed.filter(({ hash, ending }) => only === undefined || only === hash + ending);
    const all: Findings[] = [];
    for (const mod of wanted) all.push(await readListed(folder, mod));
    const found = merge(all);
    // An install that ends meanwhile drops the old archives.
    if (found.unreadable.length === 0 || textOf(file) === text) return found;
  }
}

export function isInstalled({ path }: Pick<FoundMod, 'path'>): boolean {
  return basename(dirname(path)) === INSTALLED;
}

/** The installed mods that give way to a copy which the player has put in by hand, each with a warning that says so. */
export function overridden(mods: readonly FoundMod[]): Map<FoundMod, Problem> {
  const byHand = new Map(mods.flatMap((mod) => (isInstalled(mod) ? [] : [[mod.manifest.id, mod] as const])));
  const losers = new Map<FoundMod, Problem>();
  for (const mod of mods.filter(isInstalled)) {
    const copy = byHand.get(mod.manifest.id);
    if (!copy) continue;
    losers.set(mod, {
      code: 'placed-by-hand',
      severity: 'warning',
      mod: mod.manifest.id,
      message: `The installed ${titleOf(mod.manifest)} is not used: version ${copy.manifest.version} was put in by hand, and comes first.`,
      fix: `Move ${copy.path} away, or remove the installed one in the mod menu or with "modloom remove".`,
    });
  }
  return losers;
}

async function readListed(folder: string, { id, hash, ending }: Listed): Promise<Findings> {
  const path = join(folder, hash + ending);
  try {
    const bytes = existsSync(path) ? readFile(path, LIMITS.totalBytes) : undefined;
    if (!bytes || sha256(bytes) !== hash) {
      const message = `its installed file ${bytes ? 'is damaged' : 'is gone'}`;
      refuse({ code: 'damaged-install', message, fix: 'Install it again, in the mod menu or with "modloom install".' });
    }
    if (ending === '.zip') return await readMods((await import('../zip.js')).openZip(bytes), path);
    // A script without a manifest takes its id from its name.
    const name = id + ending;
    return await readMod(script, createPackage(new Map([[name, { read: () => bytes }]])), name, path);
  } catch (error) {
    return refused(error, id, id);
  }
}

/** Nothing when there is no ledger, and an empty text when it cannot be read. */
function textOf(file: string): string | undefined {
  try {
    return existsSync(file) ? decodeText(readFile(file, LIMITS.sourceBytes)) : undefined;
  } catch (error) {
    if (error instanceof ProblemError) return '';
    throw error;
  }
}

function unusable(file: string): Problem {
  return {
    code: 'bad-ledger',
    severity: 'error',
    message: 'No installed mod is loaded: their list is damaged, or a newer modloom wrote it. It is left as it is.',
    fix: 'Update modloom, or mend the file, or move it away and install the mods again.',
    file,
  };
}
