import { join } from 'node:path';
import { PACKAGE_ROOT } from '../../loader/node/package-root.js';
import type { Fault } from '../../runtime/fault.js';
import { SandboxRunner } from '../../runtime/node/sandbox-runner.js';
import type { Step } from '../../runtime/record.js';
import type { Shelved } from '../../runtime/runner.js';
import { chanceFrom } from './chance.js';
import type { Note, Trial, TrialRequest } from './requests.js';
import { isFatal } from './symptoms.js';
import type { Outing, Plan } from './types.js';

const WORKER = join(PACKAGE_ROOT, 'dist', 'src', 'bots', 'playtest', 'worker.cjs');
const SEED_LETTERS = [...'ABCDEFGHIJKLMNPQRSTUVWXYZ123456789'];

/** One sandbox, in which runs of a plan are played one at a time. A hang ends the run, and nothing else. */
export class Laboratory {
  readonly #plan: Plan;
  readonly #shelf: Shelved;
  readonly #runner: SandboxRunner;

  constructor(plan: Plan) {
    this.#plan = plan;
    this.#shelf = new Map(plan.bundles.entries());
    this.#runner = new SandboxRunner({ id: plan.game.id, code: plan.game.code, bot: plan.bot }, { worker: WORKER });
  }

  play(outing: Outing, { traced = false, probe = false } = {}): Promise<Trial> {
    const random = chanceFrom(`${this.#plan.seed} ${outing.number}`);
    const seed = Array.from({ length: 8 }, () => random.pick(SEED_LETTERS)).join('');
    return this.#try({ type: 'outing', inputs: this.#plan.inputs, seed, outing, traced, probe });
  }

  /** The steps number the mods by their place in the plan. */
  retrace(log: Step[], { probe = false } = {}): Promise<Trial> {
    return this.#try({ type: 'retrace', inputs: this.#plan.inputs, log, traced: true, probe });
  }

  /** Starts a run with these mods, and lists what they have brought. */
  survey(mods: number[]): Promise<Trial> {
    const inputs = { settings: {}, profile: {}, language: 'en', ...this.#plan.inputs };
    const start: Step = { type: 'start', mods, seed: 'SURVEY', options: {}, inputs };
    return this.#try({ type: 'survey', inputs, log: [start], traced: true });
  }

  close(): Promise<void> {
    return this.#runner.close();
  }

  async #try(request: TrialRequest): Promise<Trial> {
    const log: Step[] = [];
    const floods: Trial[] = [];
    const hear = (heard: unknown): void => {
      const note = heard as Note;
      if ('promised' in note) floods.push({ symptom: { ...note.promised, flood: true }, moves: 0, log: [...log] });
      else log.splice(note.at, Infinity, note.step);
    };
    const reply = (await this.#runner.ask(request, this.#shelf, hear)) as { result: Trial } | { faults: Fault[] };
    const trial = 'result' in reply ? reply.result : deathOf(reply.faults[0], log, floods);
    // The game's own content is never to blame before the mods have been tried.
    if (trial.symptom?.mod === 'base') trial.symptom.mod = undefined;
    return trial;
  }
}

/** To the watchdog, a flood of promises looks like a loop or like hunger. Its run ends at the step that set it off. */
function deathOf(symptom: Fault | undefined, log: Step[], floods: Trial[]): Trial {
  const flood = symptom && isFatal(symptom) && floods.find((trial) => trial.symptom?.mod === symptom.mod);
  return flood || { symptom, moves: 0, log };
}
