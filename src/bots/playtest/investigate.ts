import { type Bundle, without } from '../../kernel/bundle.js';
import { createWorld, type World } from '../../kernel/world.js';
import type { Step } from '../../runtime/record.js';
import { RUN_FORMAT, type RunFile } from '../../runtime/run-file.js';
import type { Laboratory } from './laboratory.js';
import { THOROUGH_EVERY, type Trial } from './requests.js';
import { fewestMods, shrink, withNeeds } from './shrink.js';
import { isEndless, isFatal, signatureOf } from './symptoms.js';
import type { Outing, Plan, Symptom } from './types.js';

/** Shrinking the moves is bounded by work and not by time, so that every computer arrives at the same replay. */
const EFFORT = { moves: 6000, perTrial: 30, perHang: 1500 };
/** The game is seldom at fault by itself, so few runs are spent on finding out. */
const TRIES_OF_THE_GAME = 4;

/** A symptom, the mods that it takes, and a short run that shows it. */
export interface Case {
  symptom: Symptom;
  mods: Bundle[];
  replay: RunFile;
}

/** How to have a bot look for the symptom again. */
export interface Lead {
  outing: Outing;
  /** How many runs it may take to show. */
  tries: number;
}

interface Evidence {
  symptom: Symptom;
  start: Extract<Step, { type: 'start' }>;
  steps: Step[];
  mods: Bundle[];
  world: World | undefined;
}

/** Cuts a traced run that showed a symptom down to the fewest moves and mods that still do. */
export async function investigate(
  laboratory: Laboratory,
  plan: Plan,
  seen: Trial,
  lead?: Lead,
): Promise<Case | undefined> {
  const first = evidenceIn(seen, plan);
  if (!first) return undefined;
  const { symptom, start, steps, mods, world } = await new Inquiry(laboratory, plan, first, lead).conclude();
  return {
    symptom,
    mods,
    replay: replayOf(plan, [start, ...steps], world ?? createWorld(start.seed, start.inputs), mods),
  };
}

/** Holds the smallest run so far that shows one symptom. */
class Inquiry {
  readonly #laboratory: Laboratory;
  readonly #plan: Plan;
  readonly #lead: Lead | undefined;
  readonly #signature: string;
  #best: Evidence;
  #effort = EFFORT.moves;

  constructor(laboratory: Laboratory, plan: Plan, first: Evidence, lead: Lead | undefined) {
    this.#laboratory = laboratory;
    this.#plan = plan;
    this.#lead = lead;
    this.#signature = signatureOf(first.symptom, plan.bundles);
    this.#best = first;
  }

  async conclude(): Promise<Evidence> {
    // What a mod does only while the bot looks ahead is not in the log, and then there is nothing to cut down.
    if (!isFatal(this.#best.symptom) && !(await this.#shows({}))) return this.#best;
    await this.#clearMods();
    const { start } = this.#best;
    if (JSON.stringify(start.options) !== '{}') await this.#shows({ start: { ...start, options: {} } });
    // Once moves have gone, others that only led up to them can go too.
    for (let before = Infinity; this.#best.steps.length < before; ) {
      before = this.#best.steps.length;
      await shrink(this.#best.steps, async (steps) =>
        this.#effort > 0 && (await this.#shows({ steps })) ? this.#best.steps : undefined,
      );
    }
    return this.#best;
  }

  /** A log may need a mod that only steered the run to the fault. New runs without that mod clear it. */
  async #clearMods(): Promise<void> {
    const { mod } = this.#best.symptom;
    const alone = withNeeds(this.#best.mods, mod ? [mod] : []);
    if (alone.length === this.#best.mods.length || (await this.#shows({ mods: alone }))) return;
    if (await this.#recursWith(alone, mod ? Infinity : TRIES_OF_THE_GAME)) return;
    const needed = await fewestMods(this.#best.mods, (mods) => this.#shows({ mods }), mod);
    for (const { id } of needed.filter((bundle) => !alone.includes(bundle))) {
      const rest = without(this.#best.mods, [id]);
      if (rest.length > alone.length && rest.length < this.#best.mods.length) await this.#recursWith(rest, Infinity);
    }
  }

  async #recursWith(mods: Bundle[], mostTries: number): Promise<boolean> {
    if (!this.#lead) return false;
    const { outing, tries } = this.#lead;
    const off = this.#plan.bundles.flatMap((bundle) => (mods.includes(bundle) ? [] : [bundle.id]));
    const pieces = outing.pieces.filter(({ mod }) => !off.includes(mod));
    for (let tried = 0; tried < Math.min(tries, mostTries); tried++) {
      const again: Outing = { purpose: 'explore', number: tried * THOROUGH_EVERY, off, pieces };
      if (this.#take(await this.#laboratory.play(again, { traced: true }))) return true;
    }
    return false;
  }

  async #shows(change: Partial<Evidence>): Promise<boolean> {
    const { symptom, start, steps, mods } = { ...this.#best, ...change };
    const numbers = mods.map((bundle) => this.#plan.bundles.indexOf(bundle));
    const log = [start, ...steps].map((step) => ('mods' in step ? { ...step, mods: numbers } : step));
    const trial = await this.#laboratory.retrace(log, { probe: isEndless(symptom) });
    if (change.steps)
      this.#effort -= EFFORT.perTrial + log.length + (trial.symptom && isFatal(trial.symptom) ? EFFORT.perHang : 0);
    return this.#take(trial);
  }

  #take(trial: Trial): boolean {
    const found = evidenceIn(trial, this.#plan);
    if (!found || signatureOf(found.symptom, this.#plan.bundles) !== this.#signature) return false;
    this.#best = found;
    return true;
  }
}

function evidenceIn({ symptom, log: [start, ...steps] = [], world }: Trial, { bundles }: Plan): Evidence | undefined {
  if (!symptom || start?.type !== 'start') return undefined;
  return { symptom, start, steps, world, mods: bundles.filter((_, number) => start.mods.includes(number)) };
}

function replayOf({ game, bundles }: Plan, log: Step[], world: World, mods: Bundle[]): RunFile {
  return {
    ...RUN_FORMAT,
    game: { id: game.id, version: game.version },
    mods: mods.map(({ id, name, version, hash }) => ({ id, name, version, hash })),
    world,
    // Its world need not be the end of its log, so whoever opens it as a save must play it from the start.
    anchor: { at: 0, mods: [] },
    log,
    bundles: Object.fromEntries(mods.map((bundle) => [bundles.indexOf(bundle), bundle])),
  };
}
