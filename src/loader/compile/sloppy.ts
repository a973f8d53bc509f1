// The sandbox knows only strict mode and frozen built-ins. This rewrites what a classic script does otherwise.
import type { AnyNode, AssignmentExpression, ChainExpression, Identifier, MemberExpression } from 'acorn';
import type MagicString from 'magic-string';
import { unicodeEscape } from '../../kernel/unicode-escape.js';
import { memberOf, variableOf } from '../classic-syntax.js';
import { REJECTED } from './evade.js';
import { isFunction, Scopes } from './scopes.js';

/** Names that only sloppy mode allows a variable. */
const RESERVED = /^(implements|interface|let|package|private|protected|public|static|yield)$/;
const BUILT_IN = /^(Array|Boolean|Date|Function|JSON|Map|Math|Number|Object|RegExp|Set|String)$/;

/**
 * What the rewritten code calls, declared where `this` is the script's global object. They are calls, since a line that
 * began with a bracket would join the one before. What a script adds to a built-in is kept beside it, for that script.
 */
export const SLOPPY_SUPPORT = `
var _$this = (given) => given ?? this,
  _$with = (objects, name, get, set) =>
    objects.find((object) => name in object) ?? Object.defineProperty({}, name, { get, set }),
  _$own = (object, name) => {
    let holder = Object(object);
    while (holder && !Object.hasOwn(holder, name)) holder = Object.getPrototypeOf(holder);
    const fixed = holder && holder !== object && Object.isFrozen(holder) && Object.isExtensible(object);
    return fixed ? Object.defineProperty(object, name, { value: object[name], writable: true, configurable: true }) : object;
  },
  _$additions = new Map(),
  _$beside = (builtIn) => _$additions.get(builtIn) ?? _$additions.set(builtIn, {}).get(builtIn),
  _$extended = (value, name) => {
    for (let at = Object(value); at && !(name in at); at = Object.getPrototypeOf(at)) {
      const added = _$additions.get(at)?.[name];
      if (added !== undefined) return { [name]: typeof added === "function" ? added.bind(value) : added };
    }
    return value;
  };`.replace(/\n */g, ' ');

export function renamed(name: string): string {
  return RESERVED.test(name) ? `${name}$` : name;
}

/** `nodes` are all of the script's, outermost first, so that what is put around each one nests. */
export function rewriteSloppy(code: MagicString, nodes: AnyNode[]): void {
  const rewriter = new Rewriter(code, nodes);
  // In the order of the text, since `code` walks from its last edit to the next.
  for (const node of nodes.toSorted((a, b) => a.start - b.start)) rewriter.visit(node);
}

class Rewriter {
  readonly #code: MagicString;
  readonly #scopes: Scopes;
  /** The members that the script gives to built-ins. */
  readonly #added: Set<string | undefined>;
  readonly #named = new Set<AnyNode>();
  /** The links that a `?.` may skip. A call around part of such a chain would keep it from ending early. */
  readonly #skippable = new Set<AnyNode>();
  /** Parameters whose name a later one takes. */
  readonly #hidden = new Set<AnyNode>();

  constructor(code: MagicString, nodes: AnyNode[]) {
    this.#code = code;
    this.#scopes = new Scopes(nodes);
    const targets = nodes.flatMap((node) => (node.type === 'AssignmentExpression' ? node.left : []));
    this.#added = new Set(targets.flatMap((target) => (this.#isOfBuiltIn(target) && memberOf(target)) || []));
  }

  visit(node: AnyNode): void {
    const code = this.#code;
    const { start, end } = node;
    if (isFunction(node)) this.#parameters(node.params);
    if (node.type === 'Identifier') this.#variable(node);
    else if (node.type === 'ChainExpression') this.#chain(node);
    else if (node.type === 'MemberExpression') this.#member(node);
    else if (node.type === 'AssignmentExpression') this.#allowOverride(node);
    else if (node.type === 'FunctionDeclaration') this.#hoist(node);
    // Or `new` would take a call that is put in below for its own.
    else if (node.type === 'NewExpression' && this.#mayChange(node.callee)) this.#wrap(node.callee, '(', ')');
    else if (node.type === 'ThisExpression' && !this.#scopes.isStrict(node)) this.#wrap(node, '_$this(', ')');
    else if (node.type === 'WithStatement') {
      code.update(start, start + 'with'.length, `{ const _$${start} = Object`);
      this.#wrap(node.body, ';', '}');
    } else if (node.type === 'UnaryExpression' && node.operator === 'delete' && node.argument.type === 'Identifier') {
      code.update(start, start + 'delete'.length, '!');
      if (this.#isDeclared(node.argument)) this.#wrap(node.argument, '[', ']');
      else this.#wrap(node.argument, '(', ' = undefined)');
    } else if (node.type === 'Literal' && !node.regex && /^0\d|\\(0\d|[1-9])/.test(code.original.slice(start, end))) {
      code.update(start, end, JSON.stringify(node.value).replace(REJECTED, unicodeEscape));
    }
  }

  #wrap({ start, end }: AnyNode, before: string, after: string): void {
    this.#code.appendRight(start, before).prependLeft(end, after);
  }

  /** Makes a node the first argument of a call. A node's range leaves out the brackets that `(a, b)` needs. */
  #pass(node: AnyNode, helper: string, name: string): void {
    this.#wrap(node, `${helper}((`, `), "${name}")`);
  }

  #parameters(all: AnyNode[]): void {
    const last = new Map(all.map((parameter) => [variableOf(parameter), parameter]));
    for (const parameter of all) if (last.get(variableOf(parameter)) !== parameter) this.#hidden.add(parameter);
  }

