import { memoize } from 'es-toolkit';
import { dialectOf } from '../../loader/dialects.js';
import { isBuiltIn, type Manifest, type Requirement, titleOf } from '../../loader/manifest.js';
import { type GameIdentity, misfitWith } from '../../loader/plan/game.js';
import { fits, versionAs } from '../../loader/plan/graph.js';
import { listOf, refuse } from '../../loader/refusal.js';
import { describeRange } from '../../loader/versions.js';

/** A version of a mod that could be part of the outcome. */
export interface Option {
  manifest: Manifest;
  /** The player has it already. What is wrong among such mods is no reason to refuse a change. */
  settled: boolean;
}

/** Something that the outcome must have. */
export interface Goal extends Requirement {
  /** The mod that needs it. */
  by?: Manifest;
  /** A mod that only provides the name will not do. */
  itself?: boolean;
}

export interface Puzzle<T extends Option> {
  goals: readonly Goal[];
  game: GameIdentity;
  /** All that answers to a goal's name, the most wanted first. Later ones are asked for only if earlier ones fail. */
  options(goal: Goal): AsyncIterable<T>;
  /** Whether a mod will be switched off, so that it conflicts with nothing. */
  isOff(id: string): boolean;
}

/** A dead end, with the ids of the choices that led to it. Changing any other choice would not help. */
interface Impasse {
  culprits: Set<string>;
  reasons: string[];
}

/** Counted in options tried, so that every machine gives the same answer. */
const EFFORT = { shared: 20_000, perGoal: 20 };
const MAX_REASONS = 3;

/**
 * Chooses one version of each mod so that every goal and every dependency is met, by backtracking that jumps straight
 * to the choice at fault. Gives each with the goal that brought it in. The loader's solver has another job: it loads
 * as much as it can of what is there, where this takes as little as it must and gives up nothing that was asked for.
 */
export async function resolve<T extends Option>(puzzle: Puzzle<T>): Promise<Map<T, Goal>> {
  const goals = [...puzzle.goals];
  const chosen = new Map<T, Goal>();
  const conflict = memoize((a: Manifest) => memoize((b: Manifest) => objects(a, b) || objects(b, a)));
  const misfitOf = memoize((manifest: Manifest) => misfitWith(manifest, puzzle.game));
  let effort = EFFORT.shared + EFFORT.perGoal * goals.length;

  function find(test: (option: T) => boolean): T | undefined {
    for (const option of chosen.keys()) if (test(option)) return option;
    return undefined;
  }

  function clash(a: T, b: T): boolean {
    if ((a.settled && b.settled) || puzzle.isOff(a.manifest.id) || puzzle.isOff(b.manifest.id)) return false;
    return a.manifest.conflicts.length + b.manifest.conflicts.length > 0 && conflict(a.manifest)(b.manifest);
  }

  async function meet(from: number): Promise<Impasse | undefined> {
    const index = goals.findIndex((goal, at) => at >= from && !find(({ manifest }) => meets(manifest, goal)));
    const goal = goals[index];
    if (!goal) return undefined;
    const impasse: Impasse = { culprits: new Set(goal.by && [goal.by.id]), reasons: [] };
    const others: Manifest[] = [];
    for await (const option of puzzle.options(goal)) {
      if (--effort < 0) refuseEffort();
      if (!meets(option.manifest, goal)) {
        others.push(option.manifest);
        continue;
      }
      const obstacle = obstacleTo(option, goal);
      const failure = obstacle ?? (await attempt(option, goal, index));
      if (!failure || !(obstacle || failure.culprits.delete(option.manifest.id))) return failure;
      for (const culprit of failure.culprits) impasse.culprits.add(culprit);
      impasse.reasons = [...new Set([...impasse.reasons, ...failure.reasons])].slice(0, MAX_REASONS);
    }
    return impasse.reasons.length > 0 ? impasse : { ...impasse, reasons: [absenceOf(goal, others)] };
  }

  function obstacleTo(option: T, goal: Goal): Impasse | undefined {
    const { manifest } = option;
    const because = (reason: string, rival?: T): Impasse => ({
      culprits: new Set(rival && [rival.manifest.id]),
      reasons: [reason],
    });
    const misfit = !option.settled && misfitOf(manifest);
    if (misfit) return because(`${titleOf(manifest)} does not fit: ${misfit.message}.`);
    const twin = find((other) => other.manifest.id === manifest.id);
    if (twin) {
      const holder = chosen.get(twin);
      const held = holder?.by ? demandOf(holder) : `${titleOf(twin.manifest)} is to be there`;
      return because(`${demandOf(goal)}, but ${held}.`, twin);
    }
    const foe = find((other) => clash(option, other));
    return foe && because(`${titleOf(manifest)} and ${titleOf(foe.manifest)} conflict.`, foe);
  }

  async function attempt(option: T, goal: Goal, index: number): Promise<Impasse | undefined> {
    const { length } = goals;
    chosen.set(option, goal);
    for (const need of needsOf(option.manifest, puzzle.game)) goals.push({ ...need, by: option.manifest });
    const impasse = await meet(index + 1);
    if (!impasse) return undefined;
    goals.length = length;
    chosen.delete(option);
    return impasse;
  }

  const impasse = await meet(0);
  if (!impasse) return chosen;
  const fix = 'Add a source that has what is needed, ask for another version, or remove the mod that is in the way.';
  return refuse({ code: 'unresolvable', message: impasse.reasons.join(' '), fix });
}

/** The mods without which one does not load. */
export function needsOf(manifest: Manifest, game: GameIdentity): Requirement[] {
  const { given } = dialectOf(manifest);
  return manifest.depends.filter(({ id }) => !isBuiltIn(id, game.id) && !given.includes(id));
}

export function meets(manifest: Manifest, goal: Goal): boolean {
  if (goal.itself && manifest.id !== goal.id) return false;
  if (!goal.by?.dialect) return fits(manifest, goal);
  const version = versionAs(manifest, goal.id);
  return version !== undefined && dialectOf(goal.by).satisfies(version, goal.range);
}

function objects(manifest: Manifest, other: Manifest): boolean {
  return manifest.conflicts.some(({ id, range }) => meets(other, { id, range, by: manifest }));
}

function demandOf({ by, id, range }: Goal): string {
  return by ? `${titleOf(by)} needs ${describeRange(id, range)}` : `You asked for ${describeRange(id, range)}`;
}

function absenceOf(goal: Goal, others: readonly Manifest[]): string {
  const versions = [...new Set(others.map((manifest) => versionAs(manifest, goal.id) ?? manifest.version))];
  return `${demandOf(goal)}, ${versions.length > 0 ? `and there is only ${listOf(versions)}` : 'which no source offers'}.`;
}

function refuseEffort(): never {
  return refuse({
    code: 'too-complex',
    message: 'There are too many ways to combine these mods to try them all, and none of those tried works.',
    fix: 'Ask for fewer mods at once, or name their versions.',
  });
}
