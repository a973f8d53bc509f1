import { maxBy } from 'es-toolkit';
import type { Bundle } from '../../kernel/bundle.js';
import { copy } from '../../kernel/data.js';
import { isRefusal } from '../../kernel/declarations.js';
import type { Cue } from '../../kernel/stage.js';
import { Engine, type EngineOptions } from '../../runtime/engine.js';
import type { Fault } from '../../runtime/fault.js';
import type { LiveRun } from '../../runtime/live-run.js';
import type { SeatScreen } from '../../runtime/match/rules.js';
import { keptBytes, usedBytes } from '../../runtime/node/lookout.js';
import { PromiseWatch } from '../../runtime/node/promise-watch.js';
import type { Fittings, Service } from '../../runtime/node/serve.js';
import type { Shelved } from '../../runtime/runner.js';
import { deltaOf, patched } from '../delta.js';
import { Meter } from './meter.js';
import type { Answer, Batch, BatchReply, Cost, Done, Order, Reading } from './orders.js';

/** One match, as its sandbox holds it. */
interface Bout {
  engine: Engine;
  /** By their numbers in the match's log. */
  bundles: Map<number, Bundle>;
  /** By each mod's id: its bundle's number on the shelf, and the bytes that it seems to have gained. */
  mods: Map<string, { bundle: number; bytes: number }>;
  base: string | undefined;
  /** By seat, the last screen. */
  shown: SeatScreen[];
}

/** How many matches are weighed when memory is short. Each costs a full collection. */
const SUSPECTS = 3;

/** Holds the matches of one sandbox. It may let any of them go, since the arena can build it again from its log. */
export class Floor implements Service<Batch> {
  readonly #begin: Fittings['begin'];
  readonly #budget: number;
  readonly #meter: Meter;
  readonly #engineOptions: EngineOptions;
  /** The one that was played longest ago comes first. */
  readonly #bouts = new Map<number, Bout>();
  /** Faults found between a match's orders, which answer its next. */
  readonly #charges = new Map<number, Fault>();

  constructor({ game, harden, idle, progress, evaluateSharing, marking, begin, limits }: Fittings) {
    const blame = new Meter(marking);
    const promises = new PromiseWatch(blame);
    const lookout = {
      reset: () => undefined,
      allowPromises: (allowed: boolean) => {
        promises.allowed = allowed;
      },
      faults: () => promises.faults(),
    };
    this.#begin = begin;
    this.#budget = limits.kept * 2 ** 20;
    this.#meter = blame;
    this.#engineOptions = { game, harden, idle, progress, evaluate: evaluateSharing, blame, lookout };
  }

