import type { Bundle } from '../kernel/bundle.js';
import type { Problem } from '../kernel/problem.js';
import type { LibraryState } from '../runtime/library.js';
import type { ModListing } from '../runtime/menu.js';

type Needs = LibraryState['missing'];

/** How the running mods differ from those that the open save was made with. A new run has an empty one. */
export class Shortfall {
  problems: Problem[];
  /** The save's mods that have not run since it was opened. */
  #needs: Needs;

  constructor(problems: readonly Problem[] = [], needs: Needs = [], running: readonly Bundle[] = []) {
    // A mod that is new since the save is worth a word at the start, but there is nothing wrong with it.
    this.problems = problems.filter(({ code }) => code !== 'save-mod-added');
    this.#needs = needs;
    this.meet(running);
  }

  /** Strikes out the mods that are running now. */
  meet(running: readonly Bundle[]): void {
    const ids = new Set(running.map(({ id }) => id));
    this.#needs = this.#needs.filter(({ id }) => !ids.has(id));
    this.problems = this.problems.filter(({ code, mod = '' }) => code !== 'save-mod-missing' || !ids.has(mod));
  }

  /** Those that are absent, or switched off without the player having been told. */
  lackingIn(listings: readonly ModListing[]): Needs {
    if (this.#needs.length === 0) return [];
    const switches = new Map(listings.map(({ id, enabled }) => [id, enabled]));
    return this.#needs.filter(({ id, told }) => (told ? !switches.has(id) : !switches.get(id)));
  }
}
