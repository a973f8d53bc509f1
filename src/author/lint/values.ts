import type { Node } from 'acorn';

/** Something that an expression may stand for, as far as reading tells. */
export type Value = { type: 'unknown' } | Api | Text | Thing;

/** `mod`, or something reached from it: `mod.content.finds` is `['content', 'finds']`. */
export interface Api {
  type: 'api';
  path: string[];
}

export interface Text {
  type: 'text';
  text: string;
  node: Node;
}

/** All the objects, lists, functions or classes that one piece of source makes. */
export interface Thing {
  type: 'thing';
  node: Node;
  fields: Map<string, { key: Node; values: Cell }>;
  /** It has fields whose names are not written out. */
  open: boolean;
  items: Cell;
  parameters: Cell[];
  result: Cell;
}

/** Every value that a variable or a field is ever given. */
export type Cell = Set<Value>;

export const UNKNOWN: Value = { type: 'unknown' };

/** Stands in an API's path for a name that is computed. */
export const ANY = '*';

export function newThing(node: Node): Thing {
  return { type: 'thing', node, fields: new Map(), open: false, items: new Set(), parameters: [], result: new Set() };
}

export function thingsIn(values: Iterable<Value>): Thing[] {
  return [...values].filter((value) => value.type === 'thing');
}

export function apisIn(values: Iterable<Value>): Api[] {
  return [...values].filter((value) => value.type === 'api');
}

/** The one text that these values can be. With several, which of them is meant depends on running the code. */
export function onlyText([first, ...others]: Iterable<Value>): Text | undefined {
  if (first?.type !== 'text') return undefined;
  return others.every((other) => other.type === 'text' && other.text === first.text) ? first : undefined;
}

export function fieldOf(values: Iterable<Value>, name: string): Value[] {
  return thingsIn(values).flatMap(({ fields }) => [...(fields.get(name)?.values ?? [])]);
}
