import { conflictsAmong } from './conflicts.js';
import { freeze, isRecord } from './data.js';
import type { ContentKind, Optional } from './declarations.js';
import { adopt, type Fields, overlay, pathsIn } from './layers.js';
import type { Problem } from './problem.js';
import { compare, type Held, Ranked, undoOf } from './ranked.js';
import { check } from './schema.js';
import { assertFunction, type Scope, type Undo } from './scope.js';
import { didYouMean } from './spelling.js';
import type { Conflict, Inspectable, Sight, Stage } from './stage.js';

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
  /** The other mods that have changed an entry, in load order, each with the fields that it set. */
  changesTo(id: string): { mod: string; fields: string[] }[];
}

/** One kind of content as a mod sees it. A mod may name its own entries without their prefix. */
export interface ModContent<Input, Output> extends Content<Output> {
  /** Adds an entry and returns its id, which is `modid:name`. */
  add(name: string, entry: Input): string;
  /**
   * Changes fields of an entry. A function is called again whenever the entry or one of this mod's settings changes.
   * Other entries that it reads are without the changes of such functions, so that none can wait on another.
   */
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
  /** Entries with a computed change that looked at other things, and so may follow from any mod. */
  readonly #curious = new Set<string>();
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
    if (this.#kind.placeholder) return this.#parse(id, { ...(this.#kind.placeholder(id) as Fields) });
    throw new Error(`There is no "${id}" in ${this.#name}.${didYouMean(String(id), this.#derived.keys())}`);
  }

