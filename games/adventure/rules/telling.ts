// The transcript, and the wording of names and lists.
import { countBy } from 'es-toolkit';
import type { Reply } from './command.js';
import type { AdventureRun } from './run.js';
import type { Thing } from './state.js';
import type { LineCue, Tone } from './view.js';

const MOST_LINES = 150;
const LONGEST_TEXT = 8000;

const hushed = new WeakSet<AdventureRun>();

export function say(run: AdventureRun, written: string, tone: Tone = 'story'): void {
  const text = written
    .replace(/^\s*\n/, '')
    .trimEnd()
    .slice(0, LONGEST_TEXT);
  if (!text || hushed.has(run)) return;
  const { transcript } = run.state;
  transcript.push({ id: (transcript.at(-1)?.id ?? 0) + 1, tone, text });
  if (transcript.length > MOST_LINES) transcript.shift();
  if (run.watched) run.cue({ type: 'line', tone, text } satisfies LineCue);
}

/** Does something, and drops whatever is said meanwhile. */
export function silently<T>(run: AdventureRun, action: () => T): T {
  hushed.add(run);
  try {
    return action();
  } finally {
    hushed.delete(run);
  }
}

/** Shows a reply, and says whether it was a success. */
export function tell(run: AdventureRun, reply: Reply, lead = ''): boolean {
  const { success, message } = typeof reply === 'string' ? { success: true, message: reply } : reply;
  if (message) say(run, `${lead}${message}`, success === false ? 'bad' : 'story');
  return success !== false;
}

/** The reply to something that cannot be done. */
export function fail(message: string): Reply {
  return { success: false, message };
}

export function nameOf(run: AdventureRun, { kind, id }: Thing, article?: 'a' | 'the'): string {
  const content = kind === 'item' ? 'items' : 'entities';
  const name = run.describe(content, id, 'name');
  const proper = kind === 'entity' && /^\p{Lu}/u.test(name);
  const own = run.content[content].resolve(id).article ?? (proper ? '' : /^[aeiou]/i.test(name) ? 'an' : 'a');
  return article && own ? `${article === 'the' ? article : own} ${name}` : name;
}

export function theItem(run: AdventureRun, id: string): string {
  return nameOf(run, { kind: 'item', id }, 'the');
}

export function theEntity(run: AdventureRun, id: string): string {
  return nameOf(run, { kind: 'entity', id }, 'the');
}

export function listItems(run: AdventureRun, items: readonly string[]): string {
  const counted = Object.entries(countBy(items, (id) => id)).map(([id, count]) =>
    count === 1 ? nameOf(run, { kind: 'item', id }, 'a') : `${nameOf(run, { kind: 'item', id })} (${count})`,
  );
  return series(counted);
}

/** "a, b and c". */
export function series(parts: readonly string[], joint = 'and'): string {
  return parts.length < 2 ? parts.join('') : `${parts.slice(0, -1).join(', ')} ${joint} ${parts.at(-1)}`;
}

export function coins(count: number): string {
  return count === 1 ? '1 coin' : `${count} coins`;
}
