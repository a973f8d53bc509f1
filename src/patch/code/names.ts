import type { AnyNode, CallExpression, NewExpression, ObjectExpression } from 'acorn';

/** Dotted names, such as `Grid.prototype.size`. One function can go by several. */
export type Names = readonly string[];

export const NAMELESS: Names = [];
/** Stands for an object that has no name, so that its members are not taken for plain functions. */
const SOMETHING = '{}';

/** The dotted name that an expression spells. */
export function pathOf(node: AnyNode | undefined, self: string | undefined): Names {
  if (node?.type === 'Identifier') return [node.name];
  if (node?.type === 'ThisExpression') return [self ?? 'this'];
  if (node?.type !== 'MemberExpression') return NAMELESS;
  return membersOf(pathOf(node.object, self), keyOf(node.property, node.computed));
}

export function membersOf(owners: Names, key: string | undefined): Names {
  if (key === undefined) return NAMELESS;
  return owners.length > 0 ? owners.map((owner) => `${owner}.${key}`) : [`${SOMETHING}.${key}`];
}

export function keyOf(key: AnyNode | undefined, computed: boolean): string | undefined {
  if (key?.type === 'Literal') return String(key.value);
  if (key?.type === 'TemplateLiteral' && key.expressions.length === 0) return key.quasis[0]?.value.raw;
  if (key?.type === 'PrivateIdentifier') return `#${key.name}`;
  return key?.type === 'Identifier' && !computed ? key.name : undefined;
}

/** The `y` of `{ key: "y", value: function … }`, as Babel writes a class's methods. */
export function tableKeyOf({ properties: [first, second] }: ObjectExpression): string | undefined {
  if (first?.type !== 'Property' || second?.type !== 'Property' || keyOf(first.key, false) !== 'key') return undefined;
  return /^(value|get|set)$/.test(keyOf(second.key, false) ?? '') ? keyOf(first.value, true) : undefined;
}

/** The member that a call like `Object.defineProperty(owner, "y", …)` gives its third argument to. */
export function definedBy({ arguments: args }: CallExpression | NewExpression, self: string | undefined): Names {
  const [owner, key] = args;
  const isText = key?.type === 'TemplateLiteral' || (key?.type === 'Literal' && typeof key.value === 'string');
  return args.length === 3 && isText ? membersOf(pathOf(owner, self), keyOf(key, true)) : NAMELESS;
}

/** A name without the parts that people leave out or put in at will. */
export function plainName(name: string): string {
  return name.replace(/\.prototype(?=\.)/g, '').replace(/^(window|globalThis|self)\./, '');
}

export function lastPartOf(name: string): string {
  return name.slice(name.lastIndexOf('.') + 1);
}
