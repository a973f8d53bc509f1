import { without } from '../kernel/bundle.js';
import { isRefusal } from '../kernel/declarations.js';
import type { Checkpoint, ModList, Step } from './record.js';
import type { Played } from './runner.js';
import { namedIn, type Shelf } from './shelf.js';

/** A step that failed in the game's own code, and the run that led to it. */
export interface Case<P> {
  /** Plays steps on trial, from the start or from a stored world. It gives nothing when they fail. */
  play(steps: Step[], world?: string): Promise<P | undefined>;
  shelf: Shelf;
  log: readonly Step[];
  /** Absent when the step is the run's first. */
  head: Checkpoint | undefined;
  step: Step;
}

export interface Finding<P> {
  /** Empty when loading the mods afresh was enough. */
  guilty: string[];
  /** When the harm was done before this step: the log with those mods switched off just ahead of it, and its end. */
  mended?: { log: Step[]; played: P };
}

/**
 * Finds the mods without which a step succeeds. It first looks for the latest point in the log at which switching all
 * mods off helps, which is where the harm was done, and then for the fewest mods that need go there. Nothing is found
 * when the step fails with no mods at all, or is refused without them.
 */
export async function inquest<P extends Pick<Played, 'outcome'>>({
  play,
  shelf,
  log,
  head,
  step,
}: Case<P>): Promise<Finding<P> | undefined> {
  const named = shelf.get(namedIn([...log, step]));
  const suspects = [...new Set(named.flatMap(({ id, base }) => (base ? [] : [id])))];
  if (suspects.length === 0) return undefined;

  const strip = <S extends Step>(from: S, ids: string[]): S =>
    'mods' in from ? { ...from, mods: numbersWithout(shelf, from.mods, ids) } : from;
  const rewrite = (at: number, ids: string[]): Step[] => {
    const before = log.slice(0, at);
    const mods = before.findLast((earlier) => 'mods' in earlier)?.mods;
    const off: Step[] = mods ? [strip({ type: 'reopen', mods }, ids)] : [];
    return [...before, ...off, ...log.slice(at).map((later) => strip(later, ids))];
  };
  const helps = async (at: number, ids: string[]): Promise<boolean> => {
    const shortCut = at === log.length ? head : undefined;
    const lead = shortCut ? rewrite(at, ids).slice(-1) : rewrite(at, ids);
    const played = await play([...lead, strip(step, ids)], shortCut?.world);
    return played !== undefined && !isRefusal(played.outcome);
  };

  if (await helps(log.length, suspects)) return { guilty: await fewest(suspects, (ids) => helps(log.length, ids)) };
  if (log.length === 0 || !(await helps(0, suspects))) return undefined;
  const at = await lastPassing(log.length - 1, (index) => helps(index, suspects));
  const guilty = await fewest(suspects, (ids) => helps(at, ids));
  const mended = rewrite(at, guilty);
  const played = await play(mended);
  return played && { guilty, mended: { log: mended, played } };
}

function numbersWithout(shelf: Shelf, mods: ModList, ids: string[]): ModList {
  const staying = new Set(without(shelf.get(mods), ids));
  return mods.filter((number) => shelf.get([number]).some((bundle) => staying.has(bundle)));
}

/** The highest index up to `last` that passes, given that 0 does. */
async function lastPassing(last: number, passes: (index: number) => Promise<boolean>): Promise<number> {
  let [low, high] = [0, last];
  while (low < high) {
    const middle = Math.ceil((low + high) / 2);
    if (await passes(middle)) low = middle;
    else high = middle - 1;
  }
  return low;
}

/** A part of `all` that is enough and has nothing to spare, given that `all` is enough. Later mods are suspected first. */
async function fewest(all: string[], enough: (ids: string[]) => Promise<boolean>): Promise<string[]> {
  const needed: string[] = [];
  let rest = all;
  while (rest.length > 0 && !(await enough(needed))) {
    const first = await lastPassing(rest.length - 1, (index) => enough([...needed, ...rest.slice(index)]));
    needed.push(...rest.slice(first, first + 1));
    rest = rest.slice(first + 1);
  }
  return needed;
}
