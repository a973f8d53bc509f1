import type { Bundle } from '../kernel/bundle.js';
import type { Problem, Result } from '../kernel/problem.js';
import { type FoundMod, planMods } from '../loader/index.js';
import type { GameIdentity } from '../loader/plan/game.js';
import { type Switches, withDependencies } from './mod-switches.js';

/** A mod that could be loaded. It may be compiled only when it is first wanted. */
export interface Slot {
  found: FoundMod;
  /** Whether it came with the game. */
  bundled: boolean;
  /** Whether it is on until the player says otherwise. The default is that the player's own mods are. */
  on?: boolean;
  compiled?: Result<Bundle> | undefined;
}

/** A mod that was found, in the version that is or would be used. */
export interface ShelvedMod {
  found: FoundMod;
  bundled: boolean;
  enabled: boolean;
}

interface Terms {
  game?: GameIdentity | undefined;
  switches: Switches;
  /** The ids of mods that are there and cannot be read. */
  unreadable?: string[];
}

/** Which of some mods are on, and in what order they load, whether they lie in a folder or in a browser. */
export class Lineup {
  readonly offered: readonly Slot[];
  /** Those that are to be loaded. A mod that is known not to compile has dropped out, with all that need it. */
  readonly order: readonly Slot[];
  readonly problems: Problem[];
  readonly #switches: Switches;
  readonly #enabled: Set<string>;

  constructor(offered: readonly Slot[], { game, switches, unreadable = [] }: Terms) {
    const enabled = enabledAmong(offered, switches);
    const wanted = offered.filter((slot) => enabled.has(idOf(slot)));
    const slotOf = new Map(offered.map((slot) => [slot.found, slot]));
    const plan = planMods([...slotOf.keys()], {
      game,
      unreadable,
      disabled: new Set(offered.map(idOf).filter((id) => !enabled.has(id))),
      failed: new Set(wanted.flatMap(({ found, compiled }) => (compiled?.ok === false ? [found] : []))),
    });
    this.offered = offered;
    this.order = plan.order.flatMap((found) => slotOf.get(found) ?? []);
    const failures = wanted.flatMap(({ compiled }) => (compiled?.ok === false ? compiled.problems : []));
    this.problems = [...failures, ...plan.problems];
    this.#switches = switches;
    this.#enabled = enabled;
  }

  get bundles(): Bundle[] {
    const bundles: Bundle[] = [];
    for (const { compiled } of this.order) if (compiled?.ok) bundles.push(compiled.value);
    return bundles;
  }

  /** One for each id. */
  list(): ShelvedMod[] {
    const byId = new Map([...this.offered, ...this.order].map((slot) => [idOf(slot), slot]));
    return [...byId].map(([id, { found, bundled }]) => ({ found, bundled, enabled: this.#enabled.has(id) }));
  }

  /** Switches a mod off, or on along with what it needs, for the next lineup. Returns whether there is such a mod. */
  switch(id: string, on: boolean): boolean {
    const manifests = this.offered.map(({ found }) => found.manifest);
    if (!manifests.some((manifest) => manifest.id === id)) return false;
    this.#switches.setSwitches(on ? [...withDependencies([id], manifests, { on: this.#enabled })] : [id], on);
    return true;
  }
}

export function idOf({ found }: Slot): string {
  return found.manifest.id;
}

/** Those that are switched on, and what they need unless the player has switched it off. */
function enabledAmong(slots: readonly Slot[], switches: Switches): Set<string> {
  const switchOf = (slot: Slot): boolean | undefined => switches.switchOf(idOf(slot));
  const on = new Set(slots.filter((slot) => switchOf(slot) ?? slot.on ?? !slot.bundled).map(idOf));
  const allowed = slots.filter((slot) => switchOf(slot) !== false).map(({ found }) => found.manifest);
  return withDependencies(on, allowed, { on });
}
