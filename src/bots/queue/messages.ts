import { createRequire } from 'node:module';
import * as z from 'zod';
import type { Bundle } from '../../kernel/bundle.js';
import type { Job, JobResult } from '../playtest/types.js';

/** Another release may play other games, so results are shared only within one. */
export const RELEASE: string = createRequire(import.meta.url)('modloom/package.json').version;

const count = z.int().min(0);
const names = z.array(z.string());
const texts = z.record(z.string(), z.string());
const piece = z.looseObject({ kind: z.string(), id: z.string(), mod: z.string() });
const purpose = z.enum(['explore', 'weigh']);

const bundle: z.ZodType<Bundle> = z.looseObject({
  id: z.string(),
  name: z.string(),
  version: z.string(),
  hash: z.string().regex(/^\w+$/),
  base: z.boolean().exactOptional(),
  depends: names,
  optional: names,
  provides: names,
  code: z.string().exactOptional(),
  map: z.string().exactOptional(),
  content: z.array(z.looseObject({ kind: z.string(), name: z.string(), file: z.string() })),
  locales: z.record(z.string(), texts),
  assets: texts,
});

/** A plan as it travels. The game and the bot run outside the sandbox, so they are only named, by their hashes. */
export const postedPlan = z.object({
  format: z.literal('modloom-queue'),
  version: z.literal(1),
  release: z.string(),
  game: z.object({ id: z.string(), hash: z.string() }),
  bot: z.string().optional(),
  bundles: z.array(bundle),
  inputs: z.looseObject({}),
  seed: z.string(),
});
export type PostedPlan = z.infer<typeof postedPlan>;

const job: z.ZodType<Job> = z.looseObject({
  id: z.string(),
  type: purpose,
  first: count,
  count,
  off: names,
  pieces: z.array(piece),
});

/** A job as it travels. `plan` is the hash of its posted plan, and `sender` tells one launch from the next. */
export const postedJob = z.object({ plan: z.string().regex(/^[\da-f]{64}$/), sender: z.string(), job });
export type PostedJob = z.infer<typeof postedJob>;

export const jobResult: z.ZodType<JobResult> = z.looseObject({
  id: z.string(),
  runs: count,
  actions: count,
  won: count,
  lost: count,
  sightings: z.array(
    z.looseObject({
      signature: z.string(),
      symptom: z.looseObject({
        kind: z.enum(['error', 'hang', 'memory', 'promise', 'broken-state', 'stuck', 'hidden-state']),
        mod: z.string().optional(),
        message: z.string(),
      }),
      times: count,
      outing: z.looseObject({ number: count, off: names, pieces: z.array(piece), purpose }),
      moves: count,
    }),
  ),
  played: z.record(z.string(), count),
  fired: names,
  pairs: z.array(
    piece.extend({
      pairs: count,
      with: z.number(),
      without: z.number(),
      squares: z.number(),
      winsWith: count,
      winsWithout: count,
    }),
  ),
});
