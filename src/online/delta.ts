// How plain data has changed. Most of a screen outlasts a move, so only the rest is copied, sent and parsed.
import { isRecord, own, put } from '../kernel/data.js';

export type Delta =
  | { value: unknown }
  /** A field with no delta is gone. */
  | { fields: [key: string, delta?: Delta][] }
  /** Each item is the one that stood at an index, or is made from that one. */
  | { items: (number | [from: number, delta: Delta])[] };

/** Nothing when the two are equal. It shares parts with `after`, and a field that is `undefined` counts as absent. */
export function deltaOf(before: unknown, after: unknown): Delta | undefined {
  if (before === after) return undefined;
  if (Array.isArray(before) && Array.isArray(after)) return deltaOfLists(before, after);
  return isRecord(before) && isRecord(after) ? deltaOfRecords(before, after) : { value: after };
}

/** What `before` has become. It is left as it is, and shares with the result all that has not changed. */
export function patched<T>(before: T | undefined, delta: Delta | undefined): T {
  if (!delta) return before as T;
  if ('value' in delta) return delta.value as T;
  if ('items' in delta) {
    const list = before as unknown[];
    return delta.items.map((item) => (typeof item === 'number' ? list[item] : patched(list[item[0]], item[1]))) as T;
  }
  const record: Record<string, unknown> = { ...before };
  for (const [key, change] of delta.fields) {
    if (change) put(record, key, patched(own(record, key), change));
    else delete record[key];
  }
  return record as T;
}

/** Most records keep their fields from one move to the next, and are then compared side by side. */
function deltaOfRecords(before: Record<string, unknown>, after: Record<string, unknown>): Delta | undefined {
  const keys = Object.keys(before);
  const values = Object.values(before);
  let fields: [string, Delta?][] | undefined;
  let index = 0;
  for (const key in after) {
    const was = values[index];
    const now = after[key];
    if (keys[index++] !== key || (was === undefined) !== (now === undefined)) return deltaOfReshaped(before, after);
    const delta = was === now ? undefined : deltaOf(was, now);
    if (!delta) continue;
    fields ??= [];
    fields.push([key, delta]);
  }
  return index < keys.length ? deltaOfReshaped(before, after) : fields && { fields };
}

function deltaOfReshaped(before: Record<string, unknown>, after: Record<string, unknown>): Delta | undefined {
  const [was, now] = [keysOf(before), keysOf(after)];
  const kept = was.filter((key) => own(after, key) !== undefined);
  // A patch puts new fields last, and a page may list the fields in their order.
  if (kept.some((key, index) => key !== now[index])) return { value: after };
  const fields: [string, Delta?][] = [];
  for (const key of now) {
    const delta = deltaOf(own(before, key), after[key]);
    if (delta) fields.push([key, delta]);
  }
  if (kept.length < was.length) for (const key of was) if (own(after, key) === undefined) fields.push([key]);
  return fields.length > 0 ? { fields } : undefined;
}

function deltaOfLists(before: unknown[], after: unknown[]): Delta | undefined {
  let places: Map<unknown, number> | undefined;
  const items = after.map((item, index): number | [number, Delta] => {
    const tag = tagOf(item);
    let from: number | undefined = index;
    if (index >= before.length || tag !== tagOf(before[index])) {
      places ??= new Map(before.map((old, place) => [tagOf(old), place]));
      from = places.get(tag);
    }
    if (from === undefined) return [index, { value: item }];
    const delta = deltaOf(before[from], item);
    return delta ? [from, delta] : from;
  });
  return before.length === after.length && items.every((item, index) => item === index) ? undefined : { items };
}

/** A record's first field is mostly its id, by which it is found again after a move. A wrong guess only costs bytes. */
function tagOf(item: unknown): unknown {
  if (isRecord(item)) for (const key in item) return typeof item[key] === 'object' ? key : item[key];
  return typeof item === 'object' ? undefined : item;
}

function keysOf(record: Record<string, unknown>): string[] {
  return Object.keys(record).filter((key) => record[key] !== undefined);
}
