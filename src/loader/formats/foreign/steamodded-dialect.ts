import type { Requirement } from '../../manifest.js';
import { compareText } from '../../text.js';
import { compareNumbers } from './dotted-versions.js';
import { anyVersionOf } from './fields.js';
import type { ForeignDialect } from './format.js';

const VERSION = /^(\d+)(?:\.(\d+|\*))?(?:\.(\d+|\*))?(.*)$/s;
const JSON_BOUND = /\(\s*(>=|<=|==|>>|<<)([^()]*)\)/g;
const HEADER_BOUND = /(>=|<=)([^<>]*)/g;

export const steamodded: ForeignDialect = {
  name: 'Steamodded',
  language: 'Lua',
  given: ['Steamodded', 'Lovely', 'Balatro'],
  compare,
  satisfies(version, range) {
    const bounds = [...range.matchAll(range.includes('(') ? JSON_BOUND : HEADER_BOUND)];
    return bounds.every(([, operator = '', limit = '']) => {
      const side = compare(version, limit);
      return !VERSION.test(limit.trim()) || operator.includes(side === 0 ? '=' : side < 0 ? '<' : '>');
    });
  },
  duplicates: 'newest',
  order: 'priority',
  offSwitch: '.lovelyignore',
};

/** `Id (>=1) (<<2)` or `Id>=1<=2`. */
export function requirementOf(written: string): Requirement {
  const start = written.search(/[(<>=]/);
  if (start < 0) return anyVersionOf(written.trim());
  return { id: written.slice(0, start).trim(), range: written.slice(start).trim() };
}

/** A `~` suffix is below the plain version and any other above it. In `b`, a `*` stands for any number. */
function compare(a: string, b: string): number {
  const [first, second] = [parse(a), parse(b)];
  const numbers = second.wild ? first.numbers.slice(0, second.numbers.length) : first.numbers;
  const side = compareNumbers(numbers, second.numbers);
  if (side) return side;
  if (second.wild && second.suffix === '~') return 0;
  if (second.wild && second.suffix === '') return first.suffix.startsWith('~') ? -1 : 0;
  const early = Number(second.suffix.startsWith('~')) - Number(first.suffix.startsWith('~'));
  return early || compareText(first.suffix, second.suffix);
}

/** What does not start with a digit is 0.0.0. */
function parse(written: string): { numbers: number[]; wild: boolean; suffix: string } {
  const [, major = '0', minor = '0', patch = '0', suffix = ''] = VERSION.exec(written.trim()) ?? [];
  const parts = [major, minor, patch];
  const wild = parts.includes('*');
  return { numbers: parts.slice(0, wild ? parts.indexOf('*') : 3).map(Number), wild, suffix };
}
