import { isRecord } from '../../kernel/data.js';
import { formatters } from './formatting.js';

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
  const { percent, braces } = formatters(str);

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
    format: percent,
    py_format: braces,
    py_round: byName(['precision', 'method'], (value: number, precision = 0, method = 'common') => {
      const round = method === 'ceil' ? Math.ceil : method === 'floor' ? Math.floor : Math.round;
      return round(value * 10 ** precision) / 10 ** precision;
    }),
    int: byName(['default'], (value: unknown, otherwise = 0) => {
      const number = typeof value === 'string' ? Number(value.trim() || NaN) : Number(value ?? NaN);
      return Number.isFinite(number) ? Math.trunc(number) : otherwise;
    }),
    join: byName(['d', 'attribute'], (values: string | Dict | unknown[] = [], between = '', attribute?: string) =>
      (values instanceof Map ? entries(values).map(([key]) => key) : [...values])
        .map((value) => str(attribute && value instanceof Map ? value.get(attribute) : value))
        .join(between),
    ),
    truncate: byName(['length', 'killwords', 'end', 'leeway'], truncate),
    center: byName(['width'], (value: unknown, width = 80) => {
      const text = str(value);
      const room = Math.max(0, width - text.length);
      return text.padStart(text.length + Math.floor(room / 2) + (room & width & 1)).padEnd(width);
    }),
    wordcount: (value: unknown = '') => str(value).match(/[\p{L}\p{N}_]+/gu)?.length ?? 0,
  };
}

/** Lets a filter's arguments be given by name. The engine passes those last, as a dict. */
function byName(names: string[], filter: (...args: never[]) => unknown): (...args: never[]) => unknown {
  return (value: unknown, ...given: unknown[]) => {
    const named = given.at(-1) instanceof Map ? (given.pop() as Dict) : undefined;
    return Reflect.apply(filter, undefined, [value, ...names.map((name, index) => given[index] ?? named?.get(name))]);
  };
}

function truncate(text = '', length = 255, killwords = false, end = '...', leeway = 5): string {
  const letters = [...text];
  if (letters.length <= length + leeway) return text;
  const kept = letters.slice(0, length - end.length).join('');
  return (killwords || !kept.includes(' ') ? kept : kept.slice(0, kept.lastIndexOf(' '))) + end;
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
