import type { Inputs, World } from '../kernel/world.js';
import { type InputScript, joined, ticksIn } from './frames/input.js';
import { type Checkpoint, type ModList, type Step, ticking } from './record.js';
import { RUN_FORMAT, type RunFile } from './run-file.js';
import type { Played, PlayRequest } from './runner.js';
import { namedIn, Shelf } from './shelf.js';

/** All that a history needs to know of where a step has led. */
export type Reached = Pick<Played, 'world' | 'pins'>;

/** Ticks are joined into steps of about this many. A step is the least that an undo or an inquest can tell apart. */
const TICKS_A_STEP = 600;

/** The record of one run, kept outside the sandbox: its log, and the points from which it can be restored. */
export class History {
  readonly shelf: Shelf;
  log: Step[] = [];
  /** The run after its last step. */
  head: Checkpoint | undefined;
  /** How many registrations made in play the mods hold, which `head` lacks. A save says only whether there are any. */
  pins = 0;
  /** The last checkpoint at which they held none. */
  #anchor: Checkpoint | undefined;
  /** The latest step of ticks. */
  #ticks: { step: Step; script: InputScript } | undefined;
  /** The latest change of mods, when it left the world as it was, and the mods before it. */
  #reload: { step: Step; from: ModList; world: string } | undefined;

  constructor(file?: RunFile) {
    this.shelf = new Shelf(Object.entries(file?.bundles ?? {}).map(([number, bundle]) => [Number(number), bundle]));
    if (!file) return;
    const { log, world, anchor } = file;
    this.log = [...log];
    this.head = { at: log.length, world: JSON.stringify(world), mods: lastMods(log) };
    this.pins = anchor ? 1 : 0;
    this.#anchor = anchor ? anchor.world && { ...anchor, world: JSON.stringify(anchor.world) } : this.head;
  }

  /** The settings, profile and language that the run has now. */
  get inputs(): Inputs {
    const { settings = {}, profile = {}, language = 'en' }: Partial<World> = JSON.parse(this.head?.world ?? '{}');
    return { settings, profile, language };
  }

  append(step: Step, played: Reached): void {
    if (step.type === 'mods') this.#foldReload(step, played);
    this.log.push(step);
    if (step.type === 'mods') this.shelf.keepFor(this.log);
    this.#reach('mods' in step ? step.mods : (this.head?.mods ?? []), played);
  }

  /** As `append`, but ticks that follow ticks join their step, unless a replay has to begin between the two. */
  appendTicks(added: InputScript, played: Reached): void {
    const last = this.#ticks?.step === this.log.at(-1) ? this.#ticks?.script : undefined;
    const anchored = played.pins > 0 && this.#anchor?.at === this.log.length;
    const joins = last !== undefined && !anchored && ticksIn(last) < TICKS_A_STEP;
    const script = joins ? joined(last, added) : added;
    if (joins) this.log.pop();
    this.#ticks = { step: ticking(script), script };
    this.append(this.#ticks.step, played);
  }

  /** Takes another log, which has just been played from its start. */
  replace(log: Step[], played: Reached): void {
    this.log = log;
    this.#anchor = undefined;
    this.#reach(lastMods(log), played);
    this.shelf.keepFor(log);
  }

  /** The request that brings back a pinned run, registrations and all. */
  replay(): PlayRequest {
    const anchor = this.#anchor;
    const steps: Step[] = anchor ? [{ type: 'reopen', mods: anchor.mods }, ...this.log.slice(anchor.at)] : this.log;
    return { type: 'play', world: anchor?.world, steps, quiet: steps.length };
  }

  file(game: RunFile['game']): RunFile {
    const { head, log, shelf } = this;
    if (!head) throw new Error('No run has been started.');
    const anchor = this.#anchor ? { ...this.#anchor, world: JSON.parse(this.#anchor.world) } : { at: 0, mods: [] };
    const named = namedIn(log);
    return {
      ...RUN_FORMAT,
      game: { id: game.id, version: game.version },
      mods: shelf.get(head.mods).map(({ id, name, version, hash }) => ({ id, name, version, hash })),
      world: JSON.parse(head.world),
      ...(this.pins > 0 && { anchor }),
      log: [...log],
      bundles: Object.fromEntries([...shelf.bundles].filter(([number]) => named.has(number))),
    };
  }

  /** Drops the last step when it brought versions that were never played with, left no trace, and now give way. */
  #foldReload(step: Extract<Step, { type: 'mods' }>, played: Reached): void {
    const { head } = this;
    const last = this.#reload?.step === this.log.at(-1) ? this.#reload : undefined;
    this.#reload = undefined;
    if (!head || this.pins > 0 || played.pins > 0) return;
    const world = withoutMods(played.world);
    if (world !== (last?.world ?? withoutMods(head.world))) return;
    const folds = last !== undefined && this.#supersedes(last.from, head.mods, step.mods);
    if (folds) this.log.pop();
    this.#reload = { step, from: folds ? last.from : head.mods, world };
  }

  /** Whether going straight from `first` to `last` loads afresh all that going by way of `between` did. */
  #supersedes(first: ModList, between: ModList, last: ModList): boolean {
    if (first.length !== between.length || first.length !== last.length) return false;
    const idAt = (mods: ModList, at: number): string | undefined => this.shelf.bundles.get(mods[at] ?? -1)?.id;
    return first.every((number, at) => {
      if (last[at] === number) return between[at] === number;
      return idAt(first, at) === idAt(between, at) && idAt(first, at) === idAt(last, at);
    });
  }

  #reach(mods: ModList, { world, pins }: Reached): void {
    this.head = { at: this.log.length, world, mods };
    this.pins = pins;
    if (pins === 0) this.#anchor = this.head;
  }
}

/** The mods that are running at the end of a log. */
export function lastMods(log: readonly Step[]): ModList {
  return log.findLast((step) => 'mods' in step)?.mods ?? [];
}

function withoutMods(world: string): string {
  return JSON.stringify({ ...JSON.parse(world), mods: null });
}
