import { groupBy, maxBy } from 'es-toolkit';
import { isRecord, own } from '../../kernel/data.js';
import { type Refusal, refuse } from '../../kernel/declarations.js';
import { didYouMean } from '../../kernel/spelling.js';
import type { Action } from '../../runtime/game.js';

/** An action with more forms than this is given by a few examples. */
const MOST_FORMS = 16;
const EXAMPLES = 4;

/** Data cut down to about `room` characters of JSON. Its largest parts give way to a note of their path. */
export function folded(value: unknown, room: number, path: string[] = []): unknown {
  if (sizeOf(value) <= room) return value;
  if (typeof value === 'string') return `${value.slice(0, room)}… (${value.length} characters)`;
  if (Array.isArray(value)) {
    let left = room;
    const fitting = value.findIndex((item) => {
      left -= sizeOf(item) + 1;
      return left < 0;
    });
    if (fitting <= 0) return [folded(value[0], room, [...path, '0']), ...restOf(value, 1, path)];
    return [...value.slice(0, fitting), ...restOf(value, fitting, path)];
  }
  if (!isRecord(value)) return value;
  const parts = Object.entries(value).map(([key, part]) => ({ key, part, size: sizeOf(part) }));
  let excess = sizeOf(value) - room;
  while (excess > 0) {
    const largest = maxBy(parts, ({ size }) => size);
    const note = largest && `(left out: see the path "${[...path, largest.key].join('.')}")`;
    if (!largest || !note || largest.size <= note.length) break;
    excess -= largest.size - note.length;
    Object.assign(largest, { part: note, size: 0 });
  }
  const shown = parts.map(({ key, part }) => [key, part]);
  // A table of many small fields has no large part to leave out.
  return excess > 0 ? folded(shown, room, path) : Object.fromEntries(shown);
}

/** The part of a view at a path such as `shop.cards.0`. */
export function partAt(view: unknown, path: string[]): { value: unknown } | Refusal {
  let value = view;
  for (const key of path) {
    const parts: Record<string, unknown> = typeof value === 'object' ? { ...value } : {};
    value = own(parts, key);
    if (value === undefined) {
      return refuse(`The view has no "${path.join('.')}".${didYouMean(key, Object.keys(parts))}`);
    }
  }
  return { value };
}

/** Legal actions by name, each with its arguments, or with a count and examples when there are many. */
export function summaryOf(legal: readonly Action[]): object[] {
  return Object.entries(groupBy(legal, ({ name }) => name)).map(([name, forms]) => {
    const args = forms.map((form) => form.args);
    if (args.every((given) => given === undefined)) return { name };
    if (args.length <= MOST_FORMS) return { name, args };
    const examples = Array.from({ length: EXAMPLES }, (_, at) => args[Math.floor((at * args.length) / EXAMPLES)]);
    return { name, count: args.length, examples };
  });
}

function restOf(list: unknown[], from: number, path: string[]): string[] {
  return from < list.length ? [`(${list.length - from} more: see the path "${[...path, from].join('.')}" and on)`] : [];
}

function sizeOf(value: unknown): number {
  return JSON.stringify(value)?.length ?? 0;
}
