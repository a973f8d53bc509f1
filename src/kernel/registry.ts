import { freeze, isRecord } from './data.js';
import type { ContentKind, Optional } from './declarations.js';
import { adopt, type Fields, overlay, pathsIn } from './layers.js';
import type { Problem } from './problem.js';
import { compare, type Held, isWithin, Ranked, undoOf } from './ranked.js';
import { check } from './schema.js';
import { assertFunction, type Scope, type Undo } from './scope.js';
import { didYouMean } from './spelling.js';
import type { Conflict, Inspectable, Stage } from './stage.js';

/** A piece of content as it stands, with every mod's changes. It is frozen. */
export type Entry<T> = Readonly<T> & { readonly id: string };

/** Some fields of an entry. Objects merge key by key, and `null` takes a field away. */
export type Patch<T> = {
  [K in keyof T]?:
    | null
    | (T[K] extends infer F ? (F extends CallableFunction | readonly unknown[] ? F : F | Patch<F>) : never);
};

/** Reads one kind of content. */
export interface Content<T> {
  get(id: string): Entry<T> | undefined;
  /** The entry, or the kind's inert placeholder when its mod is absent. */
  resolve(id: string): Entry<T>;
  /** In the order they were added. The same array comes back until something changes, so it can key a cache. */
  all(): readonly Entry<T>[];
  /** The id of the mod that added an entry, or that last set one of its fields (`cost`, `values.mult`). */
  ownerOf(id: string, field?: string): string | undefined;
}

/** One kind of content as a mod sees it. A mod may name its own entries without their prefix. */
export interface ModContent<Input, Output> extends Content<Output> {
  /** Adds an entry and returns its id, which is `modid:name`. */
  add(name: string, entry: Input): string;
  /** Changes fields of an entry. A function is called again whenever the entry or one of this mod's settings changes. */
  modify(id: string, patch: Patch<Input> | ((entry: Entry<Output>) => Optional<Patch<Input>>)): Undo;
  /** Changes every entry, those of later mods too. */
  modifyAll(patch: (entry: Entry<Output>) => Optional<Patch<Input>>): Undo;
  remove(id: string): Undo;
}

interface Layer {
  does: 'add' | 'modify' | 'remove';
  fields: Fields | ((entry: unknown) => unknown);
}

interface Derived<T> {
  entry: Entry<T>;
  added: Held<Layer>;
  /** What each layer set, in order. */
  patches: { owner: Scope; fields: Fields }[];
}

/** Holds each mod's layers over one kind of content, and derives the entries from them. */
export class Registry<T = unknown> implements Content<T>, Inspectable {
  readonly #name: string;
  readonly #kind: ContentKind<unknown, T>;
  readonly #stage: Stage;
  readonly #layers = new Map<string, Ranked<Layer>>();
  readonly #blanket: Ranked<Layer>;
  readonly #derived = new Map<string, Derived<T>>();
  readonly #stale = new Set<string>();
  /** The last parse of each layer, so that deriving again keeps an untouched entry the very same object. */
  readonly #parsed = new WeakMap<Fields, Entry<T>>();
  #all: readonly Entry<T>[] | undefined;

  constructor(stage: Stage, name: string, kind: ContentKind<unknown, T>) {
    this.#stage = stage;
    this.#name = name;
    this.#kind = kind;
    this.#blanket = new Ranked(stage, () => this.refresh());
  }

  get(id: string): Entry<T> | undefined {
    return this.#find(id)?.entry;
  }

