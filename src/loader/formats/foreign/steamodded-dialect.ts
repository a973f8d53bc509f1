import type { Requirement } from '../../manifest.js';
import { compareText } from '../../text.js';
import { compareNumbers } from './dotted-versions.js';
import { anyVersionOf } from './fields.js';
import type { ForeignDialect } from './format.js';

interface Version {
  /** Those before the `*`, when it is `wild`. */
  numbers: number[];
  wild: boolean;
  suffix: string;
}

const VERSION = /^(\d+)(?:\.(\d+|\*))?(?:\.(\d+|\*))?(.*)$/s;
const JSON_BOUND = /\(\s*(>=|<=|==|>>|<<)([^()]*)\)/g;
const HEADER_BOUND = /(>=|<=)([^<>]*)/g;

export const steamodded: ForeignDialect = {
  name: 'Steamodded',
  language: 'Lua',
  given: ['Steamodded', 'Lovely', 'Balatro'],
  compare: (a, b) => order(parse(a), parse(b)),
  satisfies(version, range) {
    const bounds = [...range.matchAll(range.includes('(') ? JSON_BOUND : HEADER_BOUND)];
    return bounds.every(
      ([, operator = '', limit = '']) => !VERSION.test(limit.trim()) || holds(version, operator, limit),
    );
  },
  duplicates: 'newest',
  order: 'priority',
  layout: { takes: ['folder', 'zip'], depth: 2 },
  trace: { ids: ['Lovely'], folder: 'lovely/log', file: /^lovely-.*\.log$/i, version: /\] Lovely (\d\S*)/ },
};

/** `Id (>=1) (<<2)` or `Id>=1<=2`. */
export function requirementOf(written: string): Requirement {
  const start = written.search(/[(<>=]/);
  if (start < 0) return anyVersionOf(written.trim());
  return { id: written.slice(0, start).trim(), range: written.slice(start).trim() };
}

/** A `*` equals any number and a lone `~` any suffix. For "older" and "newer", `1.*` stands for 2.0.0. */
function holds(written: string, operator: string, writtenLimit: string): boolean {
  const [version, limit] = [parse(written), parse(writtenLimit)];
  const { numbers, wild, suffix } = limit;
  const alike = suffix === '~' || (wild ? isEarly(version) === isEarly(limit) : version.suffix === suffix);
  const equal = alike && compareNumbers(version.numbers.slice(0, numbers.length), numbers) === 0;
  const edge = numbers.map((number, index) => number + Number(wild && index === numbers.length - 1));
  const side = order(version, { ...limit, numbers: edge });
  return (equal && operator.includes('=')) || (side !== 0 && operator.includes(side < 0 ? '<' : '>'));
}

/** A `~` suffix is below the plain version and any other above it. */
function order(a: Version, b: Version): number {
  return (
    compareNumbers(a.numbers, b.numbers) || Number(isEarly(b)) - Number(isEarly(a)) || compareText(a.suffix, b.suffix)
  );
}

function isEarly({ suffix }: Version): boolean {
  return suffix.startsWith('~');
}

/** What does not start with a digit is 0.0.0. */
function parse(written: string): Version {
  const [, major = '0', minor = '0', patch = '0', suffix = ''] = VERSION.exec(written.trim()) ?? [];
  const parts = [major, minor, patch];
  const wild = parts.includes('*');
  return { numbers: parts.slice(0, wild ? parts.indexOf('*') : 3).map(Number), wild, suffix };
}
