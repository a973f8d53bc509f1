import { copy, freeze, impurityIn, isRecord, type Json, own } from './data.js';

/**
 * What a message may hold, written as a literal: the name of a type, `[shape]` for a list, two or more words to choose
 * among, or an object of shapes, in which a name that ends in `?` may be left out.
 */
export type Shape = keyof Scalars | readonly [Shape] | Choice | { readonly [field: string]: Shape };

type Choice = readonly [string, string, ...string[]];
type Scalars = { string: string; number: number; integer: number; boolean: boolean; null: null; json: Json };

/** The values that fit a shape. */
export type Shaped<S> = Shape extends S
  ? Json
  : S extends keyof Scalars
    ? Scalars[S]
    : S extends Choice
      ? S[number]
      : S extends readonly [infer Item]
        ? Shaped<Item>[]
        : { -readonly [K in keyof S as K extends `${string}?` ? never : K]: Shaped<S[K]> } & {
            -readonly [K in keyof S as K extends `${infer Name}?` ? Name : never]?: Shaped<S[K]>;
          };

/** A kind of message between the two halves of a mod. */
export interface MessageType<Payload = Json, Reply = Json | undefined> {
  readonly name: string;
  readonly payload: Shape;
  /** Absent when it takes no reply. */
  readonly reply?: Shape | undefined;
  /** For the type checker only. */
  readonly types?: { payload: Payload; reply: Reply };
}

/** The most characters that a payload or a reply may come to as JSON. */
export const LARGEST_MESSAGE = 16 * 1024;

const SCALARS: Record<keyof Scalars, [called: string, fits: (value: unknown) => boolean]> = {
  string: ['text', (value) => typeof value === 'string'],
  number: ['a number', (value) => typeof value === 'number'],
  integer: ['a whole number', Number.isSafeInteger],
  boolean: ['true or false', (value) => typeof value === 'boolean'],
  null: ['null', (value) => value === null],
  json: ['plain data', (value) => value !== undefined],
};

/** Declares a kind of message. Put it in a file that both halves of the mod import. With no `payload`, that is `null`. */
export function message<const Payload extends Shape = 'null', const Reply extends Shape | undefined = undefined>(
  name: string,
  { payload, reply }: { payload?: Payload; reply?: Reply } = {},
): MessageType<Shaped<Payload>, Reply extends Shape ? Shaped<Reply> : undefined> {
  return freeze(readMessageType({ name, payload: payload ?? 'null', reply })) as MessageType<never, never>;
}

/** A checked copy of what a mod has given as a kind of message. */
export function readMessageType(given: unknown): MessageType {
  if (!isRecord(given) || impurityIn(given)) throw new TypeError('Expected a kind of message, as made by message().');
  const { name, payload, reply } = copy(given);
  if (typeof name !== 'string' || !/^\S{1,100}$/.test(name)) {
    throw new TypeError(`${JSON.stringify(name)} cannot name a message: use 1 to 100 characters, with no space.`);
  }
  assertShape(payload, `The payload of "${name}"`);
  if (reply !== undefined) assertShape(reply, `The reply to "${name}"`);
  return { name, payload, reply };
}

/** Why a value cannot be sent in this shape, if it cannot. `what` begins the sentence, which repeats no value. */
export function misfit(shape: Shape, value: unknown, what: string): string | undefined {
  const impurity = impurityIn(value);
  if (impurity) return `${[what, ...impurity.path].join('.')} is ${impurity.found}, not plain data.`;
  if (JSON.stringify(value).length > LARGEST_MESSAGE) return `${what} is over ${LARGEST_MESSAGE / 1024} KB.`;
  return firstMisfit(shape, value, what);
}

function firstMisfit(shape: Shape, value: unknown, path: string): string | undefined {
  if (typeof shape === 'string') {
    const [called, fits] = SCALARS[shape];
    return fits(value) ? undefined : `${path} must be ${called}.`;
  }
  if (Array.isArray(shape)) {
    if (shape.length > 1) return shape.includes(value) ? undefined : `${path} must be one of ${shape.join(', ')}.`;
    if (!Array.isArray(value)) return `${path} must be a list.`;
    return value.map((item, index) => firstMisfit(shape[0], item, `${path}.${index}`)).find(Boolean);
  }
  if (!isRecord(value)) return `${path} must be an object.`;
  const unknown = new Set(Object.keys(value).filter((key) => value[key] !== undefined));
  for (const [written, inner] of Object.entries(shape)) {
    const key = written.replace(/\?$/, '');
    if (!unknown.delete(key) && key !== written) continue;
    const fault = firstMisfit(inner, own(value, key), `${path}.${key}`);
    if (fault) return fault;
  }
  const [stray] = unknown;
  return stray === undefined ? undefined : `${path} has a field "${stray.slice(0, 100)}" that its shape lacks.`;
}

function assertShape(shape: unknown, path: string): asserts shape is Shape {
  if (typeof shape === 'string' && Object.hasOwn(SCALARS, shape)) return;
  if (Array.isArray(shape) && shape.length > 1 && shape.every((word) => typeof word === 'string')) return;
  if (!isRecord(shape) && !(Array.isArray(shape) && shape.length === 1)) {
    const names = Object.keys(SCALARS).map((name) => `'${name}'`);
    throw new TypeError(`${path} is not a shape. Write ${names.join(', ')}, [shape], ['this', 'that'] or an object.`);
  }
  for (const [key, inner] of Object.entries(shape)) assertShape(inner, `${path}.${key}`);
}
