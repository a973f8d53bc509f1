import { statSync } from 'node:fs';
import { homedir } from 'node:os';
import { basename, resolve } from 'node:path';
import { chunk, isEqual } from 'es-toolkit';
import type { Bundle } from '../kernel/bundle.js';
import type { Problem } from '../kernel/problem.js';
import { compileMod, type FoundMod } from '../loader/node/index.js';
import { INSTALLED, isInstalled, overridden } from '../loader/node/installed.js';
import type { GameIdentity } from '../loader/plan/game.js';
import { peek } from '../loader/read.js';
import { idOf, Lineup, type ShelvedMod, type Slot } from './lineup.js';
import { Shelf } from './mod-shelf.js';
import { passingSwitches, type Switches } from './mod-switches.js';

export interface ModFolderOptions {
  game?: GameIdentity;
  /** The player's folder. Its mods are on until they are switched off. */
  folder: string;
  /** The game's own folder. Its mods are off until they are switched on, and give way to the player's copies. */
  bundled?: string | undefined;
  /** More folders or single mods, each treated as one of those two. Where they overlap, the last has its way. */
  shelves?: readonly { path: string; bundled: boolean }[] | undefined;
  cacheDir?: string | undefined;
  /** Without them, switches last as long as this object. */
  switches?: Switches | undefined;
  /** Hears of each place outside the folders that `take` has added, whose edits are to be told to `refresh`. */
  watch?(path: string): void;
}

/** One folder, zip or script in a mod folder. */
interface Entry {
  shelf: Shelf;
  slots: Slot[];
  unreadable: string[];
  problems: Problem[];
  /** Its files are broken, and a slot holds what they were before. */
  outdated: boolean;
}

/** How many mods are compiled at once, which bounds the memory that their sources take. */
const BATCH = 32;

/** The mods on disk, kept ready to load as their files and switches change. Make one call at a time. */
export class ModFolder {
  readonly #options: ModFolderOptions;
  readonly #shelves: Shelf[];
  readonly #switches: Switches;
  readonly #entries = new Map<string, Entry>();
  #lineup: Lineup;
  #planProblems: Problem[] = [];
  #mods: ShelvedMod[] | undefined;

  private constructor(options: ModFolderOptions) {
    const { folder, bundled, switches } = options;
    this.#options = options;
    this.#shelves = [new Shelf(resolve(folder), false), ...(bundled ? [new Shelf(resolve(bundled), true)] : [])];
    for (const more of options.shelves ?? []) this.#shelves.push(new Shelf(resolve(more.path), more.bundled));
    this.#switches = switches ?? passingSwitches();
    this.#lineup = new Lineup([], { switches: this.#switches });
  }

