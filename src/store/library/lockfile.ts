import * as z from 'zod';
import { isRecord } from '../../kernel/data.js';
import { ProblemError } from '../../kernel/problem.js';
import { parseJson } from '../../loader/json.js';
import type { GameIdentity } from '../../loader/plan/game.js';
import { quote, refuse } from '../../loader/refusal.js';
import { compareText } from '../../loader/text.js';
import { type ModSet, modSetSchema } from './ledger.js';

const HEADER = { format: 'modloom-lock', version: 1 } as const;
const headerSchema = z.object({ format: z.literal(HEADER.format), version: z.number(), game: z.string() });

/** The same mods and switches always give the same text. */
export function writeLockfile({ mods, enabled }: ModSet, game: GameIdentity): string {
  const set = modSetSchema.parse({
    mods: mods.toSorted((a, b) => compareText(a.id, b.id)),
    enabled: Object.fromEntries(Object.entries(enabled).sort(([a], [b]) => compareText(a, b))),
  });
  return `${JSON.stringify({ ...HEADER, game: game.id, ...set }, null, 2)}\n`;
}

export function readLockfile(text: string, game: GameIdentity): ModSet {
  const json = parseJson(text.replace(/^\ufeff/, ''), 'The lockfile');
  if (!json.ok) throw new ProblemError(...json.problems.map((cause) => ({ ...cause, message: `${cause.message}.` })));
  const header = headerSchema.safeParse(json.value).data ?? refuseOther(json.value);
  if (header.version > HEADER.version) refuseLockfile('The lockfile is from a newer modloom.', 'Update modloom.');
  if (header.game !== game.id) {
    refuseLockfile(`The lockfile is for the game ${quote(header.game)}, and this is ${game.id}.`, 'Use it there.');
  }
  const { data: set, error } = modSetSchema.safeParse(json.value);
  if (!set) return refuseLockfile(`The lockfile is damaged at ${error.issues[0]?.path.join('.')}.`);
  if (new Set(set.mods.map(({ id }) => id)).size < set.mods.length) refuseLockfile('The lockfile names a mod twice.');
  return set;
}

/** Any JSON file that is dropped on the page is tried as a lockfile. */
function refuseOther(json: unknown): never {
  if (isRecord(json) && json.format === 'modloom-run') {
    const fix = 'Open it with "modloom play --save FILE", or in a game on the web under Saves in the mod menu.';
    refuseLockfile('That is a save, and not a lockfile.', fix);
  }
  const manifest = isRecord(json) && 'id' in json;
  return refuseLockfile(
    'That is not a modloom lockfile.',
    manifest ? 'To install a mod, zip its whole folder.' : undefined,
  );
}

function refuseLockfile(message: string, fix = 'Export the profile again.'): never {
  return refuse({ code: 'bad-lockfile', message, fix });
}
