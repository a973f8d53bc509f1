import { zipSync } from 'fflate';
import { mistake, ProblemError } from '../../kernel/problem.js';
import { type FoundMod, type Manifest, titleOf } from '../../loader/manifest.js';
import { compileMod } from '../../loader/node/compile.js';
import { packageOf } from '../../loader/package.js';
import { bundleOfPacked, PACK_FILE, packRecordOf } from '../../loader/packed.js';
import { isMain } from '../../loader/paths.js';
import { readMods } from '../../loader/read.js';
import { refusalsOf, refuse } from '../../loader/refusal.js';
import { compareText } from '../../loader/text.js';
import { openZip } from '../../loader/zip.js';
import { filesForPlayers, portable, refuseTwins } from './contents.js';

/**
 * Makes a mod into one zip that carries its compiled code. The bytes follow from the mod's files alone.
 * Throws a `ProblemError` for a mod that would not load.
 */
export async function packMod(mod: FoundMod): Promise<Uint8Array> {
  const { manifest } = mod;
  try {
    const { kept, all } = gather(mod);
    // The libraries that it imports are compiled in, which is why they can be left out.
    const compiled = await compileMod({ ...mod, package: packageOf(all) });
    if (!compiled.ok) throw new ProblemError(...compiled.problems);
    const record = new TextEncoder().encode(await packRecordOf(packageOf(kept), compiled.value));
    const pack = zipOf({ ...kept, [PACK_FILE]: record });
    await openPack(pack, packNameOf(manifest));
    return pack;
  } catch (error) {
    throw reworded(error, 'was not packed');
  }
}

/** The one mod in a pack, checked as a player's modloom would check it. None of its code is run. */
export async function openPack(pack: Uint8Array, name: string): Promise<FoundMod> {
  const { mods, problems } = await readMods(
    blaming(name, () => openZip(pack)),
    name,
  );
  const errors = problems.filter(({ severity }) => severity === 'error');
  if (errors.length > 0) throw new ProblemError(...errors);
  const [mod, ...others] = mods;
  const bundle = mod && others.length === 0 ? await bundleOfPacked(mod) : undefined;
  if (!mod || !bundle) throw mistake('not-packed', `${name} is not one packed mod.`, 'Make it with "modloom pack".');
  if (!bundle.ok) throw new ProblemError(...bundle.problems);
  return mod;
}

/** A file name that every system and every URL takes as it is. */
export function packNameOf({ id, version }: Pick<Manifest, 'id' | 'version'>): string {
  return `${`${id}-${version}`
    .replace(/[^\w.-]+/g, '_')
    .replace(/^[._-]+/, 'mod-')
    .slice(0, 120)}.zip`;
}

/** The loader says that a mod "was not loaded", which is not what its author asked for. */
export function reworded(error: unknown, outcome: string): unknown {
  if (!(error instanceof ProblemError)) return error;
  return new ProblemError(
    ...error.problems.map((problem) => ({ ...problem, message: problem.message.replace('was not loaded', outcome) })),
  );
}

function gather(mod: FoundMod): Record<'kept' | 'all', Record<string, Uint8Array>> {
  const { manifest, package: files } = mod;
  return blaming(titleOf(manifest), () => {
    if ((mod.format === 'script' || manifest.classic) && isMain(manifest.main ?? '')) {
      const fix = 'Pack the folder that holds its mod.json, or name the file after the mod.';
      refuse({ code: 'unnamed-script', message: `a mod of one file cannot be called ${manifest.main}`, fix });
    }
    const paths = filesForPlayers(mod);
    refuseTwins(paths);
    const all = portable(files, files.files);
    const wanted = new Set(paths.map((path) => path.normalize()));
    return { all, kept: Object.fromEntries(Object.entries(all).filter(([path]) => wanted.has(path))) };
  });
}

/** Runs a step of the loader, whose refusals are clauses that do not yet say whose they are. */
export function blaming<T>(title: string, step: () => T): T {
  try {
    return step();
  } catch (error) {
    throw new ProblemError(...refusalsOf(error, title));
  }
}

function zipOf(files: Record<string, Uint8Array>): Uint8Array {
  // A zip stores local time, so a date made from local parts is the same in every time zone.
  const mtime = new Date(2000, 0, 1, 12);
  return zipSync(Object.fromEntries(Object.entries(files).sort(([a], [b]) => compareText(a, b))), { level: 9, mtime });
}
