import { counted } from '../../kernel/counted.js';
import type { Refusal } from '../../kernel/declarations.js';
import type { Problem } from '../../kernel/problem.js';
import type { Change, Wish } from '../../runtime/library.js';

const MOST_NAMED = 4;
const list = new Intl.ListFormat('en-GB');
const DONE = { Install: 'Installed', Update: 'Updated', Remove: 'Removed' };

/** The one word for all of these changes, if there is one. */
export function verbOf(wish: Wish, changes: Change[]): keyof typeof DONE | undefined {
  if (wish.type === 'profile' || wish.type === 'lockfile' || changes.length === 0) return undefined;
  if (wish.type === 'remove') return 'Remove';
  return wish.type === 'update' || changes.every(({ from, to }) => from && to) ? 'Update' : 'Install';
}

export function questionOf(wish: Wish, changes: Change[]): string {
  if (wish.type === 'profile') return `Use the profile ${wish.name}?`;
  if (wish.type === 'lockfile') return 'Use the mods of this lockfile?';
  const verb = verbOf(wish, changes);
  if (!verb) return wish.type === 'missing' ? 'Switch on the mods that you have?' : 'No mod will change';
  return `${verb} ${changes.length === 1 ? namesOf(changes) : counted(changes.length, 'mod')}?`;
}

export function outcomeOf(wish: Wish, changes: Change[]): string {
  if (wish.type === 'profile') return `You are using the profile ${wish.name}.`;
  if (wish.type === 'lockfile') return 'Your mods match the lockfile.';
  if (changes.length === 0 && wish.type === 'missing') return 'The mods are switched on.';
  if (changes.length === 0) return wish.type === 'update' ? 'Your mods are up to date.' : 'Nothing had to change.';
  return Object.entries(DONE)
    .flatMap(([verb, done]) => {
      const alike = changes.filter(({ from, to }) => verb === (to ? (from ? 'Update' : 'Install') : 'Remove'));
      return alike.length > 0 ? `${done} ${namesOf(alike)}.` : [];
    })
    .join(' ');
}

/** "A, B and C", cut short when there are many. */
export function namesOf(mods: { name: string }[]): string {
  const names = mods.map(({ name }) => name);
  if (names.length <= MOST_NAMED) return list.format(names);
  return list.format([...names.slice(0, MOST_NAMED - 1), `${names.length - MOST_NAMED + 1} more`]);
}

/** Ends the sentence "It asks…". */
export function meaningOf(permission: string): string {
  return permission === 'page'
    ? 'to change the game’s own code and page, outside the sandbox that holds other mods. Allow that only if you trust its author.'
    : `for the permission “${permission}”.`;
}

export function sizeOf(bytes: number): string {
  return bytes < 999_500 ? `${Math.max(1, Math.round(bytes / 1000))} kB` : `${Number((bytes / 1e6).toFixed(1))} MB`;
}

/** The library's refusals carry their fix in their message. */
export function problemOf({ refused: code, message }: Refusal): Problem {
  return { code, severity: 'error', message };
}
