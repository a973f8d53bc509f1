import { existsSync, statSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { counted } from '../kernel/counted.js';
import { mistake, ProblemError } from '../kernel/problem.js';
import { hashOf } from '../loader/digest.js';
import { type FoundMod, type Manifest, titleOf } from '../loader/manifest.js';
import { findMods } from '../loader/node/index.js';
import { listOf } from '../loader/refusal.js';
import { openZip } from '../loader/zip.js';
import { learnBuiltInScriptFormats } from '../runtime/node/games.js';
import { packMod, packNameOf, reworded } from '../store/publish/pack.js';
import { replaceFile } from '../store/publish/writing.js';
import { harmless, paint, printJson, printProblems } from './print.js';
import { checkOptions } from './serving.js';
import { wrongCall } from './wrong-call.js';

export interface PackOptions {
  out?: string;
  json?: boolean;
}

export async function pack(path: string, options: PackOptions): Promise<void> {
  checkOptions(options);
  const mod = await findOneMod(path);
  const file = destinationOf(mod, options.out);
  const bytes = await packMod(mod);
  replaceFile(file, bytes);
  const { id, version } = mod.manifest;
  const { files } = openZip(bytes);
  const hash = await hashOf(bytes);
  if (options.json) return printJson({ id, version, file, sha256: hash, bytes: bytes.length, files });
  const size = `${counted(files.length, 'file')}, ${Math.ceil(bytes.length / 1024)} KB`;
  console.log(`Packed ${harmless(titleOf(mod.manifest))} into ${harmless(file)} ${paint('dim', `(${size})`)}`);
  console.log(`  SHA-256 ${hash}`);
}

/** The mod at a path, whose warnings are printed. Throws a `ProblemError` unless there is exactly one. */
export async function findOneMod(path: string): Promise<FoundMod> {
  if (!existsSync(path))
    throw wrongCall('no-such-path', `There is nothing at "${path}".`, "Give a mod's folder or file.");
  learnBuiltInScriptFormats();
  const { mods, problems } = await findMods([path]);
  const errors = problems.filter(({ severity }) => severity === 'error');
  if (errors.length > 0) throw reworded(new ProblemError(...errors), 'cannot be read');
  const [mod, ...others] = mods;
  if (!mod) {
    const fix = 'Give a folder with a mod.json, or one script. "modloom new" makes a mod.';
    throw mistake('no-mod', `There is no mod in ${resolve(path)}.`, fix);
  }
  if (others.length > 0) {
    const ids = listOf(mods.map(({ manifest }) => manifest.id));
    throw mistake('several-mods', `${resolve(path)} holds several mods: ${ids}.`, 'Give the path of one.');
  }
  if (mod.manifestOnly) throw mistake('no-mod', `${path} is only a manifest.`, 'Give the folder that it lies in.');
  printProblems(problems);
  return mod;
}

/** `out` is the zip itself when it is named like one, and else the folder for it. */
function destinationOf(mod: FoundMod, out = '.'): string {
  const isFolder = existsSync(out) ? statSync(out).isDirectory() : !/\.zip$/i.test(out);
  const file = resolve(isFolder ? join(out, zipNameOf(mod.manifest)) : out);
  if (file !== mod.path && /\.zip$/i.test(file)) return file;
  throw mistake(
    'would-overwrite',
    `The pack would replace ${file}.`,
    'Give --out a folder, or a new name that ends in .zip.',
  );
}

/** A source's names keep to ASCII. In one folder, two mods whose ids are in another script would then share a name. */
function zipNameOf(manifest: Manifest): string {
  const { id, version } = manifest;
  if (/^\p{ASCII}*$/u.test(id)) return packNameOf(manifest);
  return `${[...id].slice(0, 50).join('')}-${version}.zip`.replace(/[^\p{L}\p{M}\p{N}_.-]+/gu, '_');
}
