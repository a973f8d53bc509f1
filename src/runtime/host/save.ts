import { en } from 'zod/locales';
import * as z from 'zod/mini';
import { copy, impurityIn } from '../../kernel/data.js';
import { mistake, type ProblemError } from '../../kernel/problem.js';
import { check } from '../../kernel/schema.js';
import type { Inputs, World } from '../../kernel/world.js';

/** What mods keep, as plain data. Store the parts together or apart: one that is left out is not restored. */
export interface HostSave {
  version: 1;
  /** What belongs in a saved game: run storage, game time and the random streams. */
  run?: Omit<World, keyof Inputs | 'game'>;
  /** What belongs to the player: settings, profile storage, the language and the mods that are switched off. */
  player?: Inputs & { disabled: string[] };
}

// This ships in every hosted game, so it uses the small zod, which has no messages until it is given some.
if (!z.config().localeError) z.config(en());

const count = z.int().check(z.minimum(0));
const stored = z.record(z.string(), z.object({ version: z.int().check(z.minimum(1)), data: z.json() }));
const schema = z.object({
  version: z.literal(1),
  run: z.optional(
    z.object({
      seed: z.string(),
      time: count,
      draws: z.record(z.string(), count),
      saved: stored,
      mods: z.record(z.string(), z.object({ hash: z.string(), since: count, ended: z.array(count) })),
      cheats: z.boolean(),
    }),
  ),
  player: z.optional(
    z.object({
      settings: z.record(z.string(), z.union([z.boolean(), z.number(), z.string()])),
      profile: stored,
      language: z.string(),
      disabled: z.array(z.string()),
    }),
  ),
});

export function saveOf(world: World, disabled: Iterable<string>): Required<HostSave> {
  const { game: _, settings, profile, language, ...run } = copy(world);
  return { version: 1, run, player: { settings, profile, language, disabled: [...disabled].sort() } };
}

/** A checked copy of a save. Throws a `ProblemError` for anything else. */
export function readSave(given: unknown): HostSave {
  const version = (given as { version?: unknown } | null)?.version;
  if (typeof version === 'number' && version > 1) {
    throw refusal('save-too-new', `it has version ${version}, and this game reads only version 1`, 'Update the game.');
  }
  const impurity = impurityIn(given);
  const result = impurity ? { fault: `it holds ${impurity.found}` } : check(schema, JSON.parse(JSON.stringify(given)));
  if (result.fault === undefined) return result.value;
  throw refusal('bad-save', result.fault, 'Restore what host.save() gave, parsed again if it was stored as JSON.');
}

function refusal(code: string, cause: string, fix: string): ProblemError {
  return mistake(code, `The mods' saved data was not read: ${cause}.`, fix);
}
