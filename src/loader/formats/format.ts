import type { Manifest } from '../manifest.js';
import type { ModPackage } from '../package.js';
import type { Cause } from '../refusal.js';

/** One way of writing a manifest. */
export interface Format {
  /** What `modloom check` calls it. */
  name: string;
  /** Whether a file of this name is such a manifest, and so marks its folder as a mod. */
  matches(fileName: string): boolean;
  /** For a file name that other things use too: whether this text is such a manifest, even a broken one. */
  claims?(text: string): boolean;
  /** Its manifests may lie anywhere in this subfolder instead. Both are in lower case. */
  folder?: { name: string; ending: string };
  /** `home` is the name of the mod's folder or zip. Throws a `ProblemError` when the manifest cannot be used. */
  read(files: ModPackage, file: string, home: string): Reading | Promise<Reading>;
  /** The id in a manifest that `read` refused, so that its dependants can be told what happened. */
  guessId(files: ModPackage, file: string): string | undefined;
}

export interface Reading {
  manifest: Manifest;
  /** Clauses that follow the mod's name. */
  warnings: Cause[];
  /** What `modloom check` calls the format, when the file turned out to be in a game's own. */
  format?: string;
}
