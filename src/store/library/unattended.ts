// What may happen to a player's mods while nobody is asked, and how they are told of it.
import type { Problem } from '../../kernel/problem.js';
import { listOf } from '../../loader/refusal.js';
import type { Change, Wish } from '../../runtime/library.js';
import { isCancelled } from './cancelling.js';
import { type Draft, warning } from './draft.js';
import type { Pin } from './ledger.js';
import type { Market } from './market.js';
import { isUpdate } from './offer.js';

interface Steps {
  market(): Promise<Market>;
  draft(wish: Wish): Promise<Draft>;
  apply(draft: Draft): Promise<void>;
}

/** Updates each mod by itself, so that one failure holds back no other. Never rejects. */
export async function updateUnattended(mods: readonly Pin[], steps: Steps): Promise<Problem[]> {
  const notices = new Map<string, Problem>();
  for (const mod of mods) {
    const said = await updateOne(mod, steps).catch((error) => {
      if (isCancelled(error)) return [];
      const cause = error instanceof Error ? error.message : error;
      return [warning('update-failed', `${mod.name} was not updated. ${cause}`, mod.id)];
    });
    for (const notice of said) notices.set(notice.message, { ...notice, severity: 'warning' });
  }
  return [...notices.values()];
}

async function updateOne({ id, version, origin }: Pin, steps: Steps): Promise<Problem[]> {
  const market = await steps.market();
  const offers = await market.offersOf(id, origin);
  if (!offers.some((offer) => isUpdate(offer, version))) return market.failures();
  const draft = await steps.draft({ type: 'update', mods: [id] });
  const objection = objectionTo(draft, id);
  if (objection) return [objection];
  if (!draft.changes.some((change) => change.id === id && change.to)) return draft.warnings;
  await steps.apply(draft);
  return [warning('updated', `${listOf(draft.changes.map(describe))}.`, id)];
}

/** Why the update of a mod has to wait for the player's yes, if it does. */
function objectionTo({ base, changes }: Draft, id: string): Problem | undefined {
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
    fix: 'To allow it, update it in the mod menu.',
  };
}

function describe({ name, from, to }: Change): string {
  if (!to) return `${name} was removed`;
  return from ? `${name} was updated from ${from} to ${to}` : `${name} ${to} was installed`;
}
