import { castFor, castWithout } from './casting.js';
import { Laboratory } from './laboratory.js';
import { keyOf, type Trial } from './requests.js';
import { isFatal, signatureOf } from './symptoms.js';
import { Tally } from './tally.js';
import type { Job, JobResult, JobRunner, Outing, Plan } from './types.js';

/** Measures are rounded to this part of one, so that their sums are exact in any order. */
const GRAIN = 1024;

type Play = (outing: Outing) => Promise<Trial>;

/** Starts a sandbox for the jobs of a plan. */
export function openJobRunner(plan: Plan): JobRunner {
  const laboratory = new Laboratory(plan);
  return {
    async run(job): Promise<JobResult> {
      const tally = new Tally();
      const play: Play = async (outing) => {
        const trial = await laboratory.play(outing);
        const { symptom, moves } = trial;
        if (symptom && !outing.removed) {
          tally.see({ signature: signatureOf(symptom, plan.bundles), symptom, times: 1, outing, moves });
        }
        return trial;
      };
      await (job.type === 'explore' ? explore(job, plan, play, tally) : weigh(job, play, tally));
      return tally.result(job.id);
    },
    close: () => laboratory.close(),
  };
}

async function explore(job: Job, plan: Plan, play: Play, tally: Tally): Promise<void> {
  let all = { off: job.off, pieces: job.pieces };
  for (let number = job.first; number < job.first + job.count; number++) {
    const trial = await play({ purpose: 'explore', number, ...castFor(number, all, plan) });
    tally.count(trial);
    const { symptom } = trial;
    if (symptom?.mod && isFatal(symptom)) all = castWithout(all, [symptom.mod], plan.bundles);
  }
}

async function weigh(job: Job & { type: 'weigh' }, play: Play, tally: Tally): Promise<void> {
  const measureOf = ({ measure = NaN }: Trial): number => Math.round(measure * GRAIN) / GRAIN;
  for (let number = job.first; number < job.first + job.count; number++) {
    const plain: Outing = { purpose: 'weigh', number, off: job.off, pieces: [] };
    const shared = job.removing ? undefined : await play(plain);
    for (const piece of job.pieces) {
      const lacking = shared ?? (await play({ ...plain, removed: piece }));
      const having = lacking.symptom ? lacking : await play({ ...plain, pieces: [piece] });
      if (having.symptom && isFatal(having.symptom)) return;
      const difference = measureOf(having) - measureOf(lacking);
      if (!Number.isFinite(difference) || !(job.removing || having.played?.includes(keyOf(piece)))) continue;
      tally.pair({
        ...piece,
        pairs: 1,
        with: measureOf(having),
        without: measureOf(lacking),
        squares: difference ** 2,
        winsWith: Number(having.outcome === 'won'),
        winsWithout: Number(lacking.outcome === 'won'),
      });
    }
  }
}
