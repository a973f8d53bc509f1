// The index of one of our own sources: what `modloom publish` writes and a player's library reads.
import * as z from 'zod';
import { isRecord } from '../../kernel/data.js';
import { ProblemError } from '../../kernel/problem.js';
import { MOD_KINDS } from '../../loader/manifest.js';

export const INDEX_FILE = 'index.json';
const SOURCE_FORMAT = 'modloom-source';
const VERSION = 1;

const requirements = z.array(z.object({ id: z.string(), range: z.string() })).default([]);

export const sourceRowSchema = z.object({
  id: z.string().min(1),
  name: z.string(),
  version: z.string().min(1),
  description: z.string().optional(),
  authors: z.array(z.string()).default([]),
  game: z.string().optional(),
  gameVersion: z.string().optional(),
  kind: z.enum(MOD_KINDS).default('addon'),
  depends: requirements,
  optional: requirements,
  conflicts: requirements,
  provides: z.array(z.object({ id: z.string(), version: z.string() })).default([]),
  permissions: z.array(z.string()).default([]),
  contentWarning: z.string().optional(),
  /** The pack, as a URL relative to the index. */
  file: z.string().min(1),
  sha256: z.string().regex(/^[0-9a-f]{64}$/),
  bytes: z.number().int().nonnegative(),
  /** A picture, as a URL relative to the index. */
  preview: z.string().optional(),
});

const sourceIndexSchema = z.object({
  format: z.literal(SOURCE_FORMAT),
  version: z.literal(VERSION),
  name: z.string(),
  /** Where the source is served, if its keeper has said. Only its page uses this. */
  url: z.string().optional(),
  mods: z.array(sourceRowSchema),
});

/** One version of one mod. */
export type SourceRow = z.infer<typeof sourceRowSchema>;
export type SourceIndex = z.infer<typeof sourceIndexSchema>;

export function emptySourceIndex(name: string): SourceIndex {
  return { format: SOURCE_FORMAT, version: VERSION, name, mods: [] };
}

/** Whether parsed JSON claims to be our index, of any version. */
export function isSourceIndex(json: unknown): boolean {
  return isRecord(json) && json.format === SOURCE_FORMAT;
}

/** Checks the parsed JSON of an index, or throws a `ProblemError`. `place` is its URL or path, for the message. */
export function readSourceIndex(json: unknown, place: string): SourceIndex {
  const checked = sourceIndexSchema.safeParse(json);
  if (checked.success) return checked.data;
  const [cause, fix] = !isSourceIndex(json)
    ? ['it is not the index of a modloom source', 'Check the address or the folder.']
    : isRecord(json) && typeof json.version === 'number' && json.version > VERSION
      ? ['a newer modloom wrote it', 'Update modloom.']
      : [`"${checked.error.issues[0]?.path.join('.')}" is missing or wrong`, 'Whoever keeps the source must mend it.'];
  throw new ProblemError({
    code: 'invalid-source',
    severity: 'error',
    message: `${place} cannot be used: ${cause}.`,
    fix,
  });
}
