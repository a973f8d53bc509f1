import { chunk, clamp, range } from 'es-toolkit';
import { type Bundle, without } from '../../kernel/bundle.js';
import { ProblemError } from '../../kernel/problem.js';
import { audition } from './audition.js';
import { Casebook } from './casebook.js';
import { keyOf, type Survey } from './requests.js';
import { withNeeds } from './shrink.js';
import { Tally } from './tally.js';
import type { Executor, Findings, Job, ModPiece, PlaytestOptions, Progress } from './types.js';

/** Jobs go out in waves, between which faulty mods are benched. Waves start small, so that this happens early. */
const WAVE = { first: 4, largest: 256 };
const RUNS_OF_A_JOB = { least: 2, most: 100 };
const PIECES_OF_A_JOB = 8;
/** How many of the game's own pieces of a kind are weighed, to compare the mods' with. */
const PEERS = 16;

/** Plays the runs of a playtest, looks into every fault, and weighs the mods' pieces. The executor is left open. */
export async function playtest(
  options: PlaytestOptions,
  executor: Executor,
  onProgress: (progress: Progress) => void = () => {},
): Promise<Findings> {
  const began = performance.now();
  const { plan, runs, pairs } = options;
  const casebook = new Casebook(options);
  const total = new Tally();
  const done = { exploring: 0, weighing: 0 };

  const send = async (stage: Progress['stage'], jobs: Job[], outOf: number, likely?: Job[]): Promise<void> => {
    const wave = new Tally();
    const counts = new Map(jobs.map(({ id, count }) => [id, count]));
    const tell = (): void => onProgress({ stage, done: done[stage], total: outOf, faults: casebook.faults.length });
    tell();
    for await (const result of executor.run(plan, jobs, likely)) {
      wave.add(result);
      done[stage] += counts.get(result.id) ?? 0;
      tell();
    }
    const result = wave.result(stage);
    total.add({ ...result, sightings: [] });
    await casebook.review(result.sightings, result.runs);
  };

  try {
    const count = clamp(Math.floor(runs / 40), RUNS_OF_A_JOB.least, RUNS_OF_A_JOB.most);
    const firsts = range(0, runs, count);
    executor.prepare?.(plan, firsts.length);
    const survey = await casebook.survey();
    if (survey && !survey.playable) throw unplayable(plan.game.name);
    if (survey && plan.bot !== undefined) await audition(plan);
    const added = survey?.pieces.filter(({ mod }) => mod !== 'base') ?? [];
    for (let size = WAVE.first; survey && firsts.length > 0; size = Math.min(size * 2, WAVE.largest)) {
      const pieces = ownedBy(casebook.playing, [...added, ...survey.changed]);
      const off = [...casebook.benched];
      const jobFrom = (first: number): Job => ({
        id: `explore-${first}`,
        type: 'explore',
        first,
        count: Math.min(count, runs - first),
        off,
        pieces,
      });
      const jobs = firsts.splice(0, size).map(jobFrom);
      await send('exploring', jobs, runs, firsts.slice(0, size).map(jobFrom));
    }
    const weighing = survey && pairs > 0 ? weighingJobs(without(plan.bundles, casebook.unfit), options, survey) : [];
    const weighed = weighing.reduce((sum, job) => sum + job.count, 0);
    for (const jobs of chunk(weighing, WAVE.largest)) await send('weighing', jobs, weighed);

    const { id: _, sightings: __, played, fired, ...sums } = total.result('');
    const playing = new Set(casebook.playing.map(({ id }) => id));
    const heard = new Set(fired);
    return {
      format: 'modloom-playtest',
      version: 1,
      game: { id: plan.game.id, name: plan.game.name, version: plan.game.version },
      seed: plan.seed,
      mods: plan.bundles.flatMap(({ id, name, version, base }) =>
        base ? [] : [{ id, name, version, benched: !playing.has(id) }],
      ),
      ...sums,
      seconds: Math.round(performance.now() - began) / 1000,
      faults: casebook.faults,
      warnings: [
        ...(options.problems ?? []).filter(({ severity }) => severity !== 'error'),
        ...(survey?.warnings ?? []),
      ],
      pieces: added.map((piece) => ({ ...piece, runs: played[keyOf(piece)] ?? 0 })),
      silent: (survey?.hooks ?? [])
        .filter((hook) => !heard.has(hook))
        .map(hookOf)
        .filter(({ mod }) => playing.has(mod)),
    };
  } finally {
    await casebook.close();
  }
}

/** Each mod is weighed with nothing beside it but what it needs, and the game's own pieces with no mod at all. */
function weighingJobs(fit: Bundle[], { plan, pairs }: PlaytestOptions, { pieces, introduces }: Survey): Job[] {
  const added = ownedBy(fit, pieces).filter(({ mod }) => mod !== 'base');
  const peers = [...new Set(added.map(({ kind }) => kind))].flatMap((kind) => {
    const own = pieces.filter((piece) => piece.mod === 'base' && piece.kind === kind);
    return own.filter((_, index) => index % Math.ceil(own.length / PEERS) === 0);
  });
  const jobs: Job[] = [];
  for (const { id } of fit) {
    const owned = [...peers, ...added].filter(({ mod }) => mod === id);
    const needed = withNeeds(fit, [id]);
    const off = plan.bundles.flatMap((bundle) => (needed.includes(bundle) ? [] : [bundle.id]));
    for (const some of chunk(owned, PIECES_OF_A_JOB)) {
      for (let first = 0; first < pairs; first += RUNS_OF_A_JOB.most) {
        const count = Math.min(RUNS_OF_A_JOB.most, pairs - first);
        jobs.push({
          id: `weigh-${jobs.length}`,
          type: 'weigh',
          first,
          count,
          off,
          pieces: some,
          removing: !introduces,
        });
      }
    }
  }
  return jobs;
}

function ownedBy(bundles: Bundle[], pieces: ModPiece[]): ModPiece[] {
  const ids = new Set(bundles.map(({ id }) => id));
  return pieces.filter(({ mod }) => ids.has(mod));
}

function hookOf(key: string): Findings['silent'][number] {
  const [mod = '', ...name] = key.split(' ');
  return { mod, name: name.join(' ') };
}

function unplayable(name: string): ProblemError {
  return new ProblemError({
    code: 'game-unplayable',
    severity: 'error',
    message: `Bots cannot play ${name}: it does not list its legal actions.`,
    fix: 'Give its defineGame a legal(run) function.',
  });
}
