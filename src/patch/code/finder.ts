import { uniq, uniqBy } from 'es-toolkit';
import { didYouMean } from '../../kernel/spelling.js';
import { listOf, quote } from '../../loader/refusal.js';
import { Miss, NotFound } from './miss.js';
import { lastPartOf, plainName } from './names.js';
import { nearestCode, type Stretch } from './nearest.js';
import { type Fn, isFunction, type Outline, outlineOf, type Part, partsAround } from './outline.js';
import type { Patch } from './schema.js';
import { type CodeFile, pathsMatching, placeIn, type Script } from './scripts.js';
import { literalSearch } from './search.js';

/** A function that a patch has found. */
export interface Target {
  script: Script;
  fn: Fn;
}

/** Finds functions in a game's code. A script is parsed once, and only if its text could hold what is wanted. */
export class Finder {
  readonly #outlines = new Map<Script, Outline | Error>();
  readonly #byLastPart = new Map<Script, Map<string, Fn[]>>();

  constructor(
    readonly files: readonly CodeFile[],
    /** The variables that patches expose. */
    readonly variables: ReadonlySet<string>,
  ) {}

  filesOf({ file }: Patch): CodeFile[] {
    const all = this.files.map(({ path }) => path);
    const paths = new Set(pathsMatching(file, all));
    if (file !== undefined && paths.size === 0)
      throw new NotFound(`the game has no script or page called ${quote(file)}.`, () => didYouMean(file, all));
    return this.files.filter(({ path }) => paths.has(path));
  }

  /** The scripts that a patch looks in. `mayHold` spares a page from being parsed for its scripts. */
  scriptsOf(patch: Patch, mayHold: (file: CodeFile) => boolean = () => true): Script[] {
    return this.filesOf(patch).flatMap((file) => (!file.isPage || mayHold(file) ? file.scripts : []));
  }

  outline(script: Script): Outline | undefined {
    const outline = this.#outlines.get(script) ?? outlineOf(script, this.variables);
    this.#outlines.set(script, outline);
    return outline instanceof Error ? undefined : outline;
  }

  /** A sentence on those scripts that were searched in vain, because they are not JavaScript as they stand. */
  unreadable(scripts: readonly Script[]): string {
    for (const script of scripts) {
      const error = this.#outlines.get(script);
      if (!(error instanceof Error)) continue;
      const place = placeIn(script, 'pos' in error ? Number(error.pos) : 0);
      return ` ${script.file.path} cannot be patched, as it does not parse: ${causeOf(error)} at ${place}.`;
    }
    return '';
  }

  /** The functions that a patch's `function` and `landmark` mean. There is at least one. */
  targetsOf(patch: Patch): Target[] {
    const all = this.#matching(patch);
    if (patch.file !== undefined || typeof patch.expect !== 'number' || all.length <= patch.expect) return all;
    // Many games ship their sources beside the bundle that is made of them.
    const named = new Set(this.files.flatMap(({ loads }) => loads));
    const loaded = all.filter(({ script: { file } }) => file.isPage || named.has(file.path.toLowerCase()));
    return loaded.length === patch.expect ? loaded : all;
  }

