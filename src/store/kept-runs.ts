// Which copies of a save may go. It runs in a browser too.
import { isEqual } from 'es-toolkit';
import type { Result } from '../kernel/problem.js';
import { isMove } from '../runtime/record.js';
import type { RunFile } from '../runtime/run-file.js';

/** docs/playing.md states the same figure. */
const MOST_UNDER_OTHER_MODS = 20;
const UNDER_OTHER_MODS = /^[\d-]+-other-mods(-\d+)?$/;
/** Of the copy of a run that another has replaced. */
export const REPLACED = /^[\d-]+-seed-/;

/**
 * The copy that a new `other-mods` one has pushed past the limit, unless it is the only one of something: the next
 * copy must hold each of its steps. `names` are `TIME-label`.
 */
export async function spareCopy(
  names: readonly string[],
  read: (name: string) => Promise<Result<RunFile> | undefined>,
): Promise<string | undefined> {
  const copies = names.filter((name) => UNDER_OTHER_MODS.test(name) || REPLACED.test(name)).sort();
  const name = copies.filter((copy) => UNDER_OTHER_MODS.test(copy)).at(-MOST_UNDER_OTHER_MODS - 1);
  if (!name) return undefined;
  const [old, next] = await Promise.all([read(name), read(copies[copies.indexOf(name) + 1] ?? '')]);
  if (!old?.ok || !next?.ok) return undefined;
  const { log, bundles } = old.value;
  const carriedOn =
    isEqual(log, next.value.log.slice(0, log.length)) &&
    Object.entries(bundles).every(([number, { hash }]) => next.value.bundles[number]?.hash === hash);
  return carriedOn || !log.some(isMove) ? name : undefined;
}
