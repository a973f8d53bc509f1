import { isEqual } from 'es-toolkit';
import { isRecord } from '../kernel/data.js';

/** The path to the first place at which two worlds differ. */
export function firstDifference(saved: unknown, replayed: unknown): string[] | undefined {
  if (isEqual(saved, replayed)) return undefined;
  const [a, b] = [saved, replayed].map((value) =>
    isRecord(value) || Array.isArray(value) ? new Map(Object.entries(value)) : undefined,
  );
  for (const key of a && b ? new Set([...a.keys(), ...b.keys()]) : []) {
    const path = firstDifference(a?.get(key), b?.get(key));
    if (path) return [key, ...path];
  }
  return [];
}