  #chain({ expression }: ChainExpression): void {
    const links = [];
    let link: AnyNode = expression;
    while (link.type === 'MemberExpression' || link.type === 'CallExpression') {
      links.push(link);
      link = link.type === 'CallExpression' ? link.callee : link.object;
    }
    for (const outer of links.slice(0, links.findLastIndex(({ optional }) => optional) + 1)) this.#skippable.add(outer);
  }

  #mayChange(callee: AnyNode): boolean {
    return callee.type !== 'Identifier' || this.#withsAround(callee).length > 0;
  }

  #isDeclared(variable: Identifier): boolean {
    return this.#scopes.around(variable).some((scope) => this.#scopes.declares(scope, variable.name));
  }

  #variable(node: Identifier): void {
    const scopes = this.#scopes;
    const { name, start } = node;
    const parent = scopes.parentOf(node);
    if (!parent || scopes.isLabel(node)) return;
    const objects = this.#withsAround(node);
    const property = parent.type === 'AssignmentPattern' ? scopes.parentOf(parent) : parent;
    const short = property?.type === 'Property' && property.shorthand && property.start === start;
    if (short && (objects.length > 0 || RESERVED.test(name))) this.#code.appendLeft(start, `${name}: `);
    if (objects.length > 0) {
      const own = renamed(name);
      const asked = parent.type === 'UnaryExpression' && parent.operator === 'typeof';
      const guard = asked ? `typeof ${own} === "undefined" ? undefined : ` : '';
      this.#wrap(node, `_$with([${objects}], "${name}", () => ${guard}`, `, (_$) => ${own} = _$).${name}`);
    }
    if (this.#hidden.has(node)) this.#wrap(node, '', `$${start}`);
    else if (RESERVED.test(name)) this.#wrap(node, '', '$');
  }

  /** The variables that hold the objects in which a name is looked for first, innermost first. */
  #withsAround(node: Identifier): string[] {
    if (this.#scopes.isBinding(node) || /^(arguments|eval|undefined)$/.test(node.name)) return [];
    const objects: string[] = [];
    for (const outer of this.#scopes.around(node)) {
      if (this.#scopes.declares(outer, node.name)) break;
      if (outer.type === 'WithStatement' && node.start >= outer.body.start) objects.push(`_$${outer.start}`);
    }
    return objects;
  }

  /** A function that is declared in a block can be called after the block too. */
  #hoist(node: Extract<AnyNode, { type: 'FunctionDeclaration' }>): void {
    const scopes = this.#scopes;
    const around = scopes.around(node);
    const holder = around.find(isFunction)?.body ?? around.at(-1);
    const bare = scopes.parentOf(node)?.type === 'IfStatement';
    if (!node.id || !holder || (around[0] === holder && !bare) || scopes.isStrict(node)) return;
    const { name } = node.id;
    const between = around.slice(1, around.indexOf(holder) + 2);
    if (bare) this.#wrap(node, '{', '}');
    if (node.async || node.generator || (!bare && between.some((scope) => scopes.reserves(scope, name)))) return;
    const [own, setter] = [renamed(name), `_$${node.start}`];
    const top = holder.type === 'Program' ? 0 : holder.start + 1;
    this.#code.appendLeft(top, `var ${own}, ${setter} = (_$) => ${own} = _$;`);
    this.#wrap(node, '', `${setter}(${own});`);
  }

  #member(node: MemberExpression): void {
    const name = memberOf(node);
    if (name === 'callee' && variableOf(node.object) === 'arguments') this.#callee(node);
    if (!name || !this.#added.has(name)) return;
    const parent = this.#scopes.parentOf(node);
    const assigned = parent?.type === 'AssignmentExpression' && parent.left === node;
    const called = parent?.type === 'CallExpression' && parent.callee === node;
    const wrappable = node.object.type !== 'Super' && !this.#skippable.has(node);
    if (assigned && this.#isOfBuiltIn(node)) this.#wrap(node.object, '_$beside(', ')');
    else if (wrappable && (called || this.#isOfBuiltIn(node))) this.#pass(node.object, '_$extended', name);
  }

  /** Such as `Math.clamp` or `String.prototype.title`. */
  #isOfBuiltIn(member: AnyNode): boolean {
    if (member.type !== 'MemberExpression') return false;
    const { object } = member;
    const root = object.type === 'MemberExpression' && memberOf(object) === 'prototype' ? object.object : object;
    return root.type === 'Identifier' && BUILT_IN.test(root.name) && !this.#isDeclared(root);
  }

  #callee(node: MemberExpression): void {
    const code = this.#code;
    const owner = this.#scopes.around(node).find((at) => isFunction(at) && at.type !== 'ArrowFunctionExpression');
    if (!owner || !isFunction(owner) || !code.original.startsWith('function', owner.start) || owner.generator) return;
    const name = owner.id ? renamed(owner.id.name) : `_$${owner.start}`;
    if (!owner.id && !this.#named.has(owner)) code.appendLeft(owner.start + 'function'.length, ` ${name}`);
    this.#named.add(owner);
    code.update(node.start, node.end, name);
  }

  /** With the built-ins frozen, `Dog.prototype.constructor = Dog` throws unless the object has that property already. */
  #allowOverride({ left }: AssignmentExpression): void {
    const name = memberOf(left) ?? '';
    if (left.type !== 'MemberExpression' || left.object.type === 'Super' || this.#isOfBuiltIn(left)) return;
    if (name === '__proto__' || !(name in Error.prototype)) return;
    this.#pass(left.object, '_$own', name);
  }
}
