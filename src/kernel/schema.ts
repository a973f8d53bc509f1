import type { Schema } from './declarations.js';

export type Checked<T> = { value: T; fault?: undefined } | { fault: string };

interface Zod<T> {
  safeParse?(value: unknown, how: { jitless: true }): { success: boolean; data: T };
}

/** Zod writes a parser for each object at its first use. That pays off only after about this many. */
const HOT = 2000;
const uses = new WeakMap<object, number>();

/** Checks a value against a schema. A fault names each wrong field. */
export function check<T>(schema: Schema<unknown, T>, value: unknown): Checked<T> {
  const used = uses.get(schema) ?? 0;
  if (used < HOT) {
    uses.set(schema, used + 1);
    const zod: Zod<T> = schema['~standard'].vendor === 'zod' ? (schema as Zod<T>) : {};
    const parsed = zod.safeParse?.(value, { jitless: true });
    if (parsed?.success) return { value: parsed.data };
  }
  const result = schema['~standard'].validate(value);
  if (result instanceof Promise) throw new TypeError('Schemas must be synchronous.');
  if (!result.issues) return result;
  const faults = result.issues.slice(0, 5).map(({ path = [], message }) => {
    const field = path.map((step) => String(typeof step === 'object' ? step.key : step)).join('.');
    return field ? `${field}: ${message}` : message;
  });
  return { fault: faults.join('; ') };
}
