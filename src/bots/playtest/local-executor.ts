import { openJobRunner } from './job-runner.js';
import type { Executor, JobResult, JobRunner } from './types.js';

/** Runs jobs on this computer, in as many sandboxes as there are workers. */
export function localExecutor(workers: number): Executor {
  const runners: JobRunner[] = [];
  return {
    async *run(plan, jobs): AsyncIterable<JobResult> {
      while (runners.length < Math.min(workers, jobs.length)) runners.push(openJobRunner(plan));
      const waiting = [...jobs];
      const busy = new Map<JobRunner, Promise<[JobRunner, JobResult]>>();
      const employ = (runner: JobRunner): void => {
        const job = waiting.shift();
        if (!job) return void busy.delete(runner);
        const work = runner.run(job).then((result): [JobRunner, JobResult] => [runner, result]);
        // The race below hears of a failure, unless the playtest has already been given up.
        work.catch(() => undefined);
        busy.set(runner, work);
      };
      runners.forEach(employ);
      while (busy.size > 0) {
        const [runner, result] = await Promise.race(busy.values());
        employ(runner);
        yield result;
      }
    },
    async close(): Promise<void> {
      await Promise.all(runners.splice(0).map((runner) => runner.close()));
    },
  };
}
