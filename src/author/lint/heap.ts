import type { Node } from 'acorn';
import { ANY, type Api, apisIn, type Cell, newThing, type Thing, thingsIn, UNKNOWN, type Value } from './values.js';

/** A member that is read from `mod` or from a part of it. */
export interface Read {
  from: Api[];
  /** Absent when it is computed. */
  name: string | undefined;
  node: Node;
  /** The code asks whether it is there, or puts it there. */
  probed: boolean;
}

/** A call of a function of the mod API. */
export interface Call {
  callees: Api[];
  args: Value[][];
  node: Node;
}

const MOST_VALUES = 200;
/** That of `mod.content.finds.add`. */
const LONGEST_PATH = 3;
const VISITORS = new Set(['forEach', 'map', 'flatMap']);

/** The values of a program. They only ever grow, so going through the program again and again comes to an end. */
export class Heap {
  /** First only variables are declared. Then values spread. At last, whatever none has reached counts as unknown. */
  stage: 'declaring' | 'spreading' | 'closing' = 'declaring';
  grew = false;
  reads: Read[] = [];
  calls: Call[] = [];
  readonly mod: Api = { type: 'api', path: [] };
  readonly #things = new Map<Node, Thing>();
  readonly #apis = new Map<string, Api>();

  beginPass(): void {
    this.grew = false;
    this.reads = [];
    this.calls = [];
  }

  thingAt(node: Node): Thing {
    const thing = this.#things.get(node) ?? newThing(node);
    this.#things.set(node, thing);
    return thing;
  }

  add(cell: Cell, values: Iterable<Value>): void {
    if (this.stage === 'declaring') return;
    const before = cell.size;
    for (const value of values) cell.add(cell.size < MOST_VALUES || cell.has(value) ? value : UNKNOWN);
    this.grew ||= cell.size > before;
  }

  orUnknown(cell: Cell | undefined): Value[] {
    if (cell?.size) return [...cell];
    return this.stage === 'closing' ? [UNKNOWN] : [];
  }

  write(thing: Thing, name: string | undefined, key: Node, values: Iterable<Value>): void {
    if (this.stage === 'declaring') return;
    if (name === undefined) {
      thing.open ||= this.stage === 'closing';
      return;
    }
    const field = thing.fields.get(name) ?? { key, values: new Set() };
    this.grew ||= !thing.fields.has(name);
    thing.fields.set(name, field);
    this.add(field.values, values);
  }

  spread(thing: Thing, sources: Value[]): void {
    for (const source of sources) {
      thing.open ||= source.type !== 'thing' || source.open;
      if (source.type !== 'thing') continue;
      for (const [name, { key, values }] of source.fields) this.write(thing, name, key, values);
    }
  }

  read(owners: Value[], name: string | undefined, node: Node, probed = false): Value[] {
    const from = apisIn(owners);
    if (from.length > 0 && from.length === owners.length) this.reads.push({ from, name, node, probed });
    const values = owners.flatMap((owner) => {
      if (owner.type === 'api') return name === undefined && this.stage !== 'closing' ? [] : this.#step(owner, name);
      return owner.type === 'thing' && name !== undefined ? this.orUnknown(owner.fields.get(name)?.values) : UNKNOWN;
    });
    return [...new Set(values)];
  }

  itemsOf(lists: Value[]): Value[] {
    return [...new Set(lists.flatMap((list) => (list.type === 'thing' ? this.orUnknown(list.items) : UNKNOWN)))];
  }

  call(callees: Value[], args: Value[][], node: Node): Value[] {
    const apis = apisIn(callees);
    if (apis.length > 0) this.calls.push({ callees: apis, args, node });
    const results = callees.flatMap((callee) => {
      if (callee.type !== 'thing') return UNKNOWN;
      for (const [index, cell] of callee.parameters.entries()) this.add(cell, args[index] ?? []);
      return this.orUnknown(callee.result);
    });
    return [...new Set(results)];
  }

  /** `list.forEach(visit)` and its like hand each item to the function. */
  visit(lists: Value[], method: string | undefined, visitors: Value[], node: Node): void {
    if (VISITORS.has(method ?? '')) this.call(thingsIn(visitors), [this.itemsOf(lists)], node);
  }

  #step({ path: from }: Api, name = ANY): Value {
    if (from.length === LONGEST_PATH) return UNKNOWN;
    const path = [...from, name];
    const key = JSON.stringify(path);
    const api = this.#apis.get(key) ?? { type: 'api', path };
    this.#apis.set(key, api);
    return api;
  }
}
