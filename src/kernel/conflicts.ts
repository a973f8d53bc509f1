import type { Conflict } from './stage.js';

/** The subjects that more than one mod lays claim to. Claims come in load order, and the last one wins. */
export function conflictsAmong(claims: Iterable<readonly [subject: string, mod: string]>): Conflict[] {
  const bySubject = new Map<string, Conflict>();
  for (const [subject, mod] of claims) {
    const mods = bySubject.get(subject)?.mods ?? [];
    bySubject.set(subject, { subject, mods: mods.includes(mod) ? mods : [...mods, mod], winner: mod });
  }
  return [...bySubject.values()].filter(({ mods }) => mods.length > 1);
}
