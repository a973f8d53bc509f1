import { join } from 'node:path';
import { clamp } from 'es-toolkit';
import { type Bundle, without } from '../../kernel/bundle.js';
import type { Problem } from '../../kernel/problem.js';
import { writeRunFile } from '../../runtime/node/saves.js';
import { isMove } from '../../runtime/record.js';
import { investigate, type Lead } from './investigate.js';
import { Laboratory } from './laboratory.js';
import type { Survey, Trial } from './requests.js';
import { accuse, isEndless, isFatal } from './symptoms.js';
import type { PlaytestOptions, ReportedFault, Sighting, Symptom } from './types.js';

/** A mod that ends this share of the runs keeps them from reaching the faults of others. */
const TOO_OFTEN = 0.25;
/** How many runs without a mod must miss a fault before that mod is held to be part of it. */
const TRIES = { least: 8, most: 40 };

/** The faults of a playtest, each looked into once, and the mods that it goes on without. */
export class Casebook {
  readonly faults: ReportedFault[];
  /** The mods that exploring goes on without. */
  readonly benched: string[] = [];
  /** Those of them that cannot be weighed either. */
  readonly unfit: string[] = [];
  readonly #options: PlaytestOptions;
  readonly #laboratory: Laboratory;
  readonly #known = new Map<string, ReportedFault>();

  constructor(options: PlaytestOptions) {
    this.#options = options;
    this.#laboratory = new Laboratory(options.plan);
    this.faults = (options.problems ?? []).filter(({ severity }) => severity === 'error').map(loadFault);
  }

  /** The mods that still play, in order. */
  get playing(): Bundle[] {
    return without(this.#options.plan.bundles, this.benched);
  }

  /** Starts a run, again and again without the mod that kept it from starting. Nothing if the game itself does. */
  async survey(): Promise<Survey | undefined> {
    for (;;) {
      const trial = await this.#laboratory.survey(
        this.playing.map((bundle) => this.#options.plan.bundles.indexOf(bundle)),
      );
      if (!trial.symptom) return trial.survey;
      const fault = await this.#open(trial, trial.symptom);
      fault.times++;
      if (!fault.mod || this.benched.includes(fault.mod)) return undefined;
      this.benched.push(fault.mod);
      this.unfit.push(fault.mod);
    }
  }

  /** Takes what a wave of `runs` runs has seen. */
  async review(sightings: Sighting[], runs: number): Promise<void> {
    for (const { signature, symptom, outing, times } of sightings) {
      const lead = { outing, tries: clamp(Math.ceil((4 * runs) / times), TRIES.least, TRIES.most) };
      const again = { traced: true, probe: isEndless(symptom) };
      const fault =
        this.#known.get(signature) ?? (await this.#open(await this.#laboratory.play(outing, again), symptom, lead));
      fault.times += times;
      this.#known.set(signature, fault);
      // Where the symptom names no mod, a second mod with the same fault shows only once the first has gone.
      const masks = !symptom.mod;
      if (!fault.mod || !(masks || isFatal(symptom) || times >= runs * TOO_OFTEN)) continue;
      if (masks) this.#known.delete(signature);
      if (!this.benched.includes(fault.mod)) this.benched.push(fault.mod);
      if (isFatal(symptom)) this.unfit.push(fault.mod);
    }
  }

  close(): Promise<void> {
    return this.#laboratory.close();
  }

  async #open(trial: Trial, sighted: Symptom, lead?: Lead): Promise<ReportedFault> {
    const { plan, out, gamePath } = this.#options;
    const found = await investigate(this.#laboratory, plan, { ...trial, symptom: trial.symptom ?? sighted }, lead);
    const symptom = found?.symptom ?? sighted;
    const mods = found?.mods ?? plan.bundles.filter(({ id }) => id === symptom.mod);
    const { mod = null, ...verdict } = accuse(symptom, mods);
    const kind = symptom.loading && symptom.kind === 'error' ? 'load' : symptom.kind;
    const isSame = (other: ReportedFault): boolean =>
      other.mod === mod &&
      other.kind === kind &&
      other.file === verdict.file &&
      other.line === verdict.line &&
      (mod !== null || other.message === verdict.message);
    const same = this.faults.find(isSame);
    if (same) return same;

    const name = `${this.faults.length + 1}-${(mod ?? 'game').replace(/[^\w-]/g, '_')}-${kind}.json`;
    const replay = found ? join(out, name) : null;
    if (found && replay) await writeRunFile(replay, found.replay);
    const words = replay && ['modloom', 'replay', replay, ...(gamePath ? ['--game', gamePath] : [])];
    const fault: ReportedFault = {
      kind,
      mod,
      mods: mods.flatMap(({ id, base }) => (base ? [] : [id])),
      ...verdict,
      replay,
      command: words ? words.map(quoted).join(' ') : null,
      moves: found?.replay.log.filter(isMove).length ?? 0,
      times: 0,
    };
    this.faults.push(fault);
    return fault;
  }
}

function loadFault({ mod, message, fix, file, line }: Problem): ReportedFault {
  const place = { fix, file, line };
  return {
    kind: 'load',
    mod: mod ?? null,
    mods: mod ? [mod] : [],
    message,
    ...place,
    replay: null,
    command: null,
    moves: 0,
    times: 1,
  };
}

/** One word of a command, as this system's shell reads it. */
function quoted(word: string): string {
  if (process.platform === 'win32') return /^[\w./:\\-]+$/.test(word) ? word : `"${word}"`;
  return /^[\w./:-]+$/.test(word) ? word : `'${word.replaceAll("'", `'\\''`)}'`;
}
