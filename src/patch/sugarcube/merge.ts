import { type Item, joinFiles, type Passage, SHEET_NAMES, type Sheet, type Story } from './story.js';

export type Part = keyof Story;

/** An entry of a `replacePatchList` file. The first match is replaced. */
export interface Replacement {
  part: Part;
  name: string;
  from: string;
  to: string;
  /** The mod's file that lists it. */
  file: string;
}

/** What one mod brings to a story. */
export interface Contribution {
  id: string;
  passages: Passage[];
  scripts: Item[];
  styles: Item[];
  replacements: Replacement[];
}

/** An item that mods supply. */
export interface Claim {
  part: Part;
  name: string;
  /** In load order. */
  mods: string[];
  /** The game had one of this name. */
  replaces: boolean;
}

export interface Miss {
  mod: string;
  replacement: Replacement;
  lacking: 'item' | 'text';
}

export interface Merged {
  story: Story;
  claims: Claim[];
  misses: Miss[];
}

/** Combines mods with each other, lays them over the game, and then applies their text replacements. */
export function merge(game: Story, mods: readonly Contribution[]): Merged {
  const story: Story = { ...game, passages: new Map(game.passages) };
  const claims: Claim[] = [];
  for (const [name, { item, ids }] of combine(mods, 'passages', (_, later) => later)) {
    claims.push({ part: 'passages', name, mods: ids, replaces: story.passages.has(name) });
    story.passages.set(name, item);
  }
  for (const part of SHEET_NAMES) {
    const joined = (a: Item, b: Item): Item => ({ ...a, content: joinFiles(part, [a.content, b.content]) });
    for (const [name, { item, ids }] of combine(mods, part, joined)) {
      const place = story[part].findIndex((other) => other.name === name);
      claims.push({ part, name, mods: ids, replaces: place >= 0 });
      story[part] = laid(part, story[part], item, place);
    }
  }
  const misses = mods.flatMap(({ id, replacements }) =>
    replacements.flatMap((replacement) => {
      const lacking = replaceIn(story, replacement);
      return lacking ? [{ mod: id, replacement, lacking }] : [];
    }),
  );
  return { story, claims, misses };
}

type ItemOf<P extends Part> = Contribution[P][number];

function combine<P extends Part>(
  mods: readonly Contribution[],
  part: P,
  settle: (earlier: ItemOf<P>, later: ItemOf<P>) => ItemOf<P>,
): Map<string, { item: ItemOf<P>; ids: string[] }> {
  const combined = new Map<string, { item: ItemOf<P>; ids: string[] }>();
  for (const mod of mods) {
    for (const item of mod[part]) {
      const earlier = combined.get(item.name);
      const ids = [...new Set([...(earlier?.ids ?? []), mod.id])];
      combined.set(item.name, { item: earlier ? settle(earlier.item, item) : item, ids });
    }
  }
  return combined;
}

/** A style keeps the place of the one that it replaces. A script runs after all of the game's. */
function laid(sheet: Sheet, items: Item[], item: Item, place: number): Item[] {
  if (place >= 0 && sheet === 'styles') return items.with(place, item);
  return [...items.filter((_, index) => index !== place), item];
}

function replaceIn(story: Story, { part, name, from, to }: Replacement): Miss['lacking'] | undefined {
  const replaced = <T extends Item>(item: T): T => ({ ...item, content: item.content.replace(from, () => to) });
  if (part === 'passages') {
    const passage = story.passages.get(name);
    if (!passage?.content.includes(from)) return passage ? 'text' : 'item';
    story.passages.set(name, replaced(passage));
    return undefined;
  }
  const named = story[part].filter((item) => item.name === name);
  const item = named.find(({ content }) => content.includes(from));
  if (!item) return named.length > 0 ? 'text' : 'item';
  story[part] = story[part].with(story[part].indexOf(item), replaced(item));
  return undefined;
}
