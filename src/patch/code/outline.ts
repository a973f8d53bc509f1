import { type AnyNode, type Options, type Program, parse } from 'acorn';
import { definedBy, keyOf, membersOf, NAMELESS, type Names, pathOf, tableKeyOf } from './names.js';
import type { Script } from './scripts.js';

export type FunctionNode = Extract<AnyNode, { params: unknown }>;
type ClassNode = Extract<AnyNode, { type: 'ClassDeclaration' | 'ClassExpression' }>;
type Role = 'function' | 'method' | 'get' | 'set' | 'constructor';

/** A function or a class: code that can be parsed by itself. */
export interface Part<Node extends FunctionNode | ClassNode = FunctionNode | ClassNode> {
  node: Node;
  parent: Part | undefined;
  names: Names;
  /** What its members belong to, when that is not its name: the `Game` of `var Game = (function () { … })()`. */
  owns: Names;
  role: Role;
  /** Whether it is written in short, as in `{ name() {} }`. Such a node starts at its parameters. */
  isShort: boolean;
  /** Where it starts, with the name of a method. */
  start: number;
  isStrict: boolean;
}

export type Fn = Part<FunctionNode>;

export interface Declaration {
  name: string;
  /** The program, block or other node throughout which the name is known. */
  scope: AnyNode;
  owner: Part | undefined;
}

/** What patches need to know of a script. */
export interface Outline {
  program: Program;
  sourceType: NonNullable<Options['sourceType']>;
  /** Each comes before those inside it. */
  parts: Part[];
  declarations: Declaration[];
}

