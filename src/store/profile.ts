import { isEqual } from 'es-toolkit';
import * as z from 'zod';
import { copy } from '../kernel/data.js';
import type { Inputs } from '../kernel/world.js';
import type { Disk } from './disk.js';
import { JsonFile } from './json-file.js';

const schema = z.object({ storage: z.record(z.string(), z.object({ version: z.int(), data: z.json() })) });

/** What mods keep from one run to the next. A mod's part stays when the mod goes. */
export class Profile {
  readonly #file: JsonFile<{ storage: Inputs['profile'] }>;

  constructor(path: string, disk: Disk) {
    this.#file = new JsonFile(path, { version: 1, schema, empty: () => ({ storage: {} }) }, disk);
  }

  get storage(): Inputs['profile'] {
    return copy(this.#file.value.storage);
  }

  /** Writes only the values that have changed, so that those of a second launch are not undone. */
  save(storage: Inputs['profile']): void {
    const known = this.#file.value.storage;
    const changed = copy(Object.entries(storage).filter(([key, stored]) => !isEqual(stored, known[key])));
    if (changed.length > 0) this.#file.update((value) => Object.assign(value.storage, Object.fromEntries(changed)));
  }
}