  static async open(options: ModFolderOptions): Promise<ModFolder> {
    const folder = new ModFolder(options);
    await folder.refresh(folder.#shelves.map(({ path }) => path));
    return folder;
  }

  /** Where the player puts mods. */
  get path(): string {
    return resolve(this.#options.folder);
  }

  /** The mods to load, in order. */
  get bundles(): Bundle[] {
    return this.#lineup.bundles;
  }

  /** One for each id. It is the same array until something changes. */
  get mods(): readonly ShelvedMod[] {
    this.#mods ??= this.#lineup.list();
    return this.#mods;
  }

  /** The mods that modloom has not installed: those put in by hand, and the game's own. */
  get uninstalled(): FoundMod[] {
    return this.#lineup.offered.flatMap(({ found }) => (isInstalled(found) ? [] : [found]));
  }

  /** All that is wrong now. */
  get problems(): Problem[] {
    return [...[...this.#entries.values()].flatMap(({ problems }) => problems), ...this.#planProblems];
  }

  /** Reads again the mods that these paths lie in, and no others. With no path, it asks the switches again. */
  async refresh(changedPaths: readonly string[]): Promise<void> {
    const changed = new Map<string, Shelf>();
    for (const path of changedPaths) {
      for (const shelf of this.#shelves) {
        const entry = shelf.entryOf(resolve(path));
        if (entry === shelf.path) {
          for (const [known, held] of this.#entries) if (held.shelf === shelf) changed.set(known, shelf);
          for (const listed of shelf.entries()) changed.set(listed, shelf);
        } else if (entry) changed.set(entry, shelf);
      }
    }
    // An install may bring switches with it.
    let replan = changedPaths.length === 0 || [...changed.keys()].some((path) => basename(path) === INSTALLED);
    for (const batch of chunk([...changed], BATCH)) {
      const results = await Promise.all(batch.map(([path, shelf]) => this.#reread(path, shelf)));
      replan ||= results.includes(true);
    }
    this.#mods = undefined;
    if (replan) await this.#plan();
  }

  /** Switches a mod off, or on along with what it needs. Returns whether there is such a mod. */
  async setEnabled(id: string, enabled: boolean): Promise<boolean> {
    if (!this.#lineup.switch(id, enabled)) return false;
    await this.#plan();
    // The version from before a bad edit is kept only while it runs.
    const outdated = [...this.#entries].flatMap(([path, entry]) => (entry.outdated ? [path] : []));
    if (outdated.length > 0) await this.refresh(outdated);
    return true;
  }

  /**
   * Reads what lies at a path, from the working folder or else from the player's. One that is outside the mod folders
   * stays among them for as long as this object lasts. Gives nothing when there is no such path.
   */
  async take(typed: string): Promise<{ ids: string[]; problems: Problem[] } | undefined> {
    const written = typed.replace(/^~(?=[\\/])/, homedir);
    const isFile = (path: string): boolean => peek(() => statSync(path).isFile()) === true;
    const isMod = (path: string): boolean => isFile(path) || isFile(resolve(path, 'mod.json'));
    const path = [resolve(written), resolve(this.path, written), resolve(this.path, `${written}.js`)].find(isMod);
    if (path === undefined) return undefined;
    if (!this.#shelves.some((shelf) => shelf.entryOf(path))) {
      this.#shelves.push(new Shelf(path, false));
      this.#options.watch?.(path);
    }
    await this.refresh([path]);
    const entries = this.#shelves.flatMap((shelf) => this.#entries.get(shelf.entryOf(path) ?? '') ?? []);
    return {
      ids: entries.flatMap(({ slots }) => slots.map(idOf)),
      problems: entries.flatMap(({ problems }) => problems),
    };
  }

  /** Asks the switches again, after something else than `setEnabled` has changed what they say. */
  replan(): Promise<void> {
    return this.#plan();
  }

  /** Returns whether the plan must be made again. */
  async #reread(path: string, shelf: Shelf): Promise<boolean> {
    const before = this.#entries.get(path);
    const findings = await shelf.read(path);
    if (!findings) return this.#entries.delete(path);
    const { unreadable, problems } = findings;
    const entry: Entry = { shelf, slots: [], unreadable, problems, outdated: false };
    const running = new Set(before?.slots.filter((slot) => this.#lineup.order.includes(slot)));
    let replan = false;

    for (const found of findings.mods) {
      const slot = [...running].find((candidate) => idOf(candidate) === found.manifest.id);
      entry.slots.push(slot ?? { found, bundled: shelf.bundled });
      if (!slot) {
        replan = true;
        continue;
      }
      running.delete(slot);
      const compiled = await compileMod(found, this.#options);
      if (compiled.ok) {
        replan ||= !isEqual(found.manifest, slot.found.manifest);
        Object.assign(slot, { found, compiled });
      } else {
        entry.problems = [...entry.problems, ...compiled.problems.map((problem) => notReloaded(problem, slot))];
        entry.outdated = true;
      }
    }
    // An installed mod is never halfway through an edit: it is what the ledger says, or it is gone.
    const lost = [...running].find(({ found }) => !isInstalled(found));
    if (lost && unreadable.length > 0) {
      entry.slots.push(...running);
      entry.unreadable = [];
      entry.problems = entry.problems.map((problem) =>
        unreadable.includes(problem.mod ?? '') ? notReloaded(problem, lost) : problem,
      );
      entry.outdated = true;
    }
    this.#entries.set(path, entry);
    return replan || entry.slots.length !== before?.slots.length || !isEqual(entry.unreadable, before.unreadable);
  }

  /** A mod that does not compile drops out, and the plan is made again without it. */
  async #plan(): Promise<void> {
    const entries = [...this.#entries.values()];
    const slots = entries.flatMap((entry) => entry.slots);
    const theirs = new Set(slots.filter(({ bundled }) => !bundled).map(idOf));
    const losers = overridden(slots.flatMap(({ found, bundled }) => (bundled ? [] : [found])));
    const offered = slots.filter((slot) => (slot.bundled ? !theirs.has(idOf(slot)) : !losers.has(slot.found)));
    const unreadable = entries.flatMap((entry) => entry.unreadable);
    for (;;) {
      const lineup = new Lineup(offered, { game: this.#options.game, switches: this.#switches, unreadable });
      const fresh = lineup.order.filter(({ compiled }) => !compiled);
      for (const batch of chunk(fresh, BATCH)) {
        await Promise.all(
          batch.map(async (slot) => Object.assign(slot, { compiled: await compileMod(slot.found, this.#options) })),
        );
      }
      if (fresh.some(({ compiled }) => !compiled?.ok)) continue;
      this.#lineup = lineup;
      this.#mods = undefined;
      this.#planProblems = [...losers.values(), ...lineup.problems];
      return;
    }
  }
}

function notReloaded(problem: Problem, running: Slot): Problem {
  const message = `${problem.message.replace(' was not loaded:', ' was not reloaded:')} The version from before the edit keeps running.`;
  return { ...problem, mod: idOf(running), message };
}
