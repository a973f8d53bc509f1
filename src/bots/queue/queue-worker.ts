import { hostname } from 'node:os';
import { check } from '../../kernel/schema.js';
import { sha256 } from '../../loader/node/sha256.js';
import { openJobRunner } from '../playtest/job-runner.js';
import type { Job, JobResult, JobRunner } from '../playtest/types.js';
import { postedJob } from './messages.js';
import { type OwnGame, receivePlan } from './posted-plan.js';
import { connect, PREFIX, planKey, QUEUE } from './redis.js';

export interface QueueWorkerOptions {
  /** How many jobs run at once, each in a sandbox of its own. */
  workers: number;
  /** For how many seconds a job stays with a worker that has fallen silent. */
  lease: number;
  /** Throws when this machine does not offer that game. */
  ownGame(id: string): Promise<OwnGame>;
  onDone(job: Job): void;
  onTrouble(message: string): void;
}

export interface QueueWorker {
  address: string;
  /** Finishes the jobs in hand, unless Redis is away. BullMQ then goes on waiting for it, so end the process after. */
  close(): Promise<void>;
}

/** A job that has outlived this many workers is probably what ends them. */
const MOST_LOSSES = 10;

/** Carries out the jobs of any playtest on this Redis. */
export async function startQueueWorker(url: string, options: QueueWorkerOptions): Promise<QueueWorker> {
  const { workers, lease, ownGame, onDone, onTrouble } = options;
  const { bullmq, redis, address } = await connect(url, { patient: true });
  /** The sandboxes between jobs. With those at work, there are never more than `workers`. */
  const idle: { plan: string; runner: JobRunner }[] = [];

  async function runnerFor(plan: string): Promise<JobRunner> {
    const fitting = idle.findIndex((spare) => spare.plan === plan);
    const [spare] = idle.splice(Math.max(fitting, 0), 1);
    if (spare?.plan === plan) return spare.runner;
    await spare?.runner.close();
    const text = await redis.get(planKey(plan));
    if (text === null || sha256(text) !== plan) throw new Error('The plan is gone from Redis, or has been changed.');
    return openJobRunner(await receivePlan(text, ownGame));
  }

  async function carryOut(data: unknown): Promise<JobResult> {
    const posted = check(postedJob, data);
    if (posted.fault !== undefined) throw new Error(`The job cannot be read: ${posted.fault}.`);
    const { plan, job } = posted.value;
    const runner = await runnerFor(plan);
    try {
      const result = await runner.run(job);
      idle.push({ plan, runner });
      onDone(job);
      return result;
    } catch (error) {
      await runner.close();
      throw error;
    }
  }

  const worker = new bullmq.Worker(
    QUEUE,
    ({ data }) =>
      carryOut(data).catch((error: Error) => {
        throw new Error(`On ${hostname()}: ${error.message}`);
      }),
    {
      connection: redis,
      prefix: PREFIX,
      concurrency: workers,
      lockDuration: lease * 1000,
      stalledInterval: lease * 500,
      maxStalledCount: MOST_LOSSES,
    },
  );
  worker.on('failed', (_, error) => onTrouble(`A job was given up. ${error.message}`));
  worker.on('error', (error) =>
    onTrouble(redis.status === 'ready' ? error.message : `Redis at ${address} is away. Trying again.`),
  );
  await worker.waitUntilReady();
  return {
    address,
    async close(): Promise<void> {
      const lost = new Promise((resolve) => redis.once('close', resolve));
      if (redis.status === 'ready') await Promise.race([worker.close(), lost]);
      await Promise.all(idle.map(({ runner }) => runner.close()));
      redis.disconnect();
    },
  };
}
