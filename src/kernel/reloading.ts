import { answersTo, type Bundle } from './bundle.js';
import type { Scope } from './scope.js';

/**
 * The loaded mods that must go for `next` to end up as if it had been loaded afresh: those that are gone or edited,
 * those loaded under other settings, those that depend on anything that comes or goes, those that looked at what
 * other mods had registered, and those that gather things from dependants that change.
 */
export function outdated(loaded: readonly Scope[], next: readonly Bundle[]): Set<Scope> {
  const hashes = new Map(next.map(({ id, hash }) => [id, hash]));
  const stale = new Set(
    loaded.filter(({ id, bundle, disposed, misled }) => disposed || misled || hashes.get(id) !== bundle.hash),
  );
  const kept = new Set(loaded.filter((scope) => !stale.has(scope)).map(({ id }) => id));

  const moving = new Set<string>();
  const move = ({ id, provides }: Bundle): void => {
    for (const name of [id, ...provides]) moving.add(name);
  };
  for (const { bundle } of stale) move(bundle);
  for (const bundle of next) if (!kept.has(bundle.id)) move(bundle);

  const differs = loaded.findIndex((scope, rank) => stale.has(scope) || next[rank]?.id !== scope.id);
  if (differs < 0 && next.length === loaded.length) return stale;
  let firstChange = differs < 0 ? loaded.length : differs;

  const dependantsChange = ({ bundle }: Scope): boolean => {
    const uses = ({ depends, optional }: Bundle): boolean =>
      [...depends, ...optional].some((name) => answersTo(bundle, name));
    const [before, after] = [loaded.filter((scope) => uses(scope.bundle)), next.filter(uses)];
    return before.length !== after.length || before.some((scope, at) => stale.has(scope) || scope.id !== after[at]?.id);
  };
  const needed = new Set<string>();
  const all = loaded.some(({ gathers }) => gathers) ? [...loaded.map(({ bundle }) => bundle), ...next] : [];
  for (const { depends, optional } of all) for (const name of [...depends, ...optional]) needed.add(name);

  // A mod that sees all can be earlier than the change, and its own reload is then a change to those after it.
  for (let before = -1; before !== stale.size; ) {
    before = stale.size;
    for (const [rank, scope] of loaded.entries()) {
      if (stale.has(scope)) continue;
      const { id, provides, depends, optional } = scope.bundle;
      const looked = scope.sees === 'all' || (scope.sees === 'earlier' && firstChange <= rank);
      const follows = depends.some((name) => moving.has(name)) || optional.some((name) => moving.has(name));
      const gathers = scope.gathers && [id, ...provides].some((name) => needed.has(name));
      if (!looked && !follows && !(gathers && dependantsChange(scope))) continue;
      stale.add(scope);
      move(scope.bundle);
      firstChange = Math.min(firstChange, rank);
    }
  }
  return stale;
}