  all(): readonly Entry<T>[] {
    const partial = this.#stage.loading || this.#stage.computing;
    if (this.#all && !partial) return this.#all;
    this.#stage.look();
    const found = [...this.#layers.keys()].flatMap((id) => this.#find(id) ?? []);
    const all = Object.freeze(found.sort((a, b) => compare(a.added, b.added)).map(({ entry }) => entry));
    if (!partial) this.#all = all;
    return all;
  }

  ownerOf(id: string, field?: string): string | undefined {
    const derived = this.#find(id);
    const sets = (path: string): boolean => `${path}.`.startsWith(`${field}.`) || `${field}.`.startsWith(`${path}.`);
    const setter = field ? derived?.patches.findLast(({ fields }) => pathsIn(fields).some(sets)) : undefined;
    return (setter ?? derived?.added)?.owner.id;
  }

  changesTo(id: string): { mod: string; fields: string[] }[] {
    const { added, patches = [] } = this.#find(id) ?? {};
    const paths = new Map<string, string[]>();
    for (const { owner, fields } of patches) {
      if (owner !== added?.owner) paths.set(owner.id, [...(paths.get(owner.id) ?? []), ...pathsIn(fields)]);
    }
    return [...paths].flatMap(([mod, all]) => (all.length > 0 ? [{ mod, fields: [...new Set(all)] }] : []));
  }

  /** Derives all that has changed, so that a layer which no longer fits is found now and not in play. */
  settle(): void {
    for (const id of this.#stale) this.#update(id);
  }

  /** Marks entries to be derived again: those that a mod computes, or all that have any change on them. */
  refresh(owner?: Scope): void {
    const computes = (layer: Held<Layer>): boolean => layer.owner === owner && typeof layer.fields === 'function';
    this.reconsider();
    const everything = !owner || this.#blanket.items.some(computes);
    for (const [id, layers] of this.#layers) if (everything || layers.items.some(computes)) this.#touch(id);
  }

  /** Other mods have come or gone. */
  reconsider(): void {
    for (const id of this.#curious) this.#touch(id);
  }

  /** The load order has changed. */
  reorder(): void {
    this.#all = undefined;
    for (const [id, layers] of this.#layers) if (layers.size + this.#blanket.size > 2) this.#touch(id);
  }

  apiFor(owner: Scope): ModContent<unknown, T> {
    const idOf = (name: string): string => {
      if (typeof name !== 'string') throw new TypeError(`An id in ${this.#name} is text, not ${typeof name}.`);
      return this.#adder(`${owner.id}:${name}`) ? `${owner.id}:${name}` : name.replace(/^base:/, '');
    };
    return {
      get: (name) => this.get(idOf(name)),
      resolve: (name) => this.resolve(idOf(name)),
      all: () => this.all(),
      ownerOf: (name, field) => this.ownerOf(idOf(name), field),
      changesTo: (name) => this.changesTo(idOf(name)),
      add: (name, entry) => this.#add(owner, owner.bundle.classic ? String(name) : owner.idOf(name), entry),
      modify: (name, patch) => this.#modify(owner, idOf(name), patch),
      modifyAll: (patch) =>
        undoOf(this.#blanket.add(owner, { does: 'modify', fields: assertFunction(patch) as never })),
      remove: (name) => undoOf(this.#layersOf(idOf(name)).add(owner, { does: 'remove', fields: {} })),
    };
  }

  conflicts(): Conflict[] {
    return [...this.#layers].flatMap(([id, layers]) => {
      const adders = layers.items.filter(({ does, owner }) => does === 'add' && !owner.bundle.base);
      const rivals = conflictsAmong(adders.map(({ owner }) => [`${this.#name} ${id}`, owner.id]));
      if (rivals.length > 0 || layers.size + this.#blanket.size < 3) return rivals;
      const removers = layers.items.filter(({ does }) => does === 'remove');
      const changers = layers.items.filter(({ does }) => does === 'modify');
      const claims = [
        ...(this.#find(id)?.patches ?? []).flatMap(({ owner, fields }) =>
          pathsIn(fields).map((path) => ({ owner, path })),
        ),
        ...(removers.length && changers.length ? [...changers, ...removers] : []).map(({ owner }) => ({
          owner,
          path: 'removed',
        })),
      ];
      const foreign = claims.filter(({ owner }) => owner !== this.#adder(id)?.owner);
      return conflictsAmong(foreign.map(({ owner, path }) => [`${this.#name} ${id}: ${path}`, owner.id]));
    });
  }

  warnings(): Problem[] {
    return [...this.#layers].flatMap(([id, layers]) => {
      // Changing the content of a mod that is absent is how one mod supports another without needing it.
      const expected = !id.includes(':') || this.#stage.scopes.has(id.slice(0, id.indexOf(':')));
      if (!expected || this.#adder(id)) return [];
      const message = `changes "${id}" in ${this.#name}, which does not exist.${didYouMean(
        id,
        this.all().map((entry) => entry.id),
      )}`;
      return layers.items.map(({ owner }) => owner.warning('unknown-content', message));
    });
  }

  #add(owner: Scope, id: string, entry: unknown): string {
    if (this.#adder(id) && !owner.bundle.classic) throw new Error(`"${id}" is added to ${this.#name} twice.`);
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
      const { loading, preview } = this.#stage;
      const earlier: Sight = ({ via }) => !loading || (via !== undefined && via.rank <= loading.rank);
      if (typeof patch !== 'function' && !preview && !this.#isComputed(id)) this.#derive(id, earlier, false);
    } catch (error) {
      undo();
      throw error;
    }
    return undo;
  }

  #isComputed(id: string): boolean {
    return this.#blanket.size > 0 || this.#layersOf(id).items.some(({ fields }) => typeof fields === 'function');
  }

  #adder(id: string): Held<Layer> | undefined {
    return this.#layers.get(id)?.items.findLast(({ does }) => does === 'add');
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
    const { loading, computing } = this.#stage;
    if (loading || computing) return this.#derive(id, this.#stage.look(), !computing);
    if (this.#stale.size > 0 && this.#stale.has(id)) this.#update(id);
    return this.#derived.get(id);
  }

  #update(id: string): void {
    const derived = this.#derive(id, undefined, true);
    // Only now: an entry whose layer has failed must fail again, and not come back as it was before.
    this.#stale.delete(id);
    if (derived) this.#derived.set(id, derived);
    else this.#derived.delete(id);
    if (this.#layers.get(id)?.size === 0) this.#layers.delete(id);
  }

  #derive(id: string, sees: Sight | undefined, computed: boolean): Derived<T> | undefined {
    const all = [...(this.#layers.get(id)?.items ?? []), ...this.#blanket.items];
    const layers = sinceReplaced((sees ? all.filter(({ holding }) => sees(holding)) : all).sort(compare));
    const added = layers.find(({ does }) => does === 'add');
    if (!added || layers.some(({ does }) => does === 'remove')) return undefined;

    let merged = added.fields as Fields;
    const derived: Derived<T> = { entry: this.#parse(id, merged), added, patches: [] };
    for (const { does, owner, fields: given } of layers) {
      if (does !== 'modify') continue;
      const fields = typeof given !== 'function' ? given : computed && this.#compute(owner, given, derived.entry);
      if (!fields) continue;
      merged = overlay(merged, fields);
      derived.entry = this.#parse(id, merged, owner);
      derived.patches.push({ owner, fields });
    }
    return derived;
  }

  #compute(owner: Scope, patch: (entry: unknown) => unknown, entry: Entry<T>): Fields | undefined {
    const computing = { looked: false };
    this.#stage.computing = computing;
    try {
      return owner.call(() => {
        const changes = patch(entry);
        if (changes === undefined || changes === null || changes === false) return undefined;
        // `{ ...entry, cost: 1 }` is a natural thing to return.
        const { id: _, ...fields } = this.#adopt(owner, entry.id, changes);
        return fields;
      });
    } finally {
      this.#stage.computing = undefined;
      if (computing.looked) this.#curious.add(entry.id);
    }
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
    const error = new TypeError(`"${id}" in ${this.#name} is not valid: ${fault}${fault.endsWith('?') ? '' : '.'}`);
    return owner ? this.#stage.blame.accuse(owner.id, error) : error;
  }
}

/** A classic script may add an id again, which replaces the entry and all that had been done to it. */
function sinceReplaced(layers: Held<Layer>[]): Held<Layer>[] {
  const adds = ({ does }: Layer): boolean => does === 'add';
  const last = layers.findLastIndex(adds);
  return last > layers.findIndex(adds) ? layers.slice(last) : layers;
}
