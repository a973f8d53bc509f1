import type { Problem } from '../../kernel/problem.js';
import type { ForeignMod, LastRun } from '../formats/foreign/format.js';
import { warningOn } from './read.js';

/** Holds what a mod asks of the game or its loader against the version that ran last. That may have been updated since. */
export function outgrown(mod: ForeignMod, lastRun: LastRun): Problem[] {
  const { dialect, manifest, runsOn } = mod;
  const last = lastRun.get(dialect);
  if (!last) return [];
  const unmet = [...runsOn, ...manifest.depends].find(
    ({ id, range, alternatives }) =>
      !alternatives && dialect.trace?.ids.includes(id) && dialect.satisfies?.(last.version, range) === false,
  );
  if (!unmet) return [];
  const wanted = `${unmet.id} ${dialect.describe?.(unmet.range) ?? unmet.range}`;
  const message = `needs ${wanted}, and ${last.version} ran last, according to ${last.file}.`;
  const fix = `Install ${wanted}, or get a version of the mod for ${last.version}.`;
  return [warningOn(mod, { code: 'wrong-version', message, fix })];
}
