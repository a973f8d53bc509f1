import { createHash } from 'node:crypto';
import { resolve } from 'node:path';
import type { Plugin } from 'esbuild';
import type { Bundle } from '../../kernel/bundle.js';
import type { Result } from '../../kernel/problem.js';
import { bundleMod, type Compiled, type EntryPoints } from '../compile/bundle.js';
import { readFields } from '../formats/mod-fields.js';
import { jsonOrRefuse } from '../json.js';
import { LIMITS } from '../limits.js';
import { type FoundMod, type Manifest, titleOf } from '../manifest.js';
import { fileOf, type ModPackage, readText, refuseSize } from '../package.js';
import { bundleOfPacked } from '../packed.js';
import { refusalsOf } from '../refusal.js';
import { type Built, cachedBuild, inputsOf } from './build-cache.js';
import { cacheFile, cacheFor, readCache, writeCache } from './cache.js';
import { openFolder } from './disk.js';
import { sha256 } from './sha256.js';

export interface CompileOptions {
  /** Where compiled code is kept between runs. Without it, only that of modloom's own games is. */
  cacheDir?: string;
  /** The game that the mod is for, when its manifest may not say. */
  game?: { id: string };
}

const SOURCE = /\.([cm]?[jt]s|json[c5]?|txt|md|csv)$/i;

/** Turns a mod into a bundle. It reads nothing outside the mod, and runs none of its code. */
export async function compileMod(mod: FoundMod, { cacheDir, game }: CompileOptions = {}): Promise<Result<Bundle>> {
  const packed = await bundleOfPacked(mod, game?.id);
  if (packed) return packed;
  const { manifest } = mod;
  try {
    const { files, hash } = snapshot(mod.package);
    async function compiler(_: ModPackage, entries: EntryPoints): Promise<Compiled> {
      const folder = cacheFor(mod.path, cacheDir);
      const file = folder && cacheFile(folder, entries.client ? sha256(`${hash} client`) : hash);
      const cached = file && readCache(file);
      if (cached) return cached;
      const [esbuild, { compileScripts }] = await loadCompiler();
      const compiled = await compileScripts(esbuild, files, entries);
      if (file) writeCache(file, compiled);
      return compiled;
    }
    return { ok: true, value: await bundleMod(manifest, files, { hash, compiler, game: game?.id }) };
  } catch (error) {
    return { ok: false, problems: refusalsOf(error, titleOf(manifest), manifest.id) };
  }
}

/**
 * Turns a game's own content, a folder with an `index.ts`, into its base mod. It is trusted to import the game's
 * other files, so its cached code depends on those as well.
 */
export async function compileBase(
  folder: string,
  identity: Pick<Manifest, 'id' | 'name' | 'version'>,
  { cacheDir }: Pick<CompileOptions, 'cacheDir'> = {},
): Promise<Result<Bundle>> {
  try {
    const root = resolve(folder);
    const { files, hash } = snapshot(openFolder(root));
    const file = files.find('mod.json');
    const text = file ? readText(files, file) : '{}';
    const source = { file: file ?? 'mod.json', text };
    const { manifest } = readFields(jsonOrRefuse(text, source.file), source, identity);
    const bundle = await bundleMod({ main: 'index', ...manifest, ...identity }, files, {
      hash,
      compiler: async (_, entries) =>
        (await cachedBuild(cacheFor(root, cacheDir), { root, entries }, () => buildBase(root, entries))).value,
    });
    const whole = sha256(`${hash} ${identity.version} ${bundle.code}${bundle.client?.code ?? ''}`);
    return { ok: true, value: { ...bundle, hash: whole, base: true } };
  } catch (error) {
    return { ok: false, problems: refusalsOf(error, titleOf(identity), identity.id) };
  }
}

async function buildBase(root: string, entries: EntryPoints): Promise<Built<Compiled>> {
  const [esbuild, { runBuild }] = await loadCompiler();
  let inputs: string[] = [];
  const witness: Plugin = {
    name: 'inputs',
    setup: (build) =>
      build.onEnd(({ metafile }) => {
        inputs = inputsOf(metafile, root);
      }),
  };
  const value = await runBuild(esbuild, entries, {
    absWorkingDir: root,
    external: ['modloom', 'modloom/games/*'],
    mainFields: ['module', 'main'],
    metafile: true,
    plugins: [witness],
  });
  return { value, inputs };
}

function loadCompiler(): Promise<[typeof import('esbuild'), typeof import('../compile/scripts.js')]> {
  return Promise.all([import('esbuild'), import('../compile/scripts.js')]);
}

/** Hashes a package and keeps the sources that were hashed, so that an edit meanwhile cannot poison the cache. */
function snapshot(live: ModPackage): { files: ModPackage; hash: string } {
  const hash = createHash('sha256');
  const kept = new Map<string, Uint8Array>();
  let total = 0;
  for (const path of live.files) {
    const bytes = live.read(path);
    total += bytes.length;
    if (total > LIMITS.totalBytes) refuseSize('the mod', total, LIMITS.totalBytes);
    hash.update(`${path}\0${bytes.length}\0`).update(bytes);
    if (SOURCE.test(path)) kept.set(path, bytes);
  }
  function read(path: string, limit: number = LIMITS.fileBytes): Uint8Array {
    const bytes = kept.get(path);
    return bytes ? fileOf(path, bytes).read(limit) : live.read(path, limit);
  }
  return { files: { ...live, read }, hash: hash.digest('hex') };
}
