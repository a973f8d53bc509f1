import type { Problem } from '../../kernel/problem.js';
import { dialectOf } from '../dialects.js';
import { type FoundMod, MOD_KINDS, titleOf } from '../manifest.js';
import { listOf } from '../refusal.js';
import { compareText } from '../text.js';
import { admit, type Candidate, type Need } from './candidate.js';
import { directoryOf, type Entry } from './graph.js';

/** Why one mod comes before another, weakest first. A circle is broken at its weakest link. */
const STRENGTH = { spareProvider: 0, hint: 1, optional: 2, required: 3 };

interface Step {
  entry: Entry;
  /** The mods that come first. Those that are placed, or given up, are taken off the end. */
  earlier: { step: Step; strength: number }[];
  state: 'waiting' | 'open' | 'placed';
}

/** Orders mods that can load together: each after what it names, and otherwise by kind and id. */
export function orderMods(chosen: readonly Entry[]): { order: FoundMod[]; problems: Problem[] } {
  const order: FoundMod[] = [];
  const problems = new Map<Step, Problem>();
  for (const root of stepsFor(chosen)) {
    // A stack of our own, because a chain of dependencies may be deeper than the call stack.
    const path = root.state === 'placed' ? [] : [root];
    for (let step = path.at(-1); step; step = path.at(-1)) {
      step.state = 'open';
      const next = step.earlier.at(-1)?.step;
      if (!next) {
        step.state = 'placed';
        order.push(step.entry.mod);
        path.pop();
      } else if (next.state === 'placed') step.earlier.pop();
      else if (next.state === 'waiting') path.push(next);
      else {
        const circle = path.slice(path.lastIndexOf(next));
        const weakest = circle.reduce((a, b) => (strengthOf(b) <= strengthOf(a) ? b : a));
        const link = weakest.earlier.pop();
        if (link && link.strength > STRENGTH.spareProvider)
          problems.set(weakest, brokenCircle(weakest, link.step, circle));
        for (const undone of path.splice(path.lastIndexOf(weakest) + 1)) undone.state = 'waiting';
      }
    }
  }
  return { order, problems: [...problems.values()] };
}

function stepsFor(chosen: readonly Entry[]): Step[] {
  const steps = chosen.toSorted(byKindAndId).map((entry): Step => ({ entry, earlier: [], state: 'waiting' }));
  const directory = directoryOf(steps, ({ entry }) => entry.mod.manifest);
  const stepOf = new Map<Candidate, Step>(steps.map((step) => [step.entry, step]));
  // Of several providers only one has to come first, and those that are admitted first form no circle.
  const firstProvider = new Map<Need, Candidate>();
  for (const provider of admit(
    steps.map(({ entry }) => entry),
    new Set(),
  )) {
    for (const need of provider.meets) if (!firstProvider.has(need)) firstProvider.set(need, provider);
  }

  function link(first: Step | undefined, then: Step, strength: number): void {
    if (first && first !== then) then.earlier.push({ step: first, strength });
  }
  for (const step of steps) {
    const { manifest } = step.entry.mod;
    const { after, before } = manifest;
    const optional = manifest.optional.concat(dialectOf(manifest).lenient ? manifest.depends : []);
    for (const need of step.entry.needs) {
      for (const provider of need.providers) {
        link(
          stepOf.get(provider),
          step,
          provider === firstProvider.get(need) ? STRENGTH.required : STRENGTH.spareProvider,
        );
      }
    }
    for (const { id } of optional) for (const other of directory.get(id) ?? []) link(other, step, STRENGTH.optional);
    for (const id of after) for (const other of directory.get(id) ?? []) link(other, step, STRENGTH.hint);
    for (const id of before) for (const other of directory.get(id) ?? []) link(step, other, STRENGTH.hint);
  }
  for (const { earlier } of steps) earlier.sort((a, b) => byKindAndId(b.step.entry, a.step.entry));
  return steps;
}

function byKindAndId({ mod: { manifest: a } }: Entry, { mod: { manifest: b } }: Entry): number {
  return MOD_KINDS.indexOf(a.kind) - MOD_KINDS.indexOf(b.kind) || compareText(a.id, b.id);
}

function strengthOf({ earlier }: Step): number {
  return earlier.at(-1)?.strength ?? STRENGTH.required;
}

function brokenCircle(step: Step, wanted: Step, circle: Step[]): Problem {
  const names = listOf(circle.map(({ entry }) => entry.mod.manifest.name));
  return {
    code: 'order-cycle',
    severity: 'warning',
    mod: step.entry.id,
    message: `${titleOf(step.entry.mod.manifest)} cannot load after ${wanted.entry.mod.manifest.name}, because the order that ${names} ask for runs in a cycle.`,
    fix: 'Remove a "before", "after" or "optional" entry from one of their manifests.',
  };
}
