import type { Manifest } from '../loader/index.js';
import { directoryOf, fits } from '../loader/plan/graph.js';

/** Remembers which mods the player has switched on or off. */
export interface Switches {
  switchOf(mod: string): boolean | undefined;
  setSwitches(mods: readonly string[], on: boolean): void;
}

/** Switches that are kept in memory alone. */
export function passingSwitches(): Switches {
  const remembered = new Map<string, boolean>();
  return {
    switchOf: (id) => remembered.get(id),
    setSwitches(ids, on) {
      for (const id of ids) remembered.set(id, on);
    },
  };
}

/** Some mods and all that they need among `present`. Where several would do, one that is already `on` is taken. */
export function withDependencies(
  ids: Iterable<string>,
  present: readonly Manifest[],
  { on }: { on: ReadonlySet<string> },
): Set<string> {
  const directory = directoryOf(present, (manifest) => manifest);
  const all = new Set(ids);
  for (const id of all) {
    const needs = (directory.get(id) ?? []).flatMap((manifest) => (manifest.id === id ? manifest.depends : []));
    for (const need of needs) {
      const providers = (directory.get(need.id) ?? []).filter((manifest) => fits(manifest, need));
      const provider =
        providers.find((manifest) => all.has(manifest.id) || on.has(manifest.id)) ??
        providers.find((manifest) => manifest.id === need.id) ??
        providers[0];
      if (provider) all.add(provider.id);
    }
  }
  return all;
}
