import * as z from 'zod';
import { ProblemError } from '../../kernel/problem.js';
import { listOf, quote, refuse } from '../../loader/refusal.js';

const LEDGER_VERSION = 1;

const originSchema = z.object({
  /** The address of the source. */
  source: z.string(),
  url: z.string(),
  /** What the download is packed in, when it is not the archive itself. */
  wrapping: z.enum(['none', 'npm', 'github']),
  /** Its name on npm. */
  package: z.string().optional(),
});

/** One installed archive, and the way to get the same bytes again. */
const pinSchema = z.object({
  id: z.string().min(1),
  name: z.string(),
  version: z.string().min(1),
  /** The SHA-256 of the archive, in hex. With `ending` it is all that may go into a file's name. */
  hash: z.string().regex(/^[0-9a-f]{64}$/),
  ending: z.enum(['.zip', '.js', '.ts']),
  /** Absent for a mod that came from a file. */
  origin: originSchema.optional(),
  /** False when it is there only because another mod needs it. */
  chosen: z.boolean(),
});

const installedSchema = pinSchema.extend({ autoUpdate: z.boolean(), granted: z.array(z.string()) });

/** A set of mods, and which of them are on. */
export const modSetSchema = z.object({ mods: z.array(pinSchema), enabled: z.record(z.string(), z.boolean()) });

const ledgerSchema = z.object({
  format: z.literal('modloom-ledger'),
  version: z.literal(LEDGER_VERSION),
  sources: z.array(z.object({ address: z.string(), name: z.string() })),
  mods: z.array(installedSchema),
  profiles: z.array(modSetSchema.extend({ name: z.string() })),
  /** The profile that was last saved or used. */
  profile: z.string().optional(),
  /** The switches that came with the last install, until they have been saved where switches are kept. */
  owedSwitches: z.record(z.string(), z.boolean()).optional(),
  /** What each version from a source that gives no hashes held at its first download, by `id@version url`. */
  firstSeen: z.record(z.string(), z.string()).default({}),
});

export type Origin = z.infer<typeof originSchema>;
export type Pin = z.infer<typeof pinSchema>;
export type InstalledMod = z.infer<typeof installedSchema>;
export type ModSet = z.infer<typeof modSetSchema>;
/** All that is known of sources, installed mods and profiles. Replacing it is what makes an install happen. */
export type Ledger = z.infer<typeof ledgerSchema>;

export function emptyLedger(): Ledger {
  return { format: 'modloom-ledger', version: LEDGER_VERSION, sources: [], mods: [], profiles: [], firstSeen: {} };
}

/** Checks parsed JSON. Throws a `ProblemError` when it is not a ledger that this modloom can use. */
export function readLedger(json: unknown): Ledger {
  const parsed = ledgerSchema.safeParse(json);
  if (parsed.success) return parsed.data;
  const newer = z.object({ version: z.number().gt(LEDGER_VERSION) }).safeParse(json).success;
  const place = parsed.error.issues[0]?.path.join('.') || 'its start';
  throw new ProblemError({
    code: 'bad-ledger',
    severity: 'error',
    message: `The list of installed mods ${newer ? 'was written by a newer modloom' : `is damaged at ${place}`}. It has been left as it is.`,
    fix: newer ? 'Update modloom.' : 'Mend it, or move it away and install the mods again.',
  });
}

/** The hashes of the archives that are installed or that a profile keeps. */
export function archivesOf({ mods, profiles }: Ledger): Set<string> {
  return new Set([...mods, ...profiles.flatMap((profile) => profile.mods)].map(({ hash }) => hash));
}

export function profileIn({ profiles }: Ledger, name: string): ModSet {
  return profiles.find((profile) => profile.name === name) ?? refuseUnknown('profile', name, profiles, 'name');
}

/** Refuses a name that none of a ledger's sources, mods or profiles has. */
export function refuseUnknown<T>(kind: string, typed: string, known: readonly T[], key: keyof T): never {
  const names = known.map((item) => String(item[key]));
  return refuse({
    code: `unknown-${kind.replace(' ', '-')}`,
    message: `There is no ${kind} ${quote(typed)}.`,
    ...(names.length > 0 && { fix: `You have ${listOf(names)}.` }),
  });
}
