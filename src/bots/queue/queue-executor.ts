import { randomUUID } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Queue } from 'bullmq';
import { mistake, ProblemError } from '../../kernel/problem.js';
import { check } from '../../kernel/schema.js';
import { sha256 } from '../../loader/node/sha256.js';
import type { Executor, Job, JobResult, Plan } from '../playtest/types.js';
import { jobResult, type PostedJob } from './messages.js';
import { postPlan } from './posted-plan.js';
import { type Connection, connect, KEPT_FOR, PREFIX, planKey, QUEUE } from './redis.js';

/** How many of a playtest's jobs are in Redis at once, and so how many workers it can keep busy. */
const WINDOW = 256;
const POLL_MS = 100;
const QUIET_MS = 5000;

/** Sends jobs to `modloom worker`s. `onWait` is told, once, when none is listening. */
export async function queueExecutor(url: string, onWait?: (address: string) => void): Promise<Executor> {
  return new QueueExecutor(await connect(url), onWait);
}

/**
 * A job's name in Redis is the hash of the job and its plan, so sending it twice adds nothing. Results are asked for,
 * since an announcement could be missed.
 */
class QueueExecutor implements Executor {
  readonly #connection: Connection;
  readonly #queue: Queue<PostedJob, unknown>;
  readonly #sender = randomUUID();
  #onWait: ((address: string) => void) | undefined;

  constructor(connection: Connection, onWait: ((address: string) => void) | undefined) {
    this.#connection = connection;
    this.#onWait = onWait;
    this.#queue = new connection.bullmq.Queue(QUEUE, {
      connection: connection.redis,
      prefix: PREFIX,
      streams: { events: { maxLen: 100 } },
      defaultJobOptions: { removeOnComplete: { age: KEPT_FOR }, removeOnFail: { age: KEPT_FOR } },
    });
    // The commands that fail report it.
    this.#queue.on('error', () => {});
  }

  async *run(plan: Plan, jobs: Job[]): AsyncIterable<JobResult> {
    const text = await postPlan(plan);
    try {
      yield* this.#collect(text, jobs);
    } catch (error) {
      if (error instanceof ProblemError) throw error;
      const { redis, address } = this.#connection;
      const cause = redis.status === 'ready' ? (error as Error).message : 'the connection was lost';
      throw failure(`Redis at ${address} failed: ${cause}.`, 'Run the same command again to go on from here.');
    }
  }

  async close(): Promise<void> {
    await this.#queue.close();
    this.#connection.redis.disconnect();
  }

  async *#collect(text: string, jobs: Job[]): AsyncIterable<JobResult> {
    const plan = sha256(text);
    const unsent = jobs.toReversed();
    let open: Job[] = [];
    let quietSince = Date.now();
    while (open.length + unsent.length > 0) {
      while (open.length < WINDOW && unsent.length > 0) open.push(unsent.pop() as Job);
      await this.#keepPlan(plan, text);
      const results = await Promise.all(open.map((job) => this.#resultOf(plan, job)));
      const finished = results.filter((result) => result !== undefined);
      open = open.filter((_, index) => !results[index]);
      yield* finished;
      if (finished.length > 0) quietSince = Date.now();
      else await sleep(POLL_MS);
      if (Date.now() - quietSince > QUIET_MS) {
        quietSince = Date.now();
        await this.#noticeNoWorkers();
      }
    }
  }

  async #keepPlan(hash: string, text: string): Promise<void> {
    const { redis } = this.#connection;
    if (!(await redis.expire(planKey(hash), KEPT_FOR))) await redis.set(planKey(hash), text, 'EX', KEPT_FOR);
  }

  /** Takes a job's result if it is ready. A job that Redis does not have, or has lost, is sent. */
  async #resultOf(plan: string, job: Job): Promise<JobResult | undefined> {
    const jobId = sha256(plan + JSON.stringify(job));
    const posted = await this.#queue.getJob(jobId);
    if (!posted) await this.#queue.add(job.type, { plan, sender: this.#sender, job }, { jobId });
    if (!posted?.finishedOn) return undefined;
    await this.#queue.remove(jobId);
    if (posted.failedReason && !posted.returnvalue) {
      // What went wrong for an earlier launch may have been put right since.
      if (posted.data.sender !== this.#sender) return undefined;
      throw failure(
        `A worker could not do its job. ${posted.failedReason}`,
        'Give every worker the same modloom, game and bot as this machine, start it again, and repeat this command.',
      );
    }
    const result = check(jobResult, posted.returnvalue);
    if (result.fault === undefined && result.value.id === job.id) return result.value;
    throw failure('A worker sent back something that is not the result of its job.', 'Check who else uses this Redis.');
  }

  async #noticeNoWorkers(): Promise<void> {
    // Some hosted servers do not list their clients.
    if (!this.#onWait || (await this.#queue.getWorkersCount().catch(() => 1)) > 0) return;
    this.#onWait(this.#connection.address);
    this.#onWait = undefined;
  }
}

function failure(message: string, fix: string): ProblemError {
  return mistake('queue-failed', message, fix);
}