  async send({ orders, closed }: Batch, shelf: Shelved): Promise<BatchReply> {
    for (const match of closed) {
      this.#bouts.delete(match);
      this.#charges.delete(match);
    }
    const answers: Answer[] = [];
    const costs = new Map<number, Cost>();
    for (const [index, order] of orders.entries()) {
      this.#begin(index + 1);
      answers.push(await this.#carryOut(order, shelf, costs));
      this.#begin(0);
      if (usedBytes() > this.#budget) this.#makeRoom();
    }
    return { answers, costs: [...costs.values()] };
  }

  async #carryOut({ match, past, steps, read }: Order, shelf: Shelved, costs: Map<number, Cost>): Promise<Answer> {
    const charge = this.#charges.get(match);
    if (charge) {
      this.#charges.delete(match);
      return { logs: [], faults: [charge] };
    }
    const bout = past ? this.#boutOf(past.bundles, shelf) : this.#bouts.get(match);
    if (!bout) return { absent: true };
    const { engine, bundles } = bout;
    const meter = this.#meter;
    this.#bouts.delete(match);
    this.#engineOptions.progress?.();
    meter.base = bout.base;

    if (past?.log.length) {
      const rebuilt = await engine.perform({ steps: past.log, quiet: past.log.length }, bundles, () => undefined);
      // The mods have been timed for these steps before.
      this.#book(bout, new Map());
      if (rebuilt.faults) return rebuilt;
      if (rebuilt.result) return { logs: [], result: rebuilt.result };
    }
    const answer = await engine.perform({ steps }, bundles, (live, { outcome, cues }): Done => {
      // A match's past cannot be rewritten, so a mod that spoils the world must be caught in the act.
      if (meter.modded) live.audit();
      const traceless = isRefusal(outcome) && !meter.modded;
      return { outcome, traceless, read: readFrom(live, cues, bout, read) };
    });
    this.#book(bout, costs);
    if (!answer.faults && !isRefusal(answer.result)) this.#bouts.set(match, bout);
    return answer;
  }

  #boutOf(numbers: number[], shelf: Shelved): Bout {
    const bout: Bout = {
      engine: new Engine(this.#engineOptions),
      bundles: new Map(),
      mods: new Map(),
      base: undefined,
      shown: [],
    };
    for (const [place, number] of numbers.entries()) {
      const bundle = shelf.get(number);
      if (!bundle) continue;
      bout.bundles.set(place, bundle);
      bout.mods.set(bundle.id, { bundle: number, bytes: 0 });
      if (bundle.base) bout.base = bundle.id;
    }
    return bout;
  }

  /** Puts what the meter has counted down to a match's mods. */
  #book({ mods }: Bout, costs: Map<number, Cost>): void {
    for (const [id, { calls, milliseconds, bytes }] of this.#meter.take()) {
      const mod = mods.get(id);
      if (!mod) continue;
      mod.bytes += bytes;
      const cost = costs.get(mod.bundle) ?? { bundle: mod.bundle, calls: 0, total: 0, worst: 0 };
      cost.calls += calls;
      cost.total += milliseconds;
      cost.worst = Math.max(cost.worst, milliseconds);
      costs.set(mod.bundle, cost);
    }
  }

  /**
   * The meter only points at suspects. A mod is charged when letting its match go really frees a large share, and
   * when no match is that large, the idlest half go.
   */
  #makeRoom(): void {
    const enough = this.#budget * 0.75;
    let kept = keptBytes();
    for (const { match, mod } of this.#suspects()) {
      if (kept <= enough) return;
      this.#engineOptions.progress?.();
      this.#bouts.delete(match);
      const before = kept;
      kept = keptBytes();
      if (before - kept > this.#budget / 16)
        this.#charges.set(match, { kind: 'memory', mod, message: 'out of memory' });
    }
    if (kept <= enough) return;
    for (const match of [...this.#bouts.keys()].slice(0, Math.ceil(this.#bouts.size / 2))) this.#bouts.delete(match);
  }

  #suspects(): { match: number; mod: string }[] {
    const greediest = [...this.#bouts].flatMap(([match, { mods, base }]) => {
      const others = [...mods].flatMap(([mod, { bytes }]) => (mod === base ? [] : [{ match, mod, bytes }]));
      return maxBy(others, ({ bytes }) => bytes) ?? [];
    });
    return greediest.sort((a, b) => b.bytes - a.bytes).slice(0, SUSPECTS);
  }
}

function readFrom(live: LiveRun, cues: Cue[], { shown }: Bout, reading: Reading): Done['read'] {
  switch (reading.type) {
    case 'seats': {
      const screens = Array.from({ length: live.seats }, (_, seat) => {
        // A view may hold a mod's own objects, which the mod can go on changing.
        const delta = copy(deltaOf(shown[seat], live.seatScreen(seat)));
        shown[seat] = patched(shown[seat], delta);
        return { delta };
      });
      return { screens, cues };
    }
    case 'settings':
      return live.kernel.parts.settings.list();
    case 'world':
      return { world: live.snapshot(), pins: live.kernel.stage.pins };
    case 'query':
      return live.query(reading.name, reading.args, reading.seat);
  }
}
