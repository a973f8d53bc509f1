// Scripts are untyped, so whatever they hand over is read here before the game sees it.
import type { Json } from 'modloom';

export type Fields = Record<string, unknown>;
export type Callback = (...args: unknown[]) => unknown;

export function isObject(value: unknown): value is Fields {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

export function fieldsOf(value: unknown): Fields {
  return isObject(value) ? value : {};
}

/** The texts of a list. One text is a list of one. */
export function textsOf(value: unknown): string[] {
  return (Array.isArray(value) ? [...value] : [value]).filter((one) => typeof one === 'string');
}

/** A copy, as a save would bring it back. */
export function jsonOf(value: unknown): Json {
  return JSON.parse(JSON.stringify(value) ?? 'null');
}

/** A copy that content can hold: data and functions, with no instances of classes and no circles. */
export function plainOf(value: unknown, around: readonly unknown[] = []): unknown {
  if (typeof value !== 'object' || value === null) return value;
  if (around.includes(value)) return undefined;
  const inner = (part: unknown): unknown => plainOf(part, [...around, value]);
  if (Array.isArray(value)) return Array.from(value, inner);
  return mapFields(fieldsOf(value), inner);
}

export function mapFields<T>(fields: Fields, change: (value: unknown, key: string) => T): Record<string, T> {
  return Object.fromEntries(Object.entries(fields).map(([key, value]) => [key, change(value, key)]));
}

export function callbackOf(value: unknown, taker: string): Callback {
  if (typeof value !== 'function') throw new TypeError(`${taker} needs a function, not ${typeof value}.`);
  return value as Callback;
}

export function nameOf(value: unknown): string {
  const name = typeof value === 'string' || typeof value === 'number' ? String(value).trim() : '';
  if (!name) throw new TypeError(`An id or a name must be text, and this is ${JSON.stringify(value)}.`);
  return name;
}

/** What a handler has returned, or `displayOutput` was given, as a reply. */
export function replyOf(value: unknown): { success: boolean; message: string } {
  const { success, message } = isObject(value) ? value : { success: true, message: value };
  const silent = message === undefined || message === null || typeof message === 'boolean';
  return {
    success: success !== false,
    message: silent
      ? ''
      : String(message)
          .replace(/^\s*\n/, '')
          .trimEnd(),
  };
}
