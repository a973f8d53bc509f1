import type { Json } from './data.js';
import type { StoredPixels } from './pixels.js';
import type { SettingValue } from './world.js';

/** A compiled mod: all that is needed to run it, as plain data. The loader makes it and replays carry it. */
export interface Bundle {
  id: string;
  name: string;
  version: string;
  /** Of the mod's files, in hex. Two bundles with one hash behave alike. */
  hash: string;
  /** The game's own content: loaded first, its ids have no prefix, and it is never switched off. */
  base?: boolean;
  /**
   * A script in another loader's style. The ids of its content have no prefix and may replace others, and since it
   * keeps its state in its own variables, a run that has it is restored by replaying.
   */
  classic?: boolean;
  /** Present for a main module, of which one runs at a time. */
  conversion?: true;
  /** Ids, or names that a mod provides, without which it cannot run. */
  depends: string[];
  optional: string[];
  provides: string[];
  /**
   * A CommonJS body that sets `module.exports` to a `BundleExports`. It may `require` only `modloom` and
   * `modloom/games/<game>`, and holds nothing that SES rejects. Absent for a mod that is data alone.
   */
  code?: string;
  /** The source map of `code`, as JSON. Its sources are paths inside the mod, and their text is left out. */
  map?: string;
  /** The half that runs in the page of each player of a match, compiled apart. `clientHalfOf` makes it runnable. */
  client?: { code: string; map: string };
  /** Present for a mod that takes no part in a match beyond its client half. */
  side?: 'client';
  /** The files under `content/<kind>/`, by path. */
  content: ContentFile[];
  /** Messages by language and then by dotted key, from `locales/<language>.json`. */
  locales: Record<string, Record<string, string>>;
  /** The manifest's declared assets: a name, or the id of the asset it overrides, to a path inside the mod. */
  assets: Record<string, string>;
  /** The assets that are PNGs in its `maps` folder, decoded, by path. */
  maps?: Record<string, StoredPixels>;
  /** From a settings file that the mod ships, by name in lower case. Each replaces a declared default that it fits. */
  defaults?: Record<string, SettingValue>;
}

export interface ContentFile {
  /** The folder directly under `content/`. */
  kind: string;
  /** The file's name without its folders and its ending. */
  name: string;
  /** Its path inside the mod. */
  file: string;
  /** What a JSON file holds. A script's exports are in `BundleExports.content`. */
  data?: Json;
}

/** What evaluating a bundle's code gives. */
export interface BundleExports {
  /** The exports of the manifest's `main`. */
  main?: { default?: unknown; beforeLoad?: unknown };
  /** The exports of each content script, by `ContentFile.file`. */
  content?: Record<string, { default?: unknown; priority?: unknown }>;
}

/** Whether a bundle answers to a name that another mod depends on. */
export function answersTo(bundle: Bundle, name: string): boolean {
  return bundle.id === name || bundle.provides.includes(name);
}

/** The bundles that can still run once the named ones are gone, in the same order. */
export function without(bundles: readonly Bundle[], ids: Iterable<string>): Bundle[] {
  const gone = new Set(ids);
  const present = new Set<string>();
  // A dependency always comes before its dependants, so one pass is enough.
  return bundles.filter((bundle) => {
    if (gone.has(bundle.id) || !bundle.depends.every((name) => present.has(name))) return false;
    for (const name of [bundle.id, ...bundle.provides]) present.add(name);
    return true;
  });
}

/** A mod's client half as a mod of its own, with none of the server's code or content. */
export function clientHalfOf(bundle: Bundle): Bundle | undefined {
  const { id, name, version, hash, client, provides, locales, assets, maps } = bundle;
  // What it depends on may have no client half.
  const optional = [...bundle.depends, ...bundle.optional];
  const files = { content: [], locales, assets, ...(maps && { maps }) };
  return client && { id, name, version, hash, depends: [], optional, provides, ...client, ...files };
}

/** A mod as a match runs it: one that is for the client alone keeps its place and its assets, and does nothing. */
export function serverHalfOf(bundle: Bundle): Bundle {
  return bundle.side === 'client' ? { ...bundle, code: undefined, content: [] } : bundle;
}

/** The name that a bundle's code goes by in stack traces. */
export function sourceUrlOf(bundle: Bundle): string {
  return `modloom://${bundle.hash.slice(0, 16)}/${encodeURIComponent(bundle.id)}`;
}

/** A bundle for a mod that is made in code, and so has no files. */
export function bareBundle(fields: Pick<Bundle, 'id'> & Partial<Bundle>): Bundle {
  const nothing = { depends: [], optional: [], provides: [], code: '', content: [], locales: {}, assets: {} };
  return { name: fields.id, version: '1.0.0', hash: 'inline', ...nothing, ...fields };
}
