import type { Node } from 'acorn';
import type { Cell, Thing } from './values.js';

/** The variables of one block or function. */
export class Variables {
  readonly #cells = new Map<string, Cell>();
  readonly #inner = new Map<Node, Variables>();
  readonly #outer: Variables | undefined;
  /** The function whose outermost block this is. */
  readonly owner: Thing | undefined;

  constructor(outer?: Variables, owner?: Thing) {
    this.#outer = outer;
    this.owner = owner;
  }

  /** Where a `var` belongs. */
  get outermost(): Variables {
    return this.owner || !this.#outer ? this : this.#outer.outermost;
  }

  within(node: Node, owner?: Thing): Variables {
    const inner = this.#inner.get(node) ?? new Variables(this, owner);
    this.#inner.set(node, inner);
    return inner;
  }

  declare(name: string): Cell {
    const cell = this.#cells.get(name) ?? new Set();
    this.#cells.set(name, cell);
    return cell;
  }

  find(name: string): Cell | undefined {
    return this.#cells.get(name) ?? this.#outer?.find(name);
  }
}
