import type { Bundle, ContentFile } from '../../kernel/bundle.js';
import { isRecord, type Json } from '../../kernel/data.js';
import { didYouMean } from '../../kernel/spelling.js';
import { dialectOf } from '../dialects.js';
import { contentOrRefuse, jsonOrRefuse } from '../json.js';
import { isBuiltIn, type Manifest, type Requirement } from '../manifest.js';
import { type ModPackage, readText } from '../package.js';
import { isScript, stemOf } from '../paths.js';
import { quote, refuse } from '../refusal.js';
import { defaultsIn } from '../shipped-settings.js';
import { mapsOf } from './maps.js';
import { resolveFile } from './resolve.js';

/** The scripts at which compiling starts, by their paths inside the mod. */
export interface EntryPoints {
  main?: string;
  content: string[];
  /** Whether `main` is the mod's client half, which is compiled apart. */
  client?: boolean;
}

/** A bundle's code and its source map. */
export interface Compiled {
  code: string;
  map: string;
}

/** Compiles a mod's scripts, or throws a `ProblemError`. */
export type Compiler = (files: ModPackage, entries: EntryPoints) => Compiled | Promise<Compiled>;

export interface BundleOptions {
  hash: string;
  /** Not called for a mod that is data alone. */
  compiler: Compiler;
  /** The id of the game, which is left out of the dependencies. It defaults to the one that the mod names. */
  game?: string;
}

const CONTENT = /^content\/([^/]+)\/./i;
const LOCALE = /^locales\/[^/]+$/i;
const JSON_FILE = /\.json[c5]?$/i;

/** Gathers a mod's files into a bundle, or throws a `ProblemError`. */
export async function bundleMod(manifest: Manifest, files: ModPackage, options: BundleOptions): Promise<Bundle> {
  const { id, name, version } = manifest;
  const others = (requirements: Requirement[]): string[] =>
    requirements.map((other) => other.id).filter((other) => !isBuiltIn(other, options.game ?? manifest.game));
  if (manifest.icon) declared(files, manifest.icon, 'its icon');
  const assets = Object.entries(manifest.assets).map(([asset, path]): [string, string] => [
    asset,
    declared(files, path, `its asset ${quote(asset)}`),
  ]);
  const { lenient } = dialectOf(manifest);
  const defaults = defaultsIn(files);
  const maps = manifest.dialect
    ? undefined
    : mapsOf(
        files,
        assets.map(([, path]) => path),
      );
  const bundle: Bundle = {
    id,
    name,
    version,
    hash: options.hash,
    depends: lenient ? [] : others(manifest.depends),
    optional: others(manifest.optional.concat(lenient ? manifest.depends : [])),
    provides: manifest.provides.map((provided) => provided.id),
    // In another loader's mod, folders of these names mean something else.
    content: manifest.dialect ? [] : files.files.flatMap((file) => contentOf(files, file)),
    locales: manifest.dialect ? {} : localesOf(files),
    assets: Object.fromEntries(assets),
    ...(maps && { maps }),
    ...(manifest.kind === 'conversion' && { conversion: true }),
    ...(Object.keys(defaults).length > 0 && { defaults }),
  };

  const script = (path: string | undefined, role: string): string | undefined =>
    path && (resolveFile(files, path) ?? declared(files, path, role));
  const main = script(manifest.main, 'its main script');
  if (main && manifest.classic) {
    const { compileClassic } = await import('./classic.js');
    return { ...bundle, classic: true, ...compileClassic(manifest.classic, readText(files, main), main) };
  }
  // A game for one has no halves, and runs the main script of a client's mod like any other.
  if (manifest.side === 'client' && !manifest.dialect) bundle.side = 'client';
  const client = script(manifest.client, 'its client script') ?? (bundle.side && main);
  if (client) bundle.client = await options.compiler(files, { main: client, content: [], client: true });
  const content = bundle.content.map(({ file }) => file).filter(isScript);
  return main || content.length > 0 ? { ...bundle, ...(await options.compiler(files, { main, content })) } : bundle;
}

function declared(files: ModPackage, path: string, role: string): string {
  return (
    files.find(path) ??
    refuse({
      code: 'missing-file',
      message: `${role}, ${quote(path)}, is not among its files.${didYouMean(path, files.files)}`,
      fix: 'Add the file, or correct its path in the manifest.',
    })
  );
}

function contentOf(files: ModPackage, file: string): ContentFile[] {
  const kind = CONTENT.exec(file)?.[1];
  if (!kind) return [];
  const entry = { kind, name: stemOf(file), file };
  if (JSON_FILE.test(file)) return [{ ...entry, data: contentOrRefuse(readText(files, file), file) }];
  return isScript(file) ? [entry] : [];
}

function localesOf(files: ModPackage): Bundle['locales'] {
  const locales = files.files.filter((file) => LOCALE.test(file) && JSON_FILE.test(file));
  return Object.fromEntries(
    locales.map((file) => [
      stemOf(file).replaceAll('_', '-'),
      Object.fromEntries(messagesIn(jsonOrRefuse(readText(files, file), file), [], file)),
    ]),
  );
}

/** Nested objects give dotted keys, and a list of lines gives one message. */
function messagesIn(value: Json | undefined, keys: string[], file: string): [key: string, message: string][] {
  if (isRecord(value)) return Object.entries(value).flatMap(([key, inner]) => messagesIn(inner, [...keys, key], file));
  const lines = Array.isArray(value) ? value : [value];
  if (keys.length > 0 && lines.every((line) => typeof line === 'string' || typeof line === 'number')) {
    return [[keys.join('.'), lines.join('\n')]];
  }
  if (keys.length > 0 && value === null) return [];
  return refuse({
    code: 'invalid-locale',
    message: keys.length > 0 ? `in ${file}, ${quote(keys.join('.'))} is not text` : `${file} does not hold an object`,
    fix: 'Write messages as { "key": "text" }.',
    file,
  });
}
