import { isEqual } from 'es-toolkit';
import { openJobRunner } from './job-runner.js';
import type { Executor, Job, JobResult, JobRunner, Plan } from './types.js';

/** A job that a runner is at, or has done and not yet handed in. */
interface Shift {
  job: Job;
  done: Promise<[JobRunner, JobResult]>;
}

/** Runs jobs on this computer, in as many sandboxes as there are workers. */
export function localExecutor(workers: number): Executor {
  const runners: JobRunner[] = [];
  // It outlasts a wave, since a runner that is done early starts on the next.
  const shifts = new Map<JobRunner, Shift>();

  function prepare(plan: Plan, jobs: number): void {
    while (runners.length < Math.min(workers, jobs)) runners.push(openJobRunner(plan));
  }
  function employ(runner: JobRunner, job: Job | undefined): void {
    if (!job) return void shifts.delete(runner);
    const done = runner.run(job).then((result): [JobRunner, JobResult] => [runner, result]);
    // The race below hears of a failure, unless the playtest has already been given up.
    done.catch(() => undefined);
    shifts.set(runner, { job, done });
  }

  return {
    prepare,
    async *run(plan, jobs, likely = []): AsyncIterable<JobResult> {
      prepare(plan, jobs.length);
      const begun = [...shifts.values()].map(({ job }) => job);
      const waiting = jobs.filter((job) => !begun.some((other) => isEqual(job, other)));
      const next = [...likely];
      for (const runner of runners) if (!shifts.has(runner)) employ(runner, waiting.shift() ?? next.shift());
      for (let owed = jobs.length; owed > 0; ) {
        const due = [...shifts.values()].filter(({ job }) => !likely.includes(job));
        const [runner, result] = await Promise.race(due.map(({ done }) => done));
        // A job that was begun before a mod was benched is not the one that is wanted now.
        const wanted = jobs.some((job) => isEqual(job, shifts.get(runner)?.job));
        employ(runner, waiting.shift() ?? next.shift());
        if (!wanted) continue;
        owed--;
        yield result;
      }
    },
    async close(): Promise<void> {
      shifts.clear();
      await Promise.all(runners.splice(0).map((runner) => runner.close()));
    },
  };
}
