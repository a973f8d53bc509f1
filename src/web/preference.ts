import { useState } from 'preact/hooks';

/**
 * A choice that this browser remembers under `key`, as JSON. Give it a `version` in its schema. `atFirst` stands in for
 * what the schema refuses, and where storage is blocked or full a choice lasts as long as the page.
 */
export function usePreference<T>(
  key: string,
  schema: { parse(data: unknown): T },
  atFirst: NoInfer<T>,
): [T, (next: T) => void] {
  const [value, setValue] = useState(() => {
    try {
      return schema.parse(JSON.parse(localStorage.getItem(key) ?? ''));
    } catch {
      return atFirst;
    }
  });
  const keep = (next: T): void => {
    setValue(next);
    try {
      localStorage.setItem(key, JSON.stringify(next));
    } catch {
      // The page has the value all the same.
    }
  };
  return [value, keep];
}
