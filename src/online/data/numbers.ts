import { chunk, uniq } from 'es-toolkit';
import { BATCH, type Store } from './tables.js';

/** New ids are numbered in the order given, from `first` or from past the highest of their kind. */
export function numbersOf(
  store: Store,
  kind: string,
  ids: readonly string[],
  first: number,
): Promise<Map<string, number>> {
  return store.exclusively('numbers', async (tx) => {
    const rows = await tx.selectFrom('numbers').select(['id', 'number']).where('kind', '=', kind).execute();
    const known = new Map(rows.map(({ id, number }) => [id, number]));
    let next = rows.reduce((least, { number }) => Math.max(least, number + 1), first);
    const numbered = uniq(ids).map((id) => ({ kind, id, number: known.get(id) ?? next++ }));
    const added = numbered.filter(({ id }) => !known.has(id));
    for (const batch of chunk(added, BATCH)) await tx.insertInto('numbers').values(batch).execute();
    return new Map(numbered.map(({ id, number }) => [id, number]));
  });
}
