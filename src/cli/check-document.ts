import type { Unchecked } from '../author/lint/index.js';
import type { ForeignMod } from '../loader/formats/foreign/format.js';
import type { FoundMod, Requirement } from '../loader/manifest.js';
import type { Examination } from '../loader/node/examine.js';

/** What `check --json` prints. */
export function documentOf(
  examined: Pick<Examination, 'found' | 'order' | 'problems' | 'foreign'>,
  unchecked: Unchecked[] = [],
): object {
  const { found, order, problems, foreign } = examined;
  return {
    mods: [...found, ...(foreign?.found ?? [])].map(entryOf),
    order: [...order, ...(foreign?.order ?? [])].map(({ manifest }) => manifest.id),
    problems: problems.map(({ code, severity, mod, message, fix, file, line }) => ({
      code,
      severity,
      mod,
      message,
      fix,
      ...(line && { file, line }),
    })),
    ...(unchecked.length > 0 && { unchecked }),
    ...(foreign && { note: noteOn(foreign) }),
  };
}

/** What a check of other games' mods cannot tell. */
export function noteOn({ found }: NonNullable<Examination['foreign']>): string {
  const loaders = [...new Set(found.map(({ dialect }) => dialect.name))];
  const whose = loaders.length > 0 ? new Intl.ListFormat('en').format(loaders) : 'other games';
  return `modloom runs no Java, C#, Lua or GML. It read only the manifests of the mods for ${whose}, and cannot tell whether their code works. The game and its loader count as present.`;
}

function entryOf({ manifest, format, path, sheet }: FoundMod & Pick<ForeignMod, 'sheet'>): object {
  const { id, name, version, typed, authors, depends, optional, conflicts, provides } = manifest;
  return {
    id,
    name,
    version: typed ? typed.version : version,
    ...(typed && { typed }),
    format,
    path,
    authors,
    dependencies: [
      ...depends.map((dependency) => ({ ...asTyped(dependency), optional: false })),
      ...optional.map((dependency) => ({ ...asTyped(dependency), optional: true })),
    ],
    conflicts: conflicts.map(asTyped),
    provides: provides.map((provided) => provided.id),
    ...(sheet && { categories: sheet.categories, settings: sheet.settings }),
  };
}

function asTyped({ id, range, bare, alternatives }: Requirement): object {
  return { id, range: bare ? null : range, ...(alternatives && { alternatives: alternatives.map(asTyped) }) };
}
