import * as z from 'zod';
import type { Problem } from '../../kernel/problem.js';
import type { Inputs, Stored, World } from '../../kernel/world.js';

/** What a modded copy remembers in the browser. */
export interface Kept extends Inputs {
  disabled: string[];
}

const VERSION = 1;
/** Names hold no colon, so `mod:run:name` is never a key of the profile proper. */
const RUN_KEY = /^([^:]+):run:/;

const schema = z.object({
  version: z.literal(VERSION),
  settings: z.record(z.string(), z.union([z.boolean(), z.number(), z.string()])),
  profile: z.record(z.string(), z.object({ version: z.int().min(1), data: z.json() })),
  language: z.string(),
  disabled: z.array(z.string()),
});

/** Keeps a player's choices and mods' storage under one key of the browser's storage, beside the game's own. */
export class Keeper {
  readonly #key: string;
  readonly #storage: () => Pick<Storage, 'getItem' | 'setItem'>;
  readonly #report: (problem: Problem) => void;
  #locked = false;
  #failing = false;

  /** `storage` is a function because merely reaching for it throws where the browser forbids it. */
  constructor(game: string, storage: () => Pick<Storage, 'getItem' | 'setItem'>, report: (problem: Problem) => void) {
    this.#key = `modloom:${game}`;
    this.#storage = storage;
    this.#report = report;
  }

  /** What cannot be read is left as it is, and nothing is written over it. */
  read(): Kept | undefined {
    let text: string | null = null;
    try {
      text = this.#storage().getItem(this.#key);
      if (text === null) return undefined;
      const { version: _, ...kept } = schema.parse(JSON.parse(text));
      return kept;
    } catch {
      if (text === null) return undefined;
      this.#locked = true;
      this.#report({
        code: 'bad-save',
        severity: 'warning',
        message: "The mods' saved data is damaged or from a later modloom. It is kept, and changes are not remembered.",
        fix: `Make this copy again with a later modloom, or remove "${this.#key}" from the browser's local storage.`,
      });
      return undefined;
    }
  }

  write(kept: Kept): void {
    if (this.#locked) return;
    try {
      this.#storage().setItem(this.#key, JSON.stringify({ version: VERSION, ...kept }));
      this.#failing = false;
    } catch {
      if (this.#failing) return;
      this.#failing = true;
      this.#report({
        code: 'not-saved',
        severity: 'warning',
        message: "The mods' settings and data were not saved: the browser's storage is full or switched off.",
        fix: 'Allow this page to store data, or free some room.',
      });
    }
  }
}

/** A finished game has no runs that we know of, so both kinds of storage are kept as one table. */
export function joinStorage({ profile, saved }: Pick<World, 'profile' | 'saved'>): Record<string, Stored> {
  const run = Object.entries(saved).map(([key, stored]) => [key.replace(':', ':run:'), stored] as const);
  return { ...profile, ...Object.fromEntries(run) };
}

export function splitStorage(joined: Record<string, Stored>): Pick<World, 'profile' | 'saved'> {
  const entries = Object.entries(joined);
  const run = entries.filter(([key]) => RUN_KEY.test(key));
  return {
    profile: Object.fromEntries(entries.filter(([key]) => !RUN_KEY.test(key))),
    saved: Object.fromEntries(run.map(([key, stored]) => [key.replace(RUN_KEY, '$1:'), stored])),
  };
}
