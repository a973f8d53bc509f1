import { answersTo, type Bundle, without } from '../../kernel/bundle.js';

/**
 * Drops ever smaller stretches of a list for as long as `keep` takes what is left, down to single items.
 * `keep` answers with the list to go on from, which may be shorter still, or with nothing.
 */
export async function shrink<T>(all: T[], keep: (fewer: T[]) => Promise<T[] | undefined>): Promise<T[]> {
  let items = all;
  for (let size = all.length; size > 0; size = size === 1 ? 0 : Math.ceil(Math.min(size, items.length) / 2)) {
    for (let end = items.length; end > 0; ) {
      const start = Math.max(0, end - size);
      const kept = await keep(items.toSpliced(start, end - start));
      items = kept ?? items;
      end = Math.min(start, items.length);
    }
  }
  return items;
}

/** The fewest of these bundles that still show something, with all that they depend on. A `suspect` is tried first. */
export async function fewestMods(
  all: Bundle[],
  shows: (some: Bundle[]) => Promise<boolean>,
  suspect?: string,
): Promise<Bundle[]> {
  const base = all.filter((bundle) => bundle.base);
  const kept = suspect === undefined ? base : withNeeds(all, [suspect]);
  const mods = await shrink(
    all.filter((bundle) => !kept.includes(bundle)),
    async (fewer) => {
      const some = without(
        all.filter((bundle) => kept.includes(bundle) || fewer.includes(bundle)),
        [],
      );
      return (await shows(some)) ? fewer.filter((bundle) => some.includes(bundle)) : undefined;
    },
  );
  return all.filter((bundle) => kept.includes(bundle) || mods.includes(bundle));
}

/** The named mods with the game's own content and all that they depend on, in load order. */
export function withNeeds(bundles: readonly Bundle[], ids: string[]): Bundle[] {
  const needed = new Set(bundles.filter(({ id, base }) => base || ids.includes(id)));
  for (const { depends } of needed) {
    for (const name of depends) {
      const provider = bundles.find((bundle) => answersTo(bundle, name));
      if (provider) needed.add(provider);
    }
  }
  return bundles.filter((bundle) => needed.has(bundle));
}
