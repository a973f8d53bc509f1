import type { Problem } from '../../kernel/problem.js';
import { didYouMean } from '../../kernel/spelling.js';
import { dialectOf } from '../dialects.js';
import { type FoundMod, type Manifest, type Requirement, titleOf } from '../manifest.js';
import { type Cause, listOf } from '../refusal.js';
import { describeRange } from '../versions.js';
import { directoryOf, versionAs } from './graph.js';

/** Warns of what the mods that load go without: add-ons, and dependencies that their own loader does not insist on. */
export function shortfalls(installed: readonly FoundMod[], order: readonly FoundMod[]): Problem[] {
  const everything = directoryOf(installed, ({ manifest }) => manifest);
  const loaded = directoryOf(order, ({ manifest }) => manifest);

  function unmet(manifest: Manifest, { id, range }: Requirement): Cause | undefined {
    const { given, satisfies } = dialectOf(manifest);
    const versions = (loaded.get(id) ?? []).flatMap((other) => versionAs(other.manifest, id) ?? []);
    if (given.includes(id) || versions.some((version) => range === '' || satisfies(version, range))) return undefined;
    const wanted = describeRange(id, range || '*');
    if (versions.length > 0) {
      const message = `${wanted}, and ${listOf(versions)} ${versions.length > 1 ? 'are' : 'is'} installed.`;
      return { code: 'wrong-version', message, fix: `Install ${wanted}.` };
    }
    if (everything.has(id)) {
      const fix = `Switch on ${id}, or fix the problem with it.`;
      return { code: 'dependency-not-loaded', message: `${wanted}, which is installed but not loaded.`, fix };
    }
    const message = `${wanted}, which is not installed.${didYouMean(id, everything.keys())}`;
    return { code: 'missing-dependency', message, fix: `Add ${wanted} to the mods folder.` };
  }

  return order.flatMap(({ manifest }) => {
    const needs = dialectOf(manifest).lenient ? manifest.depends : [];
    const warning = (cause: Cause, lead: string): Problem => ({
      ...cause,
      severity: 'warning',
      mod: manifest.id,
      message: `${titleOf(manifest)} may not work: ${lead} ${cause.message}`,
    });
    return [
      ...needs.flatMap((need) => unmet(manifest, need) ?? []).map((cause) => warning(cause, 'it needs')),
      ...(manifest.addons ?? []).flatMap((addon) => {
        const cause = unmet(manifest, { id: addon.mod, range: '' });
        return cause ? [warning({ ...cause, code: 'missing-addon' }, `it uses the add-on ${addon.name} of`)] : [];
      }),
    ];
  });
}
