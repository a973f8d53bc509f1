import type { Bundle } from '../../kernel/bundle.js';
import type { Store } from './tables.js';
import { storable } from './tokens.js';

/** Every mod that a match has used, so that the match resumes and replays after the mod is changed or removed. */
export class BundleShelf {
  readonly #store: Store;

  constructor(store: Store) {
    this.#store = store;
  }

  async put(bundles: readonly Bundle[]): Promise<void> {
    for (const bundle of bundles) {
      const row = { hash: bundle.hash, bundle: JSON.stringify(bundle) };
      await this.#store.sql
        .insertInto('bundles')
        .values(row)
        .onConflict((taken) => taken.doNothing())
        .execute();
    }
  }

  async get(hash: string): Promise<Bundle | undefined> {
    const query = this.#store.sql.selectFrom('bundles').select('bundle').where('hash', '=', storable(hash));
    const row = await query.executeTakeFirst();
    return row && JSON.parse(row.bundle);
  }
}