  #matching(patch: Patch): Target[] {
    const named = patch.function === undefined ? undefined : this.#named(patch, patch.function.trim());
    if (patch.landmark !== undefined) return this.#marked(patch, patch.landmark, named);
    const exact = named?.filter(({ fn }) => fn.names.includes(patch.function ?? '')) ?? [];
    return exact.length === patch.expect ? exact : (named ?? []);
  }

  #named(patch: Patch, written: string): Target[] {
    const [, accessor, name = written] = /^(?:([gs]et) +)?(.*)$/s.exec(written) ?? [];
    const [last, wanted] = [lastPartOf(name), plainName(name)];
    const scripts = this.scriptsOf(patch, ({ text }) => text.includes(last));
    const namesakes = scripts.flatMap((script) => {
      const mayHold = this.#byLastPart.has(script) || script.text.includes(last);
      return (mayHold ? (this.#index(script).get(last) ?? []) : []).map((fn) => ({ script, fn }));
    });
    const fitting = namesakes.filter(({ fn }) => !accessor || fn.role === accessor);
    const direct = fitting.filter(({ fn }) => answersTo(fn.names, wanted));
    const found = direct.length > 0 ? direct : fitting.filter(({ fn }) => liesIn(fn, wanted));
    if (found.length > 0) return found;
    throw new NotFound(`no function is called ${quote(written)}${inFile(patch)}.`, () => {
      if (namesakes.length > 0) return ` The nearest: ${describe(namesakes)}.`;
      const all = this.scriptsOf(patch);
      return this.unreadable(scripts) || nearName(last, all) + nearestCode(name, all.map(wholeOf));
    });
  }

  #marked(patch: Patch, landmark: string, named: Target[] | undefined): Target[] {
    const search = literalSearch(landmark);
    const stretches =
      named?.map(stretchOf) ?? this.scriptsOf(patch, ({ text }) => search(text).length > 0).map(wholeOf);
    const allowed = named && new Set(named.map(({ fn }) => fn));
    const marks = stretches.flatMap(({ script, start, end }) =>
      search(script.text.slice(start, end)).map(({ index, 0: text }) => ({ script, at: start + index, text })),
    );
    const found = marks.flatMap(({ script, at, text }) => {
      const outline = this.outline(script);
      const around = outline ? partsAround(outline, at, at + text.length).filter(isFunction) : [];
      const fn = around.filter((each) => allowed?.has(each) ?? true)[patch.outward ?? 0];
      return fn ? [{ script, fn }] : [];
    });
    if (found.length > 0) return uniqBy(found, ({ fn }) => fn);
    const [mark] = marks;
    if (!mark)
      throw new NotFound(`its landmark ${quote(landmark)} is nowhere${inFile(patch, ' in the game')}.`, () =>
        nearestCode(landmark, named ? stretches : this.scriptsOf(patch).map(wholeOf)),
      );
    const lack = patch.outward ? `fewer than ${patch.outward + 1} functions` : 'no function';
    throw new Miss(
      'patch-missed',
      `its landmark, at ${placeIn(mark.script, mark.at)}, lies in ${lack}.${this.unreadable([mark.script])}`,
    );
  }

  #index(script: Script): Map<string, Fn[]> {
    let index = this.#byLastPart.get(script);
    if (index) return index;
    index = new Map();
    for (const fn of this.outline(script)?.parts.filter(isFunction) ?? [])
      for (const last of fn.names.map(lastPartOf)) {
        const namesakes = index.get(last);
        if (!namesakes) index.set(last, [fn]);
        else if (namesakes.at(-1) !== fn) namesakes.push(fn);
      }
    this.#byLastPart.set(script, index);
    return index;
  }
}

/** "`update` at js/game.js:3:1", for each of the first few. */
export function describe(targets: readonly Target[]): string {
  return listOf(
    targets.map(({ script, fn }, index) =>
      index > 5 ? '' : `${fn.names[0]?.replace('{}.', '') ?? 'a function'} at ${placeIn(script, fn.start)}`,
    ),
  );
}

export function stretchOf({ script, fn }: Target): Stretch {
  return { script, start: fn.start, end: fn.node.end };
}

export function wholeOf(script: Script): Stretch {
  return { script, start: 0, end: script.text.length };
}

export function inFile({ file }: Patch, otherwise = ''): string {
  return file === undefined ? otherwise : ` in ${file}`;
}

/** Suggests one of the words in some scripts, without parsing them. */
export function nearName(name: string, scripts: readonly Script[]): string {
  const words = uniq(scripts.flatMap(({ text }) => uniq(text.match(/[A-Za-z_$][\w$]{2,}/g) ?? [])));
  return words.includes(name) ? '' : didYouMean(name, words);
}

/** Acorn's message without its position, which counts from the start of whatever it was given. */
export function causeOf({ message }: Error): string {
  return message.replace(/ \(\d+:\d+\)$/, '').replace(/^./, (first) => first.toLowerCase());
}

function answersTo(names: readonly string[], wanted: string): boolean {
  return names.some((name) => `.${plainName(name)}`.endsWith(`.${wanted}`));
}

/** Whether `outer.inner` means this function, because it is written somewhere inside `outer`. */
function liesIn(fn: Fn, wanted: string): boolean {
  const outer = wanted.slice(0, Math.max(0, wanted.lastIndexOf('.')));
  for (let part: Part | undefined = fn.parent; part && outer; part = part.parent)
    if (answersTo([...part.names, ...part.owns], outer)) return true;
  return false;
}