  resolve(id: string): Entry<T> {
    const entry = this.get(id);
    if (entry) return entry;
    if (this.#kind.placeholder) return this.#parse(id, this.#kind.placeholder(id) as Fields);
    throw new Error(`There is no "${id}" in ${this.#name}.${didYouMean(String(id), this.#derived.keys())}`);
  }

  all(): readonly Entry<T>[] {
    if (this.#all && !this.#stage.loading) return this.#all;
    this.#stage.look();
    const found = [...this.#layers.keys()].flatMap((id) => this.#find(id) ?? []);
    const all = Object.freeze(found.sort((a, b) => compare(a.added, b.added)).map(({ entry }) => entry));
    if (!this.#stage.loading) this.#all = all;
    return all;
  }

  ownerOf(id: string, field?: string): string | undefined {
    const derived = this.#find(id);
    const sets = (path: string): boolean => `${path}.`.startsWith(`${field}.`) || `${field}.`.startsWith(`${path}.`);
    const setter = field ? derived?.patches.findLast(({ fields }) => pathsIn(fields).some(sets)) : undefined;
    return (setter ?? derived?.added)?.owner.id;
  }

  /** Derives all that has changed, so that a layer which no longer fits is found now and not in play. */
  settle(): void {
    for (const id of this.#stale) this.#update(id);
  }

  /** Marks entries to be derived again: those that a mod computes, or all that have any change on them. */
  refresh(owner?: Scope): void {
    const computes = (layer: Held<Layer>): boolean => layer.owner === owner && typeof layer.fields === 'function';
    const everything = !owner || this.#blanket.items.some(computes);
    for (const [id, layers] of this.#layers) if (everything || layers.items.some(computes)) this.#touch(id);
  }

  /** The load order has changed. */
  reorder(): void {
    this.#all = undefined;
    for (const [id, layers] of this.#layers) if (layers.size + this.#blanket.size > 2) this.#touch(id);
  }

  apiFor(owner: Scope): ModContent<unknown, T> {
    const idOf = (name: string): string => {
      if (typeof name !== 'string') throw new TypeError(`An id in ${this.#name} is text, not ${typeof name}.`);
      return this.#adder(`${owner.id}:${name}`) ? `${owner.id}:${name}` : name;
    };
    return {
      get: (name) => this.get(idOf(name)),
      resolve: (name) => this.resolve(idOf(name)),
      all: () => this.all(),
      ownerOf: (name, field) => this.ownerOf(idOf(name), field),
      add: (name, entry) => this.#add(owner, owner.idOf(name), entry),
      modify: (name, patch) => this.#modify(owner, idOf(name), patch),
      modifyAll: (patch) =>
        undoOf(this.#blanket.add(owner, { does: 'modify', fields: assertFunction(patch) as never })),
      remove: (name) => undoOf(this.#layersOf(idOf(name)).add(owner, { does: 'remove', fields: {} })),
    };
  }

  conflicts(): Conflict[] {
    return [...this.#layers].flatMap(([id, layers]) => {
      if (layers.size + this.#blanket.size < 3) return [];
      const setters = new Map<string, Set<string>>();
      const note = (path: string, owner: Scope): void => {
        if (owner !== this.#adder(id)?.owner) setters.set(path, (setters.get(path) ?? new Set<string>()).add(owner.id));
      };
      for (const { owner, fields } of this.#find(id)?.patches ?? [])
        for (const path of pathsIn(fields)) note(path, owner);
      const removers = layers.items.filter(({ does }) => does === 'remove');
      const changers = layers.items.filter(({ does }) => does === 'modify');
      if (removers.length && changers.length)
        for (const { owner } of [...changers, ...removers]) note('removed', owner);
      return [...setters].flatMap(([path, [...mods]]) =>
        mods.length > 1 ? [{ subject: `${this.#name} ${id}: ${path}`, mods, winner: mods.at(-1) ?? '' }] : [],
      );
    });
  }

  warnings(): Problem[] {
    return [...this.#layers].flatMap(([id, layers]) => {
      // Changing the content of a mod that is absent is how one mod supports another without needing it.
      const expected = !id.includes(':') || this.#stage.scopes.has(id.slice(0, id.indexOf(':')));
      if (!expected || this.#adder(id)) return [];
      const message = `changes "${id}" in ${this.#name}, which does not exist.${didYouMean(id, this.#derived.keys())}`;
      return layers.items.map(({ owner }) => owner.warning('unknown-content', message));
    });
  }

  #add(owner: Scope, id: string, entry: unknown): string {
    if (this.#adder(id)) throw new Error(`"${id}" is added to ${this.#name} twice.`);
    const fields = this.#adopt(owner, id, entry);
    this.#parse(id, fields, owner);
    this.#layersOf(id).add(owner, { does: 'add', fields });
    return id;
  }

  #modify(owner: Scope, id: string, patch: unknown): Undo {
    const fields = typeof patch === 'function' ? (patch as () => unknown) : this.#adopt(owner, id, patch);
    const undo = undoOf(this.#layersOf(id).add(owner, { does: 'modify', fields }));
    try {
      // At once, so that the error's stack holds the line that made the change.
      if (typeof patch !== 'function' && !this.#stage.preview) this.#derive(id, Infinity);
    } catch (error) {
      undo();
      throw error;
    }
    return undo;
  }

  #adder(id: string): Held<Layer> | undefined {
    return this.#layers.get(id)?.items.find(({ does }) => does === 'add');
  }

  #layersOf(id: string): Ranked<Layer> {
    const layers = this.#layers.get(id) ?? new Ranked<Layer>(this.#stage, () => this.#touch(id));
    this.#layers.set(id, layers);
    return layers;
  }

  #touch(id: string): void {
    this.#stale.add(id);
    this.#all = undefined;
  }

  #find(id: string): Derived<T> | undefined {
    if (this.#stage.loading) return this.#derive(id, this.#stage.look());
    if (this.#stale.size > 0 && this.#stale.has(id)) this.#update(id);
    return this.#derived.get(id);
  }

  #update(id: string): void {
    // First, since a computed patch may read the very entry that it is changing.
    this.#stale.delete(id);
    const derived = this.#derive(id, Infinity);
    if (derived) this.#derived.set(id, derived);
    else this.#derived.delete(id);
    if (this.#layers.get(id)?.size === 0) this.#layers.delete(id);
  }

  #derive(id: string, rank: number): Derived<T> | undefined {
    const all = [...(this.#layers.get(id)?.items ?? []), ...this.#blanket.items];
    const layers = all.filter(({ holding }) => isWithin(holding, rank)).sort(compare);
    const added = layers.find(({ does }) => does === 'add');
    if (!added || layers.some(({ does }) => does === 'remove')) return undefined;

    let merged = added.fields as Fields;
    const derived: Derived<T> = { entry: this.#parse(id, merged), added, patches: [] };
    for (const { does, owner, fields: given } of layers) {
      if (does !== 'modify') continue;
      const compute = (patch: (entry: unknown) => unknown): Fields =>
        this.#adopt(owner, id, patch(derived.entry) ?? {});
      const fields = typeof given === 'function' ? owner.call(() => compute(given)) : given;
      merged = overlay(merged, fields);
      derived.entry = this.#parse(id, merged, owner);
      derived.patches.push({ owner, fields });
    }
    return derived;
  }

  #adopt(owner: Scope, id: string, value: unknown): Fields {
    try {
      if (!isRecord(value)) throw new TypeError('it must be an object');
      return adopt(owner, value) as Fields;
    } catch (error) {
      throw this.#invalid(id, error instanceof Error ? error.message : String(error), owner);
    }
  }

  #parse(id: string, fields: Fields, owner?: Scope): Entry<T> {
    let entry = this.#parsed.get(fields);
    if (entry) return entry;
    const result = check(this.#kind.schema, fields);
    if (result.fault !== undefined) throw this.#invalid(id, result.fault, owner);
    entry = freeze({ ...result.value, id });
    this.#parsed.set(fields, entry);
    return entry;
  }

  #invalid(id: string, fault: string, owner?: Scope): Error {
    const error = new TypeError(`"${id}" in ${this.#name} is not valid: ${fault}.`);
    return owner ? this.#stage.blame.accuse(owner.id, error) : error;
  }
}
