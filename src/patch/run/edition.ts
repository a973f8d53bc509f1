import { pick } from 'es-toolkit';
import { type Problem, ProblemError } from '../../kernel/problem.js';
import { titleOf } from '../../loader/index.js';
import { sha256 } from '../../loader/node/sha256.js';
import type { ModFolder } from '../../store/mod-folder.js';
import type { Container } from '../container.js';
import type { Change, Draft } from '../draft.js';
import { draftOf } from '../modding.js';
import type { PageBoot, PageMod } from '../page/link.js';
import { pageModOf } from '../page/page-mod.js';
import type { Grants } from '../trust.js';

/** The game as one set of mods makes it. */
export interface Edition {
  draft: Draft;
  /** Equal for two editions whose files are the same, so that a page of one need not be reloaded for the other. */
  fingerprint: string;
  mods: PageMod[];
  listings: PageBoot['listings'];
  problems: Problem[];
}

const tags = new WeakMap<Change, string>();

/** `folder` must count every mod that is not trusted as switched off. */
export async function editionOf(
  game: Container,
  folder: ModFolder,
  grants: Grants,
  cacheDir: string,
): Promise<Edition> {
  const found = new Map(folder.mods.map((mod) => [mod.found.manifest.id, mod.found]));
  const problems: Problem[] = [];
  const loaded = folder.bundles.flatMap((bundle) => {
    const mod = found.get(bundle.id);
    try {
      return mod ? [{ mod, forPage: pageModOf(mod, bundle) }] : [];
    } catch (error) {
      if (!(error instanceof ProblemError)) throw error;
      for (const cause of error.problems) {
        problems.push({ ...cause, mod: bundle.id, message: `${titleOf(bundle)} was not loaded: ${cause.message}` });
      }
      return [];
    }
  });
  const enabled = loaded.map(({ mod }) => mod);
  const dormant = [...found.values()].filter((mod) => grants.has(mod.manifest.id) && !enabled.includes(mod));
  const draft = await draftOf(game, { enabled, dormant, cacheDir });
  const files = [...draft.changes].map(([path, change]) => `${path}\0${tagOf(change)}`);
  return {
    draft,
    fingerprint: digestOf(files.sort().join('\0')),
    mods: loaded.map(({ forPage }) => forPage),
    listings: [...found.values()].map(({ manifest }) => pick(manifest, ['id', 'name', 'version', 'authors', 'kind'])),
    problems: [...problems, ...draft.problems],
  };
}

/** A digest of a changed file, as it was when this first read it. */
export function tagOf(change: Change): string {
  try {
    const tag = tags.get(change) ?? digestOf(change.read());
    tags.set(change, tag);
    return tag;
  } catch (error) {
    // A mod's file has gone since it was listed, and the next edition is on its way.
    if (error instanceof ProblemError) return 'gone';
    throw error;
  }
}

export function digestOf(content: string | Uint8Array): string {
  return sha256(content).slice(0, 24);
}
