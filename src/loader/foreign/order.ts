import type { Problem } from '../../kernel/problem.js';
import { type ForeignDialect, type ForeignMod, UNLISTED } from '../formats/foreign/format.js';
import { titleOf } from '../manifest.js';
import { admit, type Candidate, type Need } from '../plan/candidate.js';
import type { Entry } from '../plan/graph.js';
import { orderMods } from '../plan/order.js';
import type { Verdict } from './verdict.js';

/** Puts mods that load, sorted by id, in their loader's order, and warns where that is not the order they ask for. */
export function arrange(dialect: ForeignDialect, mods: readonly ForeignMod[]): Verdict {
  const byId = new Map(mods.map((mod) => [mod.manifest.id, mod]));
  if (dialect.order === 'priority') {
    const order = mods.toSorted((a, b) => a.priority - b.priority || 0);
    return { order, problems: order.flatMap((mod) => aheadOfItsNeeds(mod, byId)) };
  }
  const { order, problems } = orderMods(mods.map(entryOf));
  return {
    order: order.flatMap(({ manifest }) => byId.get(manifest.id) ?? []),
    problems: [
      ...problems.map((problem) => ({ ...problem, fix: 'Remove or update one of them, if they do not work.' })),
      ...mods.flatMap((mod) => misplaced(mod, byId)),
    ],
  };
}

/** The mods that need each other, and those that need one of these. */
export function caughtInCircles(mods: readonly ForeignMod[]): ForeignMod[] {
  const needs = new Map(mods.map(({ manifest }): [string, Need] => [manifest.id, { providers: [] }]));
  const needsFor = (ids: { id: string }[]): Need[] => ids.flatMap(({ id }) => needs.get(id) ?? []);
  const candidates = mods.map(
    ({ manifest }): Candidate => ({
      id: manifest.id,
      worth: 0,
      needs: needsFor([...manifest.depends, ...manifest.optional]),
      meets: needsFor([manifest]),
      rivalries: [],
    }),
  );
  const admitted = new Set(admit(candidates, new Set()).map(({ id }) => id));
  return mods.filter(({ manifest }) => !admitted.has(manifest.id));
}

/** Its dependencies are known to be there, so they only bear on the order, as optional ones do. */
function entryOf(mod: ForeignMod): Entry {
  const manifest = { ...mod.manifest, optional: [...mod.manifest.depends, ...mod.manifest.optional] };
  return { mod: { ...mod, manifest }, id: manifest.id, worth: 0, needs: [], meets: [], rivalries: [] };
}

/** Holds the order that the player has saved against the one that a mod asks for. */
function misplaced({ manifest, place, dialect }: ForeignMod, byId: Map<string, ForeignMod>): Problem[] {
  const wishes = { after: [...manifest.depends.map(({ id }) => id), ...manifest.after], before: manifest.before };
  return Object.entries(wishes).flatMap(([side, ids]) =>
    [...new Set(ids)].flatMap((id): Problem[] => {
      const other = byId.get(id);
      if (place === undefined || other?.place === undefined) return [];
      if (place === UNLISTED || other.place === UNLISTED) return [];
      if (side === 'after' ? place >= other.place : place <= other.place) return [];
      const message = `${titleOf(manifest)} must load ${side} ${other.manifest.name}, but ${dialect.orderFile?.name} has them the other way round.`;
      const fix = "Change their order in the game's list of mods.";
      return [{ code: 'out-of-order', severity: 'warning', mod: manifest.id, message, fix }];
    }),
  );
}

function aheadOfItsNeeds({ manifest, priority, dialect }: ForeignMod, byId: Map<string, ForeignMod>): Problem[] {
  return [...new Set(manifest.depends.map(({ id }) => id))].flatMap((id): Problem[] => {
    const needed = byId.get(id);
    if (!needed || needed.priority <= priority || dialect.given.includes(id)) return [];
    const { name } = needed.manifest;
    return [
      {
        code: 'out-of-order',
        severity: 'warning',
        mod: manifest.id,
        message: `${titleOf(manifest)} loads before ${name}, which it needs: ${dialect.name} goes by priority, and theirs are ${priority} and ${needed.priority}.`,
        fix: `If it fails at launch, raise its priority above ${needed.priority}.`,
      },
    ];
  });
}
