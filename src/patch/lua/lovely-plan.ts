import { didYouMean } from '../../kernel/spelling.js';
import type { LovelyModule } from '../../loader/formats/lovely-file.js';
import { titleOf } from '../../loader/index.js';
import { quote } from '../../loader/refusal.js';
import type { Draft } from '../draft.js';
import { edited } from './chunk.js';
import { luaString } from './encoding.js';
import { type Entry, entriesOf, type LovelyMod, lovelyStep } from './lovely.js';
import { addModules, homeOf, pathOfModule, targetOfModule } from './lovely-modules.js';
import type { Step, Unit, Workspace } from './workspace.js';

/** The first of the game's files that LÖVE runs. */
const STARTERS = ['conf.lua', 'main.lua'];
const VARIABLE = /\{\{lovely:(\w+)\}\}/g;

/** What all the mods' lovely patches do to a game. */
export class LovelyPlan {
  readonly #entries: Entry[];
  readonly #modules: Entry<LovelyModule>[];

  constructor(
    private readonly draft: Draft,
    private readonly mods: readonly LovelyMod[],
  ) {
    this.#entries = entriesOf(mods);
    this.#modules = this.#entries.filter((entry): entry is Entry<LovelyModule> => entry.patch.kind === 'module');
  }

  /** The files that the steps may edit, and how to read those that are a mod's own. */
  get sources(): Map<string, (() => Uint8Array) | undefined> {
    const targets = this.#entries.flatMap(({ patch }) => (patch.kind === 'module' ? [] : patch.target));
    return new Map([
      ...targets.flatMap((target) => this.draft.find(target) ?? []).map((path) => [path, undefined] as const),
      ...this.#modules.map(
        ({ unit: { mod }, patch }) => [pathOfModule(mod, patch), () => mod.package.read(patch.source)] as const,
      ),
    ]);
  }

  /** Warns, once for each mod, of each target that is not a file. */
  steps(): Step[] {
    const warned = new Set<string>();
    const reach = (entry: Entry, target: string): string[] => {
      const path = this.#pathOf(target);
      const key = `${entry.unit.mod.manifest.id} ${target}`;
      if (!path && !warned.has(key)) this.#warnOfTarget(entry, target);
      warned.add(key);
      return path ? [path] : [];
    };
    const edits = this.#entries.flatMap(({ patch, ...origin }) => {
      if (patch.kind === 'module') return [];
      const paths = new Set(patch.target.flatMap((target) => reach({ ...origin, patch }, target)));
      return [...paths].map((path) => lovelyStep({ ...origin, patch }, path));
    });
    // Each goes in front of the one before it.
    const early = this.#modules.toReversed().flatMap((entry) => {
      const { load_now, before = '', name } = entry.patch;
      return (load_now ? reach(entry, before) : []).map((path) => requireStep(entry.unit, name, path));
    });
    const registered = [...new Set(this.#modules.map(({ unit }) => unit))].flatMap((unit) =>
      STARTERS.map((path) => requireStep(unit, 'lovely', path)),
    );
    return [...edits, ...early, ...registered, ...this.#variableSteps()];
  }

  /** Adds the files that the patched game will look for, leaving out the mods that were dropped. */
  addFiles(dropped: ReadonlySet<Unit>): void {
    const kept = this.mods.filter(({ unit }) => !dropped.has(unit)).map(({ unit }) => unit.mod);
    if (kept.length === 0) return;
    for (const mod of kept) {
      for (const file of mod.package.files)
        this.draft.write(`${homeOf(mod)}/${file}`, () => mod.package.read(file), [mod.manifest.id]);
    }
    const winners = new Map<string, Entry<LovelyModule>>();
    for (const entry of this.#modules.filter(({ unit }) => !dropped.has(unit))) {
      const [loser, winner] = [winners.get(entry.patch.name)?.unit.mod.manifest.id, entry.unit.mod.manifest.id];
      if (loser && loser !== winner)
        this.draft.conflicts.push({ subject: `module ${entry.patch.name}`, mods: [loser, winner], winner });
      winners.set(entry.patch.name, entry);
    }
    const paths = new Map([...winners].map(([name, { unit, patch }]) => [name, pathOfModule(unit.mod, patch)]));
    addModules(
      this.draft,
      paths,
      kept.map(({ manifest }) => manifest.id),
    );
  }

  #pathOf(target: string): string | undefined {
    const module = this.#modules.findLast(({ patch }) => targetOfModule(patch) === target);
    return module ? pathOfModule(module.unit.mod, module.patch) : this.draft.find(target);
  }

  #warnOfTarget({ unit: { mod }, from, patch: { line } }: Entry, target: string): void {
    const isBuffer = target.startsWith('=') || target.startsWith('[');
    this.draft.problems.push({
      code: 'unknown-target',
      severity: 'warning',
      mod: mod.manifest.id,
      message: `${titleOf(mod.manifest)}: its patches on ${quote(target)} were left out, as that is not a file of the game.${didYouMean(target, this.draft.paths)}`,
      fix: isBuffer
        ? "That code is LÖVE's own, or is loaded while the game runs. To patch it, the mod needs lovely itself."
        : 'Correct "target", or check that the mod is made for this game.',
      file: from.file,
      ...(line && { line }),
    });
  }

  /** Variables are shared by all mods, and filled in last, so that patterns see them as they were written. */
  #variableSteps(): Step[] {
    const values = new Map(this.mods.flatMap(({ files }) => files.flatMap(({ vars }) => Object.entries(vars))));
    const modules = new Map(this.#modules.map(({ unit, patch }) => [pathOfModule(unit.mod, patch), unit]));
    const fill = (unit: Unit, { chunks, problems }: Workspace): void => {
      const { manifest } = unit.mod;
      for (const chunk of chunks.values()) {
        const isOwn = (at: number): boolean =>
          modules.get(chunk.path) === unit ||
          chunk.marks.some(({ mod, start, end }) => mod === manifest.id && start <= at && at < end);
        const edits = [...chunk.text.matchAll(VARIABLE)].flatMap(({ 0: written, 1: name = '', index }) => {
          if (!isOwn(index)) return [];
          const text = values.get(name);
          if (text !== undefined) return [{ start: index, end: index + written.length, text }];
          const message = `${titleOf(manifest)} writes ${written} in ${chunk.path}, and no mod gives that a value.${didYouMean(name, values.keys())}`;
          problems.push({
            code: 'unknown-variable',
            severity: 'error',
            mod: manifest.id,
            message,
            fix: `Add ${name} to [vars].`,
            file: unit.file,
          });
          return [];
        });
        chunks.set(chunk.path, edited(chunk, edits, manifest.id));
      }
    };
    return this.mods.map(({ unit }) => ({ unit, run: (workspace) => fill(unit, workspace) }));
  }
}

/** Requires a module at the start of a file, on its first line so that the game's line numbers hold. */
function requireStep(unit: Unit, name: string, path: string): Step {
  const text = `require(${luaString(name)}); `;
  return {
    unit,
    run(workspace) {
      const chunk = workspace.chunks.get(path);
      if (chunk && !chunk.text.startsWith(text)) workspace.edit(chunk, [{ start: 0, end: 0, text }], unit.mod);
    },
  };
}
