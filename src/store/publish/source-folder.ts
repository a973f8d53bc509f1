import { existsSync } from 'node:fs';
import { basename, join, resolve } from 'node:path';
import { mistake } from '../../kernel/problem.js';
import { hashOf } from '../../loader/digest.js';
import { type Manifest, titleOf } from '../../loader/manifest.js';
import { fold } from '../../loader/package.js';
import { quote } from '../../loader/refusal.js';
import {
  emptySourceIndex,
  INDEX_FILE,
  readSourceIndex,
  type SourceIndex,
  type SourceRow,
  sourceRowSchema,
} from '../library/source-index.js';
import { openPack, packNameOf } from './pack.js';
import { PAGE_FILE, pageOf } from './page.js';
import { endingOfPreview } from './preview.js';
import { readDocument, replaceFile, whileLocked } from './writing.js';

/** What an author hands to a source. */
export interface Release {
  pack: Uint8Array;
  preview?: Uint8Array | undefined;
}

export interface Published {
  row: SourceRow;
  /** False when these very bytes were there already. */
  added: boolean;
}

export interface PublishOptions {
  /** A new name for the source. */
  name?: string | undefined;
  /** Where the folder is served, for the command on its page. */
  url?: string | undefined;
  /** Throws to turn the mod away. `listed` says whether the source has some version of it. */
  admit?(id: string, listed: boolean): Promise<void>;
}

/** Other loaders allow any id, but players type this one into a shell. */
const TYPEABLE_ID = /^[\p{L}\p{N}][\p{L}\p{M}\p{N}_. -]{0,99}$/u;
const LONGEST_ROW = 32_000;

/**
 * Adds a pack to the source in a folder, which is made if need be. The pack and its picture get names of their own,
 * so nothing that a player can see changes until the index is replaced. Throws a `ProblemError`.
 */
export async function publishToFolder(
  folder: string,
  release: Release,
  options: PublishOptions = {},
): Promise<Published> {
  const { manifest } = await openPack(release.pack, 'The pack');
  const row = await rowOf(manifest, release);
  return whileLocked(join(folder, INDEX_FILE), async () => {
    const index = readSource(folder);
    const versions = index.mods.filter(({ id }) => fold(id) === fold(row.id));
    const earlier = versions.find(({ version }) => withoutBuild(version) === withoutBuild(row.version));
    refuseClash(row, versions[0], earlier);
    await options.admit?.(row.id, versions.length > 0);

    replaceFile(join(folder, row.file), release.pack);
    if (row.preview && release.preview) replaceFile(join(folder, row.preview), release.preview);
    row.preview ??= earlier?.preview;
    const mods = earlier ? index.mods.map((other) => (other === earlier ? row : other)) : [...index.mods, row];
    const { name = index.name, url = index.url } = options;
    const changed = { format: index.format, version: index.version, name, url, mods };
    replaceFile(join(folder, INDEX_FILE), `${JSON.stringify(changed, null, 2)}\n`);
    replaceFile(join(folder, PAGE_FILE), await pageOf(changed));
    return { row, added: !earlier };
  });
}

/** The index of the source in a folder. It is empty where nothing has been published yet. */
export function readSource(folder: string): SourceIndex {
  const file = join(folder, INDEX_FILE);
  const json = readDocument(file);
  if (json !== undefined) return readSourceIndex(json, file);
  if (existsSync(join(folder, PAGE_FILE))) {
    const message = `${folder} is not a source, and its ${PAGE_FILE} would be replaced by a source's own.`;
    throw mistake('not-a-source', message, `Choose a folder of its own, such as ${join(folder, 'mods')}.`);
  }
  return emptySourceIndex(basename(resolve(folder)));
}

async function rowOf(manifest: Manifest, { pack, preview }: Release): Promise<SourceRow> {
  if (!TYPEABLE_ID.test(manifest.id)) {
    const fix = 'Use up to 100 letters, digits, spaces, "-", "_" and ".".';
    throw mistake(
      'invalid-id',
      `The id ${quote(manifest.id)} cannot be published, since players could not type it.`,
      fix,
    );
  }
  const hash = await hashOf(pack);
  const row = sourceRowSchema.parse({
    ...manifest,
    file: `packs/${hash.slice(0, 16)}/${packNameOf(manifest)}`,
    sha256: hash,
    bytes: pack.length,
    preview: preview && `previews/${(await hashOf(preview)).slice(0, 32)}${endingOfPreview(preview)}`,
  });
  if (JSON.stringify(row).length <= LONGEST_ROW) return row;
  const message = `${manifest.id} says too much of itself for an index: the limit is ${LONGEST_ROW} characters.`;
  throw mistake('too-large', message, 'Move the long description into a README.md.');
}

function refuseClash(row: SourceRow, namesake: SourceRow | undefined, earlier: SourceRow | undefined): void {
  if (namesake && namesake.id !== row.id) {
    const message = `This source has a mod ${quote(namesake.id)}, which players would confuse with ${quote(row.id)}.`;
    throw mistake('id-taken', message, 'Spell the id as it was published, or choose another.');
  }
  if (earlier && earlier.sha256 !== row.sha256) {
    const message = `${titleOf(earlier)} is already published with other contents, and a published version never changes.`;
    throw mistake('version-taken', message, 'Raise the "version" in its manifest, and publish again.');
  }
}

/** `1.0.0+a` and `1.0.0+b` are one version to every range. */
function withoutBuild(version: string): string {
  return version.replace(/\+.*/, '');
}
