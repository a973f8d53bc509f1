import { type Problem, ProblemError } from '../kernel/problem.js';
import type { Inputs } from '../kernel/world.js';
import { titleOf } from '../loader/index.js';
import type { PreparedMods } from '../loader/node/index.js';
import { refusalsOf } from '../loader/refusal.js';
import { listingOf } from '../runtime/host/listing.js';
import type { Container } from './container.js';
import type { Draft } from './draft.js';
import { draftOf } from './modding.js';
import { injectRuntime } from './page/inject.js';
import type { PageMod } from './page/link.js';
import { pageModOf } from './page/page-mod.js';

export interface CopyPlan extends Partial<Inputs> {
  /** The trusted mods that can load. */
  mods: Pick<PreparedMods, 'order' | 'bundles'>;
  cacheDir?: string | undefined;
}

/** A finished game with its mods in it, ready to be written out and to run with no modloom installed. */
export async function standaloneDraft(game: Container, { mods, cacheDir, ...inputs }: CopyPlan): Promise<Draft> {
  const problems: Problem[] = [];
  const bundles = new Map(mods.bundles.map((bundle) => [bundle.id, bundle]));
  const pageMods: PageMod[] = [];
  const enabled = mods.order.filter((mod) => {
    const bundle = bundles.get(mod.manifest.id);
    try {
      if (bundle) pageMods.push(pageModOf(mod, bundle));
      return true;
    } catch (error) {
      if (!(error instanceof ProblemError)) throw error;
      problems.push(...refusalsOf(error, titleOf(mod.manifest), mod.manifest.id));
      return false;
    }
  });
  const draft = await draftOf(game, { enabled, cacheDir });
  draft.problems.unshift(...problems);

  const scripted = pageMods.filter(({ bundle, styles, scripts }) => bundle.code || styles.length + scripts.length > 0);
  if (game.platform === 'love') draft.problems.push(...scripted.map(pageless));
  else if (enabled.length > 0) {
    const identity = { id: 'game', version: game.version ?? '0.0.0' };
    const { conflicts } = draft;
    await injectRuntime(draft, {
      game: identity,
      mods: pageMods,
      listings: enabled.map(listingOf),
      conflicts,
      ...inputs,
    });
  }
  return draft;
}

/** A draft's problems, and its conflicts as warnings, for a report that has no menu to show them in. */
export function findingsOf({ problems, conflicts }: Draft): Problem[] {
  const contests = conflicts.map(({ subject, mods, winner }): Problem => {
    const losers = mods.filter((mod) => mod !== winner);
    return {
      code: 'conflict',
      severity: 'warning',
      mod: losers[0] ?? winner,
      message: `${losers.join(', ')} and ${winner} ${losers.length > 1 ? 'all' : 'both'} change ${subject}. ${winner} wins.`,
      fix: `To choose, give one of them "after": ["${winner}"] in its manifest, or switch one off.`,
    };
  });
  return [...problems, ...contests];
}

function pageless({ bundle }: PageMod): Problem {
  return {
    code: 'no-page',
    severity: 'warning',
    mod: bundle.id,
    message: `${titleOf(bundle)} has scripts or styles for a page, and a LÖVE game has none. Its files and patches are used.`,
  };
}
