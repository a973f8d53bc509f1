import type * as acorn from 'acorn';
import type { AnyNode, Node } from 'acorn';
import { callGlue } from './glue.js';
import { Heap } from './heap.js';
import { onlyText, type Text, type Thing, thingsIn, UNKNOWN, type Value } from './values.js';
import { Variables } from './variables.js';

const MOST_PASSES = 40;

/**
 * Works out what the expressions of a program may stand for, without running it and whatever their order. That is how
 * `mod` is followed through parameters, aliases, destructuring and fields.
 */
export class Flow {
  readonly heap = new Heap();
  readonly #globals = new Variables();
  readonly #texts = new Map<Node, Text>();

  /** `enter` gets the program's value and its `module`, and makes the calls that a host would. False when it gave up. */
  follow(program: AnyNode, enter: (value: Value[], module: Thing) => void): boolean {
    const { heap } = this;
    const module = heap.thingAt({ type: 'Module', start: 0, end: 0 });
    this.#globals.declare('module').add(module);
    this.#evaluate(program, this.#globals);
    heap.stage = 'spreading';
    for (let pass = 0; pass < MOST_PASSES; pass++) {
      heap.beginPass();
      enter(this.#evaluate(program, this.#globals), module);
      if (heap.grew) continue;
      if (heap.stage !== 'spreading') return true;
      heap.stage = 'closing';
    }
    return false;
  }

  /** `probed` is set where the code only asks whether the value is there. */
  #evaluate(node: AnyNode | null | undefined, scope: Variables, probed = false): Value[] {
    const { heap } = this;
    if (!node) return [];
    switch (node.type) {
      case 'Literal':
        if (typeof node.value === 'string') return [this.#textAt(node, node.value)];
        return node.value === null ? [] : [UNKNOWN];
      case 'TemplateLiteral':
        if (node.expressions.length === 0) return [this.#textAt(node, node.quasis[0]?.value.cooked ?? '')];
        return this.#children(node, scope);
      case 'Identifier':
        return heap.orUnknown(scope.find(node.name));
      case 'ThisExpression':
        return heap.orUnknown(scope.find('this'));
      case 'ChainExpression':
        return this.#evaluate(node.expression, scope, probed);
      case 'MemberExpression': {
        const owners = this.#evaluate(node.object, scope, node.optional);
        return heap.read(owners, this.#nameOf(node.property, node.computed, scope), node.property, probed);
      }
      case 'CallExpression':
      case 'NewExpression':
        return this.#call(node, scope);
      case 'ObjectExpression':
        return [this.#object(node, scope)];
      case 'ArrayExpression': {
        const list = heap.thingAt(node);
        for (const item of node.elements) heap.add(list.items, this.#evaluate(item, scope));
        return [list];
      }
      case 'SpreadElement':
        return heap.itemsOf(this.#evaluate(node.argument, scope));
      case 'ArrowFunctionExpression':
      case 'FunctionExpression':
        return [this.#function(node, scope)];
      case 'ClassExpression':
        return [this.#class(node, scope)];
      case 'FunctionDeclaration':
        this.#bind(node.id, [this.#function(node, scope)], scope, scope);
        return [];
      case 'ClassDeclaration':
        this.#bind(node.id, [this.#class(node, scope)], scope, scope);
        return [];
      case 'VariableDeclaration':
        this.#declare(node, [], scope);
        return [];
      case 'AssignmentExpression': {
        const values = this.#evaluate(node.right, scope);
        this.#bind(node.left, node.operator === '+=' ? [UNKNOWN] : values, scope);
        return values;
      }
      case 'LogicalExpression': {
        const left = this.#evaluate(node.left, scope, true);
        return [...(node.operator === '&&' ? [] : left), ...this.#evaluate(node.right, scope, probed)];
      }
      case 'IfStatement':
      case 'ConditionalExpression':
        this.#evaluate(node.test, scope, true);
        return [...this.#evaluate(node.consequent, scope), ...this.#evaluate(node.alternate, scope)];
      case 'UnaryExpression':
        this.#evaluate(node.argument, scope, node.operator === 'typeof' || node.operator === '!');
        return node.operator === 'void' ? [] : [UNKNOWN];
      case 'SequenceExpression':
        return node.expressions.map((part) => this.#evaluate(part, scope)).at(-1) ?? [];
      case 'AwaitExpression':
        return this.#evaluate(node.argument, scope);
      case 'ReturnStatement':
        heap.add(scope.outermost.owner?.result ?? new Set(), this.#evaluate(node.argument, scope));
        return [];
      case 'ForOfStatement':
      case 'ForInStatement': {
        const inner = scope.within(node);
        const subject = this.#evaluate(node.right, scope);
        const items = node.type === 'ForOfStatement' ? heap.itemsOf(subject) : [UNKNOWN];
        if (node.left.type === 'VariableDeclaration') this.#declare(node.left, items, inner);
        else this.#bind(node.left, items, inner);
        return this.#evaluate(node.body, inner);
      }
      case 'CatchClause':
        this.#bind(node.param, [UNKNOWN], scope, scope.within(node));
        return this.#evaluate(node.body, scope.within(node));
      case 'BlockStatement':
      case 'ForStatement':
      case 'SwitchStatement':
        return this.#children(node, scope.within(node));
      default:
        return this.#children(node, scope);
    }
  }

  #children(node: AnyNode, scope: Variables): Value[] {
    for (const child of Object.values(node).flat()) if (child?.type) this.#evaluate(child, scope);
    return [UNKNOWN];
  }

  #textAt(node: Node, text: string): Text {
    const value = this.#texts.get(node) ?? { type: 'text', text, node };
    this.#texts.set(node, value);
    return value;
  }

  #nameOf(key: AnyNode, computed: boolean, scope: Variables): string | undefined {
    if (key.type === 'Literal') return String(key.value);
    if (computed) return onlyText(this.#evaluate(key, scope))?.text;
    return key.type === 'PrivateIdentifier' ? `#${key.name}` : (key as acorn.Identifier).name;
  }

  #call(node: acorn.CallExpression | acorn.NewExpression, scope: Variables): Value[] {
    const { heap } = this;
    const { callee } = node;
    const args = node.arguments.map((arg) => this.#evaluate(arg, scope));
    const spread = node.arguments.findIndex(({ type }) => type === 'SpreadElement');
    if (spread >= 0) args.fill([UNKNOWN], spread);
    const glued = node.type === 'CallExpression' && callGlue(heap, node, args);
    if (glued) return glued;
    const optional = node.type === 'CallExpression' && node.optional;
    if (callee.type !== 'MemberExpression') return heap.call(this.#evaluate(callee, scope, optional), args, node);
    const owners = this.#evaluate(callee.object, scope, callee.optional);
    const method = this.#nameOf(callee.property, callee.computed, scope);
    heap.visit(owners, method, args[0] ?? [], node);
    if (method === 'push') for (const list of thingsIn(owners)) heap.add(list.items, args.flat());
    return heap.call(heap.read(owners, method, callee.property, optional), args, node);
  }

  #object(node: acorn.ObjectExpression, scope: Variables): Thing {
    const { heap } = this;
    const thing = heap.thingAt(node);
    for (const property of node.properties) {
      if (property.type === 'SpreadElement') heap.spread(thing, this.#evaluate(property.argument, scope));
      else {
        const values = this.#evaluate(property.value, scope);
        const name = this.#nameOf(property.key, property.computed, scope);
        heap.write(thing, name, property.key, property.kind === 'init' ? values : [UNKNOWN]);
      }
    }
    return thing;
  }

  #function(node: acorn.Function & AnyNode, outer: Variables, self: Value = UNKNOWN): Thing {
    const { heap } = this;
    const thing = heap.thingAt(node);
    const scope = outer.within(node, thing);
    if (node.type !== 'ArrowFunctionExpression') heap.add(scope.declare('this'), [self]);
    for (const [index, parameter] of node.params.entries()) {
      thing.parameters[index] ??= new Set();
      this.#bind(parameter, heap.orUnknown(thing.parameters[index]), scope, scope);
    }
    const values = this.#evaluate(node.body, scope);
    if (node.expression) heap.add(thing.result, values);
    return thing;
  }

  #class(node: acorn.Class & AnyNode, outer: Variables): Thing {
    const { heap } = this;
    const [maker, instance] = [heap.thingAt(node), heap.thingAt(node.body)];
    const scope = outer.within(node);
    heap.add(maker.result, [instance]);
    heap.add(scope.declare('this'), [instance]);
    for (const member of node.body.body) {
      if (member.type === 'StaticBlock') continue;
      const home = member.static ? maker : instance;
      const method = member.type === 'MethodDefinition' ? this.#function(member.value, scope, home) : undefined;
      const kind = member.type === 'MethodDefinition' && member.kind;
      if (method && kind === 'constructor') maker.parameters = method.parameters;
      const values = method ? (kind === 'get' ? method.result : [method]) : this.#evaluate(member.value, scope);
      heap.write(home, this.#nameOf(member.key, member.computed, scope), member.key, values);
    }
    return maker;
  }

  #declare({ kind, declarations }: acorn.VariableDeclaration, given: Value[], scope: Variables): void {
    for (const { id, init } of declarations) {
      this.#bind(id, init ? this.#evaluate(init, scope) : given, scope, kind === 'var' ? scope.outermost : scope);
    }
  }

  /** Gives values to a pattern. Its variables are declared in `home`; without one, this is an assignment. */
  #bind(pattern: AnyNode | null | undefined, values: Value[], scope: Variables, home?: Variables): void {
    const { heap } = this;
    switch (pattern?.type) {
      case 'Identifier':
        heap.add(home?.declare(pattern.name) ?? scope.find(pattern.name) ?? new Set(), values);
        break;
      case 'AssignmentPattern':
        this.#bind(pattern.left, [...values, ...this.#evaluate(pattern.right, scope)], scope, home);
        break;
      case 'RestElement':
        this.#bind(pattern.argument, [UNKNOWN], scope, home);
        break;
      case 'ArrayPattern':
        for (const element of pattern.elements) this.#bind(element, [UNKNOWN], scope, home);
        break;
      case 'ObjectPattern':
        for (const property of pattern.properties) {
          if (property.type === 'RestElement') this.#bind(property, [], scope, home);
          else {
            const { key, computed, value } = property;
            const read = heap.read(values, this.#nameOf(key, computed, scope), key, value.type === 'AssignmentPattern');
            this.#bind(value, read, scope, home);
          }
        }
        break;
      case 'MemberExpression': {
        const owners = this.#evaluate(pattern.object, scope);
        const name = this.#nameOf(pattern.property, pattern.computed, scope);
        heap.read(owners, name, pattern.property, true);
        for (const owner of thingsIn(owners)) heap.write(owner, name, pattern.property, values);
      }
    }
  }
}
