import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import { uniqBy } from 'es-toolkit';
import type { Bundle } from '../../kernel/bundle.js';
import { compileMod, type FoundMod, findMods, planMods } from '../../loader/node/index.js';
import { watchFolder } from '../../loader/node/watch.js';
import { dataUrl, listingOf } from './listing.js';
import type { ModSource } from './source.js';

export interface FolderOptions {
  /** Reloads a mod when its files change, until the host is closed. */
  watch?: boolean;
  /** Where compiled code is kept between runs. */
  cacheDir?: string;
}

/** Mods on disk: each path is a mod, or a folder of mods. An edit that does not compile leaves the old version running. */
export function modFolders(paths: string | readonly string[], { watch, cacheDir }: FolderOptions = {}): ModSource {
  const roots = [paths].flat().map((path) => resolve(path));
  const lastGood = new Map<string, { mod: FoundMod; bundle: Bundle }>();
  let running: FoundMod[] = [];

  return {
    async read(game, disabled) {
      const { mods, unreadable, problems } = await findMods(roots);
      const failed = new Set<FoundMod>();
      const found: FoundMod[] = [];
      for (const mod of mods) {
        const wanted = !disabled.has(mod.manifest.id) && !mod.manifestOnly;
        const result = wanted ? await compileMod(mod, { cacheDir, game }) : undefined;
        if (result?.ok) lastGood.set(mod.path, { mod, bundle: result.value });
        else if (result) problems.push(...result.problems);
        const usable = result && lastGood.get(mod.path)?.mod;
        if (!usable) failed.add(mod);
        found.push(usable ?? mod);
      }
      // A manifest that is halfway through an edit is no reason to switch its mod off either.
      const unread = running.filter(({ path, manifest }) => {
        return !mods.some((mod) => mod.path === path) && existsSync(path) && unreadable.includes(manifest.id);
      });
      found.push(...unread);
      const plan = planMods(found, { game, disabled, unreadable, failed });
      running = plan.order;
      return {
        found: uniqBy([...running, ...found], ({ manifest }) => manifest.id)
          .map(listingOf)
          .sort((a, b) => (a.id < b.id ? -1 : 1)),
        bundles: running.flatMap(({ path }) => lastGood.get(path)?.bundle ?? []),
        problems: [...problems, ...plan.problems],
        folder: roots[0],
      };
    },
    assetUrl({ mod, path }) {
      const owner = running.find(({ manifest }) => manifest.id === mod);
      return owner && dataUrl(owner, path);
    },
    watch(changed, report) {
      const stops = watch ? roots.map((root) => watchFolder(root, changed, report)) : [];
      return () => stops.map((stop) => stop());
    },
  };
}
