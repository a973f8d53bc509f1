import { appendFileSync, createReadStream, existsSync, mkdirSync, rmSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { createInterface } from 'node:readline';
import { once } from 'es-toolkit';
import * as z from 'zod';
import { mistake, ProblemError } from '../../kernel/problem.js';
import { sha256 } from '../../loader/node/sha256.js';
import { causeOf } from '../../store/disk.js';
import type { Executor, Job, JobResult, Plan } from '../playtest/types.js';
import { jobResult, RELEASE } from './messages.js';

export interface Resumable extends Executor {
  /** Removes the journal, once the playtest has ended and its findings are safe. */
  finish(): void;
}

const VERSION = 1;
const newer = z.object({ version: z.number().gt(VERSION) });
/** Each line stands alone, so one that was cut short costs one job. */
const entry = z.object({ version: z.literal(VERSION), release: z.string(), job: z.string(), result: jobResult });

/** Keeps a journal of finished jobs in `folder`, and takes from it what an interrupted playtest had already done. */
export function resumable(executor: Executor, folder: string, onResume = (): void => {}): Resumable {
  const resuming = once(onResume);
  let file: string | undefined;
  return {
    async *run(plan: Plan, jobs: Job[], likely?: Job[]): AsyncIterable<JobResult> {
      file ??= join(folder, journalNameOf(plan));
      const left = new Map(jobs.map((job) => [keyOf(job), job]));
      for await (const { release, job, result } of entriesIn(file)) {
        if (release !== RELEASE || left.get(job)?.id !== result.id) continue;
        left.delete(job);
        resuming();
        yield result;
      }
      if (left.size === 0) return;

      const keys = new Map([...left].map(([key, { id }]) => [id, key]));
      for await (const result of executor.run(plan, [...left.values()], likely)) {
        append(file, { version: VERSION, release: RELEASE, job: keys.get(result.id), result });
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

/** Any change to the game, the bot, a mod or the seed gives another name. */
export function journalNameOf(plan: Plan): string {
  return `unfinished-${sha256(JSON.stringify(plan)).slice(0, 24)}.jsonl`;
}

function keyOf(job: Job): string {
  return sha256(JSON.stringify(job)).slice(0, 24);
}

/** The lines of a journal that are whole. Throws a `ProblemError` when it is unreadable, or from a newer modloom. */
export async function* entriesIn(file: string): AsyncIterable<z.infer<typeof entry>> {
  if (!existsSync(file)) return;
  const input = createReadStream(file);
  try {
    for await (const line of createInterface({ input })) {
      const value = line.startsWith('{') ? parsed(line) : undefined;
      if (value === undefined) continue;
      if (newer.safeParse(value).success) {
        const fix = 'Update modloom to go on with that playtest, or delete the file to start over.';
        throw mistake('newer-journal', 'This playtest was begun by a newer modloom.', { file, fix });
      }
      const found = entry.safeParse(value).data;
      if (found) yield found;
    }
  } catch (error) {
    throw error instanceof ProblemError ? error : unusable(file, error);
  } finally {
    input.destroy();
  }
}

function append(file: string, line: object): void {
  try {
    mkdirSync(dirname(file), { recursive: true });
    // The break comes first, to close a line that an interruption left open.
    appendFileSync(file, `\n${JSON.stringify(line)}`);
  } catch (error) {
    throw unusable(file, error);
  }
}

function unusable(file: string, error: unknown): ProblemError {
  const fix = 'Put that right and run the same command again, or choose another folder with --out.';
  return mistake('journal-unusable', `The playtest's journal cannot be used: ${causeOf(error)}.`, { file, fix });
}

function parsed(line: string): unknown {
  try {
    return JSON.parse(line);
  } catch {
    return undefined;
  }
}
