import type { Schema } from './declarations.js';

export type Checked<T> = { value: T; fault?: undefined } | { fault: string };

/** Checks a value against a schema. A fault names each wrong field. */
export function check<T>(schema: Schema<unknown, T>, value: unknown): Checked<T> {
  const result = schema['~standard'].validate(value);
  if (result instanceof Promise) throw new TypeError('Schemas must be synchronous.');
  if (!result.issues) return result;
  const faults = result.issues.slice(0, 5).map(({ path = [], message }) => {
    const field = path.map((step) => String(typeof step === 'object' ? step.key : step)).join('.');
    return field ? `${field}: ${message}` : message;
  });
  return { fault: faults.join('; ') };
}