const MODULE_SYNTAX =
  /(?:^|[;}\n/])[ \t]*(?:import\s*(?:[{*"']|[\w$]+\s*(?:,|from\b))|export\s*(?:[{*]|(?:default|const|let|var|class|function|async)\b))/;

/** Parses a script, or says why it cannot. Only the declarations of `variables` are noted. */
export function outlineOf({ text, isModule }: Script, variables: ReadonlySet<string>): Outline | Error {
  const likelyModule = isModule ?? (/import|export/.test(text) && MODULE_SYNTAX.test(text));
  const attempts = likelyModule ? (['module', 'script'] as const) : (['script', 'module', 'commonjs'] as const);
  let failure: Error | undefined;
  for (const sourceType of attempts) {
    try {
      const program = parse(text, { ecmaVersion: 'latest', sourceType });
      const survey = new Survey(program, variables);
      survey.visit(program);
      return { program, sourceType, parts: survey.parts, declarations: survey.declarations };
    } catch (error) {
      if (!(error instanceof SyntaxError || error instanceof RangeError)) throw error;
      failure ??= error;
    }
  }
  return failure ?? new Error('It was not parsed.');
}

export function isFunction(part: Part): part is Fn {
  return 'params' in part.node;
}

/** The parts that hold a stretch of text, innermost first. */
export function partsAround({ parts }: Outline, start: number, end: number): Part[] {
  let [low, high] = [0, parts.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if ((parts[middle]?.start ?? 0) <= start) low = middle + 1;
    else high = middle;
  }
  const around: Part[] = [];
  for (let part = parts[low - 1]; part; part = part.parent) if (end <= part.node.end) around.push(part);
  return around;
}

/** The `"use strict"` and its like that open a program or a function's body. */
export function directivesOf(body: AnyNode): string[] {
  const found: string[] = [];
  for (const statement of body.type === 'Program' || body.type === 'BlockStatement' ? body.body : []) {
    if (statement.type !== 'ExpressionStatement' || statement.directive === undefined) break;
    found.push(statement.directive);
  }
  return found;
}

/** One walk over a program, which hands names down from where they are written to the functions that get them. */
class Survey {
  readonly parts: Part[] = [];
  readonly declarations: Declaration[] = [];
  #part: Part | undefined;
  #block: AnyNode;
  #body: AnyNode;
  readonly #isStrict: boolean;

  constructor(
    program: Program,
    readonly variables: ReadonlySet<string>,
  ) {
    this.#block = program;
    this.#body = program;
    this.#isStrict = program.sourceType === 'module' || directivesOf(program).includes('use strict');
  }

  visit(node: AnyNode | null | undefined, names: Names = NAMELESS): void {
    switch (node?.type) {
      case undefined:
      case 'Identifier':
      case 'Literal':
      case 'ThisExpression':
        break;
      case 'MemberExpression':
        this.visit(node.object);
        this.visit(node.property);
        break;
      case 'FunctionDeclaration':
      case 'ClassDeclaration':
        this.#declare(node.id, this.#block);
        this.#enter(node, { names });
        break;
      case 'FunctionExpression':
      case 'ArrowFunctionExpression':
      case 'ClassExpression':
        this.#enter(node, { names });
        break;
      case 'VariableDeclaration':
        for (const { id, init } of node.declarations) {
          this.#declare(id, node.kind === 'var' ? this.#body : this.#block);
          this.visit(id);
          this.visit(init, id.type === 'Identifier' ? [id.name] : NAMELESS);
        }
        break;
      case 'ImportDeclaration':
        for (const { local } of node.specifiers) this.#declare(local, this.#block);
        break;
      case 'ExportDefaultDeclaration':
        this.visit(node.declaration, ['default']);
        break;
      case 'AssignmentExpression':
        this.visit(node.left);
        this.visit(node.right, NAMEABLE.has(node.right.type) ? [...pathOf(node.left, this.#self), ...names] : NAMELESS);
        break;
      case 'LogicalExpression':
        this.visit(node.left, names);
        this.visit(node.right, names);
        break;
      case 'ArrayExpression':
        for (const item of node.elements) this.visit(item, item?.type === 'ObjectExpression' ? names : NAMELESS);
        break;
      case 'ObjectExpression': {
        const key = tableKeyOf(node);
        this.#members(node.properties, key === undefined ? names : membersOf(names, key), key !== undefined);
        break;
      }
      case 'CallExpression':
      case 'NewExpression':
        this.#call(node, names);
        break;
      case 'BlockStatement':
      case 'CatchClause':
      case 'ForStatement':
      case 'ForInStatement':
      case 'ForOfStatement':
      case 'SwitchStatement': {
        const outer = this.#block;
        this.#block = node;
        if (node.type === 'CatchClause') this.#declare(node.param, node.body);
        this.#children(node);
        this.#block = outer;
        break;
      }
      default:
        if (node) this.#children(node);
    }
  }

  /** The likely name of `this`: the class, the constructor, or whatever the method belongs to. */
  get #self(): string | undefined {
    let part = this.#part;
    while (part?.node.type === 'ArrowFunctionExpression') part = part.parent;
    return part?.names[0]?.replace(/\.prototype\..*/, '');
  }

  #children(node: AnyNode): void {
    for (const key in node) {
      const child: unknown = node[key as keyof AnyNode];
      if (Array.isArray(child)) for (const item of child) this.visit(item);
      else if (typeof child === 'object' && child !== null && 'type' in child) this.visit(child as AnyNode);
    }
  }

  #call(node: Extract<AnyNode, { arguments: unknown }>, names: Names): void {
    const { callee, arguments: args } = node;
    if ('params' in callee) this.#enter(callee, { owns: names });
    else this.visit(callee);
    for (const [index, argument] of args.entries()) {
      if (!NAMEABLE.has(argument.type)) {
        this.visit(argument);
        continue;
      }
      const defined = index === 2 ? definedBy(node, this.#self) : NAMELESS;
      const isTable = argument.type === 'ObjectExpression' || argument.type === 'ArrayExpression';
      if (defined.length > 0 && argument.type === 'ObjectExpression') this.#members(argument.properties, defined, true);
      // As in `Object.assign(Game.prototype, { … })` and `Game = Base.extend({ … })`.
      else if (isTable) this.visit(argument, index === 0 ? names : pathOf(args[0], this.#self));
      else this.visit(argument, defined);
    }
  }

  /** In a descriptor, `value`, `get` and `set` stand for the member that it describes. */
  #members(members: readonly AnyNode[], owners: Names, isDescriptor = false): void {
    for (const member of members) {
      if (!('key' in member)) {
        this.visit(member);
        continue;
      }
      const { value, start } = member;
      this.visit(member.key);
      if (!value || !NAMEABLE.has(value.type)) {
        this.visit(value);
        continue;
      }
      const key = keyOf(member.key, 'computed' in member && member.computed);
      const kind = 'kind' in member ? member.kind : 'init';
      const onPrototype = member.type === 'MethodDefinition' && !member.static;
      const describes = isDescriptor && (key === 'value' || key === 'get' || key === 'set');
      const names = describes ? owners : membersOf(onPrototype ? membersOf(owners, 'prototype') : owners, key);
      if (!('params' in value)) {
        this.visit(value, names);
        continue;
      }
      const isShort = kind !== 'init' || ('method' in member && member.method);
      const role = describes && key !== 'value' ? key : kind === 'init' ? 'method' : kind;
      this.#enter(value, { names: kind === 'constructor' ? [...owners, ...names] : names, role, isShort, start });
    }
  }

  #enter(node: FunctionNode | ClassNode, given: Partial<Part>): void {
    const [parent, block, body] = [this.#part, this.#block, this.#body];
    const { names = NAMELESS, owns = NAMELESS, role = 'function', isShort = false, start = node.start } = given;
    const isStrict =
      (parent?.isStrict ?? this.#isStrict) || !('params' in node) || directivesOf(node.body).includes('use strict');
    const all = node.id ? [...names, node.id.name] : names;
    this.#part = { node, parent, names: all, owns, role, isShort, start, isStrict };
    this.parts.push(this.#part);
    if ('params' in node) {
      this.#body = node.body;
      for (const parameter of node.params) {
        this.#declare(parameter, node.body);
        this.visit(parameter);
      }
      this.visit(node.body);
    } else {
      this.visit(node.superClass);
      this.#members(node.body.body, all);
    }
    this.#part = parent;
    this.#block = block;
    this.#body = body;
  }

  #declare(pattern: AnyNode | null | undefined, scope: AnyNode): void {
    if (!pattern || this.variables.size === 0) return;
    if (pattern.type === 'Identifier') {
      if (this.variables.has(pattern.name)) this.declarations.push({ name: pattern.name, scope, owner: this.#part });
    } else if (pattern.type === 'ObjectPattern') for (const each of pattern.properties) this.#declare(each, scope);
    else if (pattern.type === 'ArrayPattern') for (const each of pattern.elements) this.#declare(each, scope);
    else if (pattern.type === 'Property') this.#declare(pattern.value, scope);
    else if (pattern.type === 'AssignmentPattern') this.#declare(pattern.left, scope);
    else if (pattern.type === 'RestElement') this.#declare(pattern.argument, scope);
  }
}

/** The expressions that can be or hold a function with a name. Naming the rest would be wasted work. */
const NAMEABLE: ReadonlySet<AnyNode['type']> = new Set([
  'FunctionExpression',
  'ArrowFunctionExpression',
  'ClassExpression',
  'ObjectExpression',
  'ArrayExpression',
  'AssignmentExpression',
  'LogicalExpression',
  'CallExpression',
  'NewExpression',
]);
