import { applyPatch, type State } from './apply.js';
import type { Finder } from './finder.js';
import { Miss } from './miss.js';
import type { Group, Patch } from './schema.js';
import { faultIn } from './verify.js';

/** A patch that was not applied. */
export interface Failure {
  group: Group;
  patch: Patch;
  miss: Miss;
  /** Whether the rest of its group went with it. */
  whole: boolean;
}

/** Applies each group that can be applied, in order, such that every patched script still parses. */
export function settle(finder: Finder, groups: readonly Group[]): { state: State; failures: Failure[] } {
  const failures = new Map<Group, Failure[]>();
  /** The state before each group, and after the last. */
  const states: State[] = [new Map()];
  const stateAt = (index: number): State => states[index] ?? new Map();
  let sound = 0;
  for (;;) {
    for (const group of groups.slice(sound)) {
      const failed: Failure[] = [];
      states.push(applyGroup(finder, stateAt(states.length - 1), group, failed));
      failures.set(group, failed);
    }
    // Checking once at the end is what keeps patching cheap. Only a fault is worth a search.
    let fault = faultBetween(finder, stateAt(sound), stateAt(groups.length));
    let broken = groups.length;
    while (fault && broken - sound > 1) {
      const middle = (sound + broken) >>> 1;
      const found = faultBetween(finder, stateAt(sound), stateAt(middle));
      if (found) [broken, fault] = [middle, found];
      else sound = middle;
    }
    const group = groups[sound];
    const patch = group?.patches.find(({ replace }) => replace !== undefined) ?? group?.patches[0];
    if (!fault || !group || !patch) return { state: stateAt(groups.length), failures: [...failures.values()].flat() };
    const miss = new Miss('patch-breaks-code', fault, 'Check the brackets, quotes and semicolons in "replace".');
    failures.set(group, [{ group, patch, miss, whole: true }]);
    states.splice(sound + 1, Infinity, stateAt(sound));
    sound++;
  }
}

function applyGroup(finder: Finder, before: State, group: Group, failures: Failure[]): State {
  let state = before;
  for (const patch of group.patches) {
    try {
      state = applyPatch(finder, state, patch);
    } catch (error) {
      if (!(error instanceof Miss)) throw error;
      failures.push({ group, patch, miss: error, whole: !patch.optional });
      if (!patch.optional) return before;
    }
  }
  return state;
}

function faultBetween(finder: Finder, sound: State, state: State): string | undefined {
  for (const [script, work] of state) {
    const outline = work !== sound.get(script) && finder.outline(script);
    const fault = outline && faultIn(script, outline, work);
    if (fault) return `${script.file.path} would no longer parse: ${fault}`;
  }
  return undefined;
}
