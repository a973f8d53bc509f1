import type { Scope } from './scope.js';
import type { LogLevel } from './stage.js';

/** Writes to the console in the page, to the terminal and to the log file, with the time and the mod's id. */
export type Log = Record<LogLevel, (...values: unknown[]) => void>;

const LONGEST_LINE = 4000;
const MOST_ITEMS = 50;
const DEEPEST = 4;

export function logFor(owner: Scope): Log {
  const { stage } = owner;
  const writer =
    (level: LogLevel) =>
    (...values: unknown[]): void => {
      if (!stage.audience.log || stage.preview) return;
      const text = values.map((value) => (typeof value === 'string' ? value : show(value, 0))).join(' ');
      stage.log({ mod: owner.id, level, text: text.length > LONGEST_LINE ? `${text.slice(0, LONGEST_LINE)}…` : text });
    };
  return { debug: writer('debug'), info: writer('info'), warn: writer('warn'), error: writer('error') };
}

/** Any value as one line, however large or circular. */
function show(value: unknown, depth: number): string {
  if (typeof value === 'string') return JSON.stringify(value.slice(0, LONGEST_LINE));
  if (typeof value === 'function') return '[function]';
  if (typeof value !== 'object' || value === null || value instanceof Error || value instanceof RegExp)
    return String(value);
  const listed = Array.isArray(value) || value instanceof Set || value instanceof Map;
  if (depth >= DEEPEST) return listed ? '[…]' : '{…}';
  const parts: string[] = [];
  let length = 0;
  for (const item of listed ? value : Object.entries(value)) {
    if (parts.length === MOST_ITEMS || length > LONGEST_LINE) {
      parts.push('…');
      break;
    }
    const part = listed ? show(item, depth + 1) : `${item[0]}: ${show(item[1], depth + 1)}`;
    parts.push(part);
    length += part.length;
  }
  return listed ? `[${parts.join(', ')}]` : `{ ${parts.join(', ')} }`;
}
