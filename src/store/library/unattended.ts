// What may happen to a player's mods while nobody is asked, and how they are told of it.
import type { Problem } from '../../kernel/problem.js';
import { listOf } from '../../loader/refusal.js';
import type { Change } from '../../runtime/library.js';
import type { Draft } from './draft.js';

/** Why the update of a mod has to wait for the player's yes, if it does. */
export function objectionTo({ base, changes }: Draft, id: string): Problem | undefined {
  const update = changes.find((change) => change.id === id);
  const reasons = changes.flatMap((change) => {
    const subject = change === update ? 'it' : change.name;
    const before = base.mods.find((mod) => mod.id === change.id);
    if (change.newPermissions.length > 0)
      return `${subject} asks for a new permission (${listOf(change.newPermissions)})`;
    if (!before && change.contentWarning) return `it brings ${subject}, which has a content warning`;
    return before?.chosen && !before.autoUpdate ? `${subject} would have to change too` : [];
  });
  if (!update || reasons.length === 0) return undefined;
  return {
    code: 'update-held-back',
    severity: 'warning',
    mod: id,
    message: `${update.name} was not updated to ${update.to}: ${listOf(reasons)}.`,
    fix: `To allow it, update it in the mod menu or run: modloom update ${id}`,
  };
}

export function noticeOf({ changes }: Draft, id: string): Problem {
  return { code: 'updated', severity: 'warning', mod: id, message: `${listOf(changes.map(describe))}.` };
}

function describe({ name, from, to }: Change): string {
  if (!to) return `${name} was removed`;
  return from ? `${name} was updated from ${from} to ${to}` : `${name} ${to} was installed`;
}
