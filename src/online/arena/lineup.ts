import type { Bundle } from '../../kernel/bundle.js';
import type { Problem } from '../../kernel/problem.js';
import { titleOf } from '../../loader/manifest.js';
import type { Fault } from '../../runtime/fault.js';
import type { ModList } from '../../runtime/record.js';
import { Roster } from '../../runtime/roster.js';
import { Shelf } from '../../runtime/shelf.js';
import type { Ledger } from './ledger.js';
import type { SwitchedOff } from './types.js';

const QUARANTINED = 'mod-quarantined';

/** What players are told, by the problem's code. Its own message may quote what the mod threw. */
const CAUSES: Record<string, string> = {
  'mod-hung': 'it took too long',
  'mod-out-of-memory': 'it used too much memory',
  'dependency-faulted': 'a mod that it needs was switched off',
  [QUARANTINED]: 'it has kept holding up the server',
};

/** The mods of one match, and which of them are still playing. A log names each by its place in `bundles`. */
export class Lineup {
  readonly bundles: readonly Bundle[];
  /** Each bundle's number in the sandboxes. */
  readonly numbers: number[];
  playing: ModList;
  readonly #roster = new Roster();
  readonly #ledger: Ledger;
  readonly #report: (problem: Problem) => void;
  readonly #news: SwitchedOff[] = [];

  constructor(bundles: readonly Bundle[], playing: ModList, ledger: Ledger, report: (problem: Problem) => void) {
    this.numbers = bundles.map((bundle) => ledger.numberOf(bundle));
    // The ledger's own, so that resumed matches do not each keep a copy.
    this.bundles = this.numbers.flatMap((number) => ledger.shelf.get(number) ?? []);
    this.playing = playing;
    this.#ledger = ledger;
    this.#report = report;
    this.#roster.want(this.shelf().get(playing));
  }

  get problems(): Problem[] {
    return this.#roster.problems;
  }

  shelf(): Shelf {
    return new Shelf(this.bundles.entries());
  }

  /** Takes out the mods that these faults name, with their dependants. Returns whether there were any. */
  bench(faults: readonly Fault[]): boolean {
    for (const bundle of this.bundles) {
      const fault = faults.find(({ mod }) => mod === bundle.id);
      if (fault) this.#ledger.charge(bundle, fault);
    }
    const problems = this.#roster.bench(faults);
    this.#takeOut(problems);
    return problems.length > 0;
  }

  /** Takes out the mods that have stalled other matches too often. */
  quarantine(): void {
    for (const place of this.playing) {
      const bundle = this.bundles[place];
      if (!bundle || !this.#ledger.isQuarantined(bundle)) continue;
      const message = `${titleOf(bundle)} was switched off: ${CAUSES[QUARANTINED]}.`;
      const fix = 'Update the mod, or take it off the server.';
      const problems = this.#roster.bench([{ kind: 'hang', mod: bundle.id, message }]);
      this.#takeOut(
        problems.map((problem) =>
          problem.mod === bundle.id ? { ...problem, code: QUARANTINED, message, fix } : problem,
        ),
      );
    }
  }

  /** The mods that have gone since it was last asked. */
  news(): SwitchedOff[] {
    return this.#news.splice(0);
  }

  #takeOut(problems: Problem[]): void {
    this.playing = this.#roster.playing.map((bundle) => this.bundles.indexOf(bundle));
    for (const problem of problems) {
      this.#report(problem);
      const bundle = this.bundles.find(({ id }) => id === problem.mod);
      if (!bundle) continue;
      const message = `${titleOf(bundle)} was switched off for this match: ${CAUSES[problem.code] ?? 'it failed'}.`;
      this.#news.push({ mod: bundle.id, message });
    }
  }
}
