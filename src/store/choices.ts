import { isEqual } from 'es-toolkit';
import * as z from 'zod';
import { own } from '../kernel/data.js';
import type { Disk } from './disk.js';
import { JsonFile } from './json-file.js';

const schema = z.looseObject({
  language: z.string().optional(),
  mods: z.record(z.string(), z.boolean()).default({}),
});

/** What the player has chosen in the mod menu: the language, and the mods that they switched on or off. */
export class Choices {
  readonly #file: JsonFile<z.infer<typeof schema>>;

  constructor(path: string, disk: Disk) {
    this.#file = new JsonFile(path, { version: 1, schema, empty: () => ({ mods: {} }) }, disk);
  }

  get language(): string | undefined {
    return this.#file.value.language;
  }

  setLanguage(language: string): void {
    this.#file.update((value) => Object.assign(value, { language }));
  }

  /** Nothing for a mod that the player has never switched. */
  switchOf(mod: string): boolean | undefined {
    return own(this.#file.value.mods, mod);
  }

  /** Returns whether another process has switched a mod. */
  reread(): boolean {
    const before = this.#file.value.mods;
    this.#file.reread();
    return !isEqual(before, this.#file.value.mods);
  }

  setSwitches(mods: readonly string[], on: boolean): void {
    this.#file.update((value) => {
      value.mods = { ...value.mods, ...Object.fromEntries(mods.map((mod) => [mod, on])) };
    });
  }
}
