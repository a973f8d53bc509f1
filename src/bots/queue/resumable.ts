import { appendFileSync, createReadStream, existsSync, mkdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import * as z from 'zod';
import { sha256 } from '../../loader/node/sha256.js';
import type { Executor, Job, JobResult, Plan } from '../playtest/types.js';
import { jobResult, RELEASE } from './messages.js';

export interface Resumable extends Executor {
  /** Removes the journal, once the playtest has ended and its findings are safe. */
  finish(): void;
}

/** Each line stands alone, so one that was cut short costs one job. */
const entry = z.object({ version: z.literal(1), job: z.string(), result: jobResult });

/** Keeps a journal of finished jobs in `folder`, and takes from it what an interrupted playtest had already done. */
export function resumable(executor: Executor, folder: string, onResume?: () => void): Resumable {
  let file: string | undefined;
  return {
    async *run(plan: Plan, jobs: Job[], likely?: Job[]): AsyncIterable<JobResult> {
      if (file === undefined) {
        file = join(folder, journalNameOf(plan));
        if (existsSync(file)) onResume?.();
      }
      const left = new Map(jobs.map((job) => [keyOf(job), job]));
      for await (const { job, result } of entriesIn(file)) if (left.delete(job)) yield result;
      if (left.size === 0) return;

      const keys = new Map([...left].map(([key, { id }]) => [id, key]));
      mkdirSync(folder, { recursive: true });
      for await (const result of executor.run(plan, [...left.values()], likely)) {
        // The break comes first, to close a line that an interruption left open.
        appendFileSync(file, `\n${JSON.stringify({ version: 1, job: keys.get(result.id), result })}`);
        yield result;
      }
    },
    prepare: (plan, jobs) => executor.prepare?.(plan, jobs),
    close: () => executor.close(),
    finish(): void {
      if (file !== undefined) rmSync(file, { force: true });
    },
  };
}

/** Any change to the game, the bot, a mod, the seed or modloom itself gives another name. */
export function journalNameOf(plan: Plan): string {
  return `unfinished-${sha256(RELEASE + JSON.stringify(plan)).slice(0, 24)}.jsonl`;
}

function keyOf(job: Job): string {
  return sha256(JSON.stringify(job)).slice(0, 24);
}

async function* entriesIn(file: string): AsyncIterable<z.infer<typeof entry>> {
  if (!existsSync(file)) return;
  for await (const line of createInterface({ input: createReadStream(file) })) {
    const found = entry.safeParse(parsed(line)).data;
    if (found) yield found;
  }
}

function parsed(line: string): unknown {
  try {
    return JSON.parse(line);
  } catch {
    return undefined;
  }
}
