import { isEqual } from 'es-toolkit';
import * as z from 'zod';
import { copy, own } from '../kernel/data.js';
import type { Problem } from '../kernel/problem.js';
import type { Fixtures } from '../server/fixtures.js';
import type { Switches } from '../store/mod-switches.js';
import { type Database, resultOf } from '../web/database.js';

const FORMAT = 1;

const SCHEMAS = {
  settings: z.object({ values: z.record(z.string(), z.union([z.boolean(), z.number(), z.string()])).default({}) }),
  profile: z.object({ storage: z.record(z.string(), z.object({ version: z.int(), data: z.json() })).default({}) }),
  choices: z.object({
    language: z.string().optional(),
    mods: z.record(z.string(), z.boolean()).default({}),
    /** The site's own sources that have been added, so that one which the player removes stays away. */
    offered: z.array(z.string()).default([]),
  }),
};

/** What the player has chosen, and what mods keep from run to run. */
export interface Preferences extends Pick<Fixtures, 'settings' | 'choices' | 'profile'> {
  switches: Switches;
  /** Has `add` add those of the site's sources that this player has never been given. */
  offerSources(addresses: readonly string[], add: (fresh: string[]) => Promise<unknown>): Promise<void>;
}

/** A versioned record that other tabs may be changing too. */
interface Shared<T> {
  /** As it was read at launch, with this tab's own changes. */
  value: T;
  /** Makes a change to `value`, and the same change to what is stored by now. */
  update(change: (value: T) => void): void;
}

/** `fail` hears of each write that the browser refuses. */
export async function openPreferences(
  database: Database,
  report: (problem: Problem) => void,
  fail: (error: unknown) => void,
): Promise<Preferences> {
  async function open<T extends object>(key: string, schema: z.ZodType<T>): Promise<Shared<T>> {
    const read = (stored: unknown = { format: FORMAT }): T | undefined =>
      z.object({ format: z.literal(FORMAT) }).safeParse(stored).success ? schema.safeParse(stored).data : undefined;
    const found = read(await database.get('records', key));
    if (!found) report(unreadable(key));
    const value = found ?? schema.parse({});
    return {
      value,
      update(change) {
        change(value);
        const writing = database.write(async ({ records }) => {
          const latest = read(await resultOf(records.get(key)));
          if (!latest) return;
          change(latest);
          records.put({ format: FORMAT, ...latest }, key);
        });
        writing.catch(fail);
      },
    };
  }

  const settings = await open('settings', SCHEMAS.settings);
  const profile = await open('profile', SCHEMAS.profile);
  const choices = await open('choices', SCHEMAS.choices);
  return {
    settings: {
      problems: [],
      valuesFor: () => ({ ...settings.value.values }),
      set: ({ key }, value) =>
        settings.update(({ values }) => {
          if (value === null) delete values[key];
          else values[key] = value;
        }),
    },
    profile: {
      storage: copy(profile.value.storage),
      save(storage) {
        const known = profile.value.storage;
        const changed = copy(Object.entries(storage).filter(([key, stored]) => !isEqual(stored, known[key])));
        if (changed.length > 0) profile.update((value) => Object.assign(value.storage, Object.fromEntries(changed)));
      },
    },
    choices: {
      language: choices.value.language,
      setLanguage: (language) => choices.update((value) => Object.assign(value, { language })),
    },
    switches: {
      switchOf: (mod) => own(choices.value.mods, mod),
      setSwitches: (ids, on) =>
        choices.update((value) => {
          value.mods = { ...value.mods, ...Object.fromEntries(ids.map((id) => [id, on])) };
        }),
    },
    async offerSources(addresses, add) {
      const fresh = addresses.filter((address) => !choices.value.offered.includes(address));
      if (fresh.length === 0) return;
      await add(fresh);
      choices.update(({ offered }) => offered.push(...fresh));
    },
  };
}

function unreadable(key: string): Problem {
  return {
    code: 'unreadable-file',
    severity: 'warning',
    message: `The stored record "${key}" is damaged, or a newer version of this site wrote it. It is left as it is, and what belongs in it is not saved.`,
    fix: "Reload the page. If that does not help, export your save and clear this site's data.",
  };
}
