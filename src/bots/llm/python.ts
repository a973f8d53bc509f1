import { isRecord } from '../../kernel/data.js';

type Dict = Map<string, unknown>;
const ESCAPES: Record<string, string> = { '\n': '\\n', '\r': '\\r', '\t': '\\t', '\\': '\\\\' };

/** Filters that behave as Python does, for one rendering of this context. Dicts reach them as sorted `Map`s. */
export function pythonFilters(context: unknown): Record<string, (...args: never[]) => unknown> {
  const orders = new Map<string, string[]>();
  const signature = (keys: Iterable<string>): string => JSON.stringify([...keys].sort());
  const remember = <T>(value: T): T => {
    if (isRecord(value)) orders.set(signature(Object.keys(value)), Object.keys(value));
    if (typeof value === 'object' && value !== null) Object.values(value).forEach(remember);
    return value;
  };
  remember(context);

  const entries = (dict: Dict | unknown[] | undefined): [string, unknown][] => {
    // Lua, which the real server is written in, sends an empty dict as an empty list.
    if (dict === undefined || (Array.isArray(dict) && dict.length === 0)) return [];
    if (!(dict instanceof Map)) throw new Error('only a dict has items, keys and values');
    return (orders.get(signature(dict.keys())) ?? [...dict.keys()]).map((key) => [key, dict.get(key)]);
  };
  const repr = (value: unknown): string => {
    if (value === undefined || value === null) return 'None';
    if (typeof value === 'boolean') return value ? 'True' : 'False';
    if (typeof value === 'string') return quoted(value);
    if (Array.isArray(value)) return `[${value.map(repr).join(', ')}]`;
    if (!(value instanceof Map)) return String(value);
    return `{${entries(value)
      .map(([key, inner]) => `${repr(key)}: ${repr(inner)}`)
      .join(', ')}}`;
  };
  const str = (value: unknown): string => (typeof value === 'string' ? value : repr(value));
  const items = (dict: Dict): unknown[] => entries(dict).map(plain);

  return {
    py_str: str,
    py_items: items,
    py_keys: (dict: Dict) => entries(dict).map(([key]) => key),
    py_values: (dict: Dict) => entries(dict).map(([, value]) => plain(value)),
    py_slice: (sequence: string | unknown[], start: number, end?: number) =>
      typeof sequence === 'string' ? [...sequence].slice(start, end).join('') : plain(sequence.slice(start, end)),
    items,
    length: (value: Iterable<unknown> = []) => [...value].length,
    title: (value: unknown = '') =>
      str(value)
        .toLowerCase()
        .replace(/(?<![^-\s({[<])./gu, (first) => first.toUpperCase()),
    string: str,
    from_json: (json: string) => remember(JSON.parse(json)),
    format: (pattern: string, ...values: unknown[]) =>
      pattern.replace(/%(-?)(0?)(\d{0,3})(?:\.(\d\d?))?([sdif%])/g, (_, left, zero, width, digits = 6, kind) => {
        if (kind === '%') return '%';
        const value = values.shift();
        const text =
          kind === 's' ? str(value) : kind === 'f' ? Number(value).toFixed(digits) : `${Math.trunc(Number(value))}`;
        return left ? text.padEnd(Number(width)) : text.padStart(Number(width), zero || ' ');
      }),
  };
}

/** The engine would read a `Map` as an empty dict. */
function plain(value: unknown): unknown {
  if (value instanceof Map) return Object.fromEntries([...value].map(([key, inner]) => [key, plain(inner)]));
  return Array.isArray(value) ? value.map(plain) : (value ?? null);
}

function quoted(text: string): string {
  const quote = text.includes("'") && !text.includes('"') ? '"' : "'";
  const escaped = text.replace(
    /[\\\p{Cc}]/gu,
    (character) => ESCAPES[character] ?? `\\x${character.charCodeAt(0).toString(16).padStart(2, '0')}`,
  );
  return quote + escaped.replaceAll(quote, `\\${quote}`) + quote;
}
