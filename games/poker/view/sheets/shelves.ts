import type { Collection, Exhibit } from '../../rules/collection.js';
import type { KindName } from '../../rules/kinds.js';
import { spelledOut } from '../wording.js';

export interface Search {
  words: string;
  /** Keeps only what this mod has added or changed. Empty for everything. */
  mod: string;
}

interface Shelf {
  kind: KindName;
  title: string;
  found: Exhibit[];
}

/** The kinds in which a search finds something. Every word must be there, in any case and with or without accents. */
export function shelvesOf(collection: Partial<Collection>, search: Search, modName: (id: string) => string): Shelf[] {
  const words = folded(search.words).split(/\s+/).filter(Boolean);
  const fits = (exhibit: Exhibit): boolean => {
    const mods = modsBehind(exhibit);
    if (search.mod !== '' && !mods.includes(search.mod)) return false;
    const text = folded([exhibit.name, exhibit.text, exhibit.key, exhibit.group?.name, ...mods.map(modName)].join(' '));
    return words.every((word) => text.includes(word));
  };
  return (Object.entries(collection) as [KindName, Exhibit[]][])
    .map(([kind, exhibits]) => ({ kind, title: spelledOut(kind), found: exhibits.filter(fits) }))
    .filter(({ found }) => found.length > 0);
}

/** The ids of the mods that have added or changed anything. */
export function modsOf(collection: Partial<Collection>): string[] {
  return [...new Set(Object.values(collection).flat().flatMap(modsBehind))].sort();
}

function modsBehind({ mod, changes }: Exhibit): string[] {
  return [...(mod === undefined ? [] : [mod]), ...changes.map((change) => change.mod)];
}

function folded(text: string): string {
  return text.normalize('NFD').replace(/\p{M}/gu, '').toLowerCase();
}
