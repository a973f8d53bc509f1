import type { Entry, Run } from 'modloom';
import type { PokerApi } from './api-types.js';
import type { events } from './events.js';
import type { KindName, kinds } from './kinds.js';
import type { PokerState } from './state.js';
import type { PokerCue } from './view-types.js';

export interface PokerTypes {
  state: PokerState;
  events: typeof events;
  content: typeof kinds;
  api: PokerApi;
}

export type PokerRun = Run<PokerTypes>;

export type EntryOf<Kind extends KindName> = ReturnType<PokerRun['content'][Kind]['resolve']>;

export interface Kind<T> {
  all(): readonly T[];
  resolve(id: string): T;
}

/** Sends the page a cue. Check `run.watched` first where making one costs anything. */
export function show(run: PokerRun, cue: PokerCue): void {
  run.cue(cue as Parameters<PokerRun['cue']>[0]);
}

/** Makes a table that is worked out once from a kind's entries, and again only when a mod changes them. */
export function derived<T, Table>(make: (all: readonly T[]) => Table): (all: readonly T[]) => Table {
  const tables = new WeakMap<readonly T[], { all: readonly T[]; table: Table }>();
  let last: { all: readonly T[]; table: Table } | undefined;
  return (all) => {
    if (last?.all === all) return last.table;
    last = tables.get(all);
    if (!last) {
      last = { all, table: make(all) };
      tables.set(all, last);
    }
    return last.table;
  };
}

/** As `derived`, for what is worked out from one entry at a time, when it is first asked for. */
export function derivedById<T, Row>(make: (kind: Kind<T>, id: string) => Row): (kind: Kind<T>, id: string) => Row {
  const tableOf = derived(() => ({ rows: new Map<string, Row>(), lastId: '', last: undefined as Row | undefined }));
  return (kind, id) => {
    const table = tableOf(kind.all());
    if (table.last && table.lastId === id) return table.last;
    let row = table.rows.get(id);
    if (!row) {
      row = make(kind, id);
      table.rows.set(id, row);
    }
    table.lastId = id;
    table.last = row;
    return row;
  };
}

type Ordered = Entry<{ order?: number | undefined }>;

const sorted = derived((all: readonly Ordered[]) =>
  all.toSorted((a, b) => (a.order ?? Number.MAX_VALUE) - (b.order ?? Number.MAX_VALUE)),
);

/** A kind's entries by their `order`. */
export function inOrder<T extends Ordered>(content: { all(): readonly T[] }): readonly T[] {
  return sorted(content.all()) as T[];
}
