import type { BundleExports, ContentFile } from './bundle.js';
import { isRecord, own } from './data.js';
import type { ContentKinds } from './declarations.js';
import type { ModContent } from './registry.js';
import { didYouMean } from './spelling.js';

/**
 * Registers one file from a mod's `content/<kind>/` folder. It holds an entry named after the file, or a list. An
 * item may name itself with `$id`, or be a change to another entry: `$modify` or `$remove`, with that entry's id.
 */
export function registerContentFile(
  mod: { content: Record<string, ModContent<unknown, unknown>> },
  source: ContentFile,
  declared: ContentKinds,
  scripts: BundleExports['content'] = {},
): void {
  const { kind, name, file, data } = source;
  const content = own(mod.content, kind);
  if (!content) {
    const kinds = Object.keys(mod.content);
    throw new Error(
      `The game has no content of the kind "${kind}".${didYouMean(kind, kinds) || ` It has: ${kinds.join(', ')}.`}`,
    );
  }
  const entries = entriesInOwnFormat(source, declared);
  if (entries) {
    for (const [key, entry] of Object.entries(entries)) content.add(key, entry);
    return;
  }
  const exported = data ?? own(scripts, file)?.default;
  if (exported === undefined) throw new Error('A content file needs a default export.');
  const value: unknown = typeof exported === 'function' ? exported(mod) : exported;

  for (const item of Array.isArray(value) ? value : [value]) {
    if (!isRecord(item)) throw new Error('A content file holds an object, or a list of objects.');
    const { $id, $modify, $remove, $schema: _, ...fields } = item;
    if ($remove !== undefined) for (const id of [$remove].flat()) content.remove(id as string);
    else if ($modify !== undefined) for (const id of [$modify].flat()) content.modify(id as string, fields);
    else if ($id !== undefined || !Array.isArray(value))
      content.add(($id ?? name.replace(/\s+/g, '-')) as string, fields);
    else throw new Error('Each item of a list needs "$id", "$modify" or "$remove".');
  }
}

/** The entries of a file that its kind reads in a format of the game's own, or nothing for any other file. */
export function entriesInOwnFormat(
  { kind, name, file, data }: ContentFile,
  declared: ContentKinds = {},
): Record<string, unknown> | undefined {
  const path = [...file.split('/').slice(2, -1), name].join('/').replace(/\s+/g, '-');
  return data === undefined ? undefined : own(declared, kind)?.readFile?.(data, path);
}
