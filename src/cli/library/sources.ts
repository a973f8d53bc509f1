import { counted } from '../../kernel/counted.js';
import type { Problem } from '../../kernel/problem.js';
import type { Hit, LibraryState } from '../../runtime/library.js';
import { addressOf } from '../../store/library/node/local-files.js';
import { sizeOf } from './downloads.js';
import { commandFor, type LibraryOptions, table, withLibrary } from './open.js';

/** `modloom source add`. */
export function addSource(address: string, options: LibraryOptions): Promise<void> {
  return withLibrary(options, async ({ library }) => {
    const known = new Set(library.state.sources.map((source) => source.address));
    await library.addSource(address);
    const { sources } = library.state;
    const added = sources.find((source) => !known.has(source.address));
    const offer = added?.count === undefined ? '' : `, which offers ${counted(added.count, 'mod')}`;
    return {
      lines: [added ? `Added ${added.name}${offer}.` : 'That source is there already.'],
      document: { sources },
      problems: unread(library.state),
    };
  });
}

/** `modloom source remove`. */
export function removeSource(given: string, options: LibraryOptions): Promise<void> {
  return withLibrary(options, async ({ library }) => {
    const named = library.state.sources.find(({ name }) => name.toLowerCase() === given.toLowerCase());
    await library.removeSource(named?.address ?? addressOf(given));
    const lines = [`Removed the source ${named?.name ?? given}. Its mods stay installed.`];
    return { lines, document: { sources: library.state.sources } };
  });
}

/** `modloom source list`. */
export function listSources(options: LibraryOptions): Promise<void> {
  return withLibrary(options, async ({ library }) => {
    await library.refresh();
    const { sources } = library.state;
    const rows = sources.map(({ name, address, count }) => [
      name,
      address,
      count === undefined ? 'cannot be read' : counted(count, 'mod'),
    ]);
    return {
      lines: rows.length > 0 ? table(rows) : [noSources(options)],
      document: { sources },
      problems: unread(library.state),
    };
  });
}

/** `modloom search`. */
export function search(words: string[], options: LibraryOptions): Promise<void> {
  return withLibrary(options, async ({ library }) => {
    const mods = await library.search(words.join(' '));
    const none = library.state.sources.length > 0 ? 'No mod was found.' : noSources(options);
    return {
      lines: mods.length > 0 ? mods.flatMap(linesOf) : [none],
      document: { mods },
      problems: unread(library.state),
    };
  });
}

/** Why some sources could not be read. The others still count, so these are warnings. */
export function unread({ sources }: LibraryState): Problem[] {
  return sources.flatMap(({ problem }) => (problem ? [{ ...problem, severity: 'warning' }] : []));
}

function noSources(options: LibraryOptions): string {
  return `There are no sources yet. Add one with: ${commandFor('source add URL', options)}`;
}

function linesOf({ id, name, version, authors, source, bytes, installed, description, contentWarning }: Hit): string[] {
  const facts = [
    authors.length > 0 && `by ${authors.join(', ')}`,
    `from ${source}`,
    bytes && sizeOf(bytes),
    installed && (installed === version ? 'installed' : `${installed} is installed`),
  ];
  const notes = [description, contentWarning && `Content warning: ${contentWarning}`].filter(Boolean);
  const title = `${id} ${version}${name === id ? '' : `  ${name}`}  (${facts.filter(Boolean).join(', ')})`;
  return [title, ...notes.map((note) => `  ${note?.replace(/\s+/g, ' ')}`)];
}
