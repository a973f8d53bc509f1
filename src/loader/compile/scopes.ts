import type { AnyNode } from 'acorn';
import { childrenOf } from '../classic-syntax.js';

const BLOCKS = /^(Program|BlockStatement|StaticBlock|SwitchStatement|For(In|Of)?Statement)$/;
const OTHER_SCOPES = /^(CatchClause|ClassExpression|WithStatement)$/;

export function isFunction(node: AnyNode): node is Extract<AnyNode, { params: unknown }> {
  return 'params' in node;
}

/** Where a script declares its names, and which of its identifiers are uses of a variable. */
export class Scopes {
  readonly #parents = new Map<AnyNode, AnyNode>();
  /** The scope that each node lies in. A chain of calls can be of any depth, so no search may go parent by parent. */
  readonly #homes = new Map<AnyNode, AnyNode | undefined>();
  readonly #strict = new Set<AnyNode>();
  /** For each scope, its names, and whether each may be declared again by `var`. */
  readonly #names = new Map<AnyNode, Map<string, boolean>>();
  readonly #bindings = new Set<AnyNode>();

  /** `nodes` are all of a tree's, outermost first. */
  constructor(nodes: AnyNode[]) {
    for (const node of nodes) {
      const isScope = isFunction(node) || BLOCKS.test(node.type) || OTHER_SCOPES.test(node.type);
      const home = isScope ? node : this.#homes.get(node);
      const strict = this.#strict.has(node) || beginsStrictMode(node);
      for (const child of childrenOf(node)) {
        this.#parents.set(child, node);
        this.#homes.set(child, home);
        if (strict) this.#strict.add(child);
      }
      this.#read(node);
    }
  }

  parentOf(node: AnyNode): AnyNode | undefined {
    return this.#parents.get(node);
  }

  /** The scopes around a node, innermost first. */
  around(node: AnyNode): AnyNode[] {
    const outer: AnyNode[] = [];
    for (let at = this.#homes.get(node); at; at = this.#homes.get(at)) outer.push(at);
    return outer;
  }

  declares(scope: AnyNode, name: string): boolean {
    return this.#names.get(scope)?.has(name) ?? false;
  }

  /** Whether `var` would clash with the scope's own declaration of the name. */
  reserves(scope: AnyNode, name: string): boolean {
    return this.#names.get(scope)?.get(name) === false;
  }

  isBinding(node: AnyNode): boolean {
    return this.#bindings.has(node);
  }

  /** Whether an identifier names a property or a label, and so no variable. */
  isLabel(node: AnyNode): boolean {
    const parent = this.#parents.get(node);
    if (!parent || ('computed' in parent && parent.computed)) return false;
    return ['property', 'key', 'label', 'meta'].some((field) => Reflect.get(parent, field) === node);
  }

  isStrict(node: AnyNode): boolean {
    return this.#strict.has(node);
  }

  #read(node: AnyNode): void {
    const block = (): AnyNode | undefined => this.around(node).find(({ type }) => BLOCKS.test(type));
    if (node.type === 'VariableDeclaration') {
      const hoisted = node.kind === 'var';
      const scope = hoisted ? this.around(node).find((at) => isFunction(at) || at.type === 'Program') : block();
      for (const { id } of node.declarations) this.#bind(id, scope, hoisted);
    }
    if (node.type === 'CatchClause') this.#bind(node.param, node, true);
    if (isFunction(node)) for (const parameter of node.params) this.#bind(parameter, node, false);
    if (node.type === 'FunctionDeclaration' || node.type === 'ClassDeclaration') this.#bind(node.id, block(), false);
    if (node.type === 'FunctionExpression' || node.type === 'ClassExpression') this.#bind(node.id, node, true);
  }

  #bind(pattern: AnyNode | null | undefined, scope: AnyNode | undefined, hoisted: boolean): void {
    if (!pattern || !scope) return;
    if (pattern.type === 'Identifier') {
      this.#bindings.add(pattern);
      this.#names.set(scope, (this.#names.get(scope) ?? new Map()).set(pattern.name, hoisted));
    }
    for (const part of partsOf(pattern)) this.#bind(part, scope, hoisted);
  }
}

function beginsStrictMode(node: AnyNode): boolean {
  const body = isFunction(node) ? node.body : node;
  const lines = body.type === 'Program' || body.type === 'BlockStatement' ? body.body : [];
  return node.type === 'ClassBody' || lines.some((line) => 'directive' in line && line.directive === 'use strict');
}

function partsOf(pattern: AnyNode): (AnyNode | null)[] {
  switch (pattern.type) {
    case 'ObjectPattern':
      return pattern.properties;
    case 'ArrayPattern':
      return pattern.elements;
    case 'Property':
      return [pattern.value];
    case 'AssignmentPattern':
      return [pattern.left];
    case 'RestElement':
      return [pattern.argument];
    default:
      return [];
  }
}
