import { compareText } from '../text.js';

interface Version {
  numbers: number[];
  /** `-beta` or `+build`, or empty. */
  suffix: string;
}

const VERSION = /^(\d+(?:\.\d+)*)([-+].*)?$/;
const BOUND = /^(>=|<=|[<>=^]?)\s*(.*)$/s;

/** Orders versions of any count of numbers. One with a suffix is below the plain one, and what is no version is lowest. */
export function compare(a: string, b: string): number {
  const [first, second] = [parse(a), parse(b)];
  if (first && second) return order(first, second);
  return Number(Boolean(first)) - Number(Boolean(second)) || compareText(a, b);
}

/** A range is alternatives joined by `||`, each of bounds joined by `&&`. What cannot be read matches nothing. */
export function satisfies(written: string, range: string): boolean {
  const version = parse(written);
  return !!version && range.split('||').some((choice) => choice.split('&&').every((bound) => within(version, bound)));
}

export function isVersion(written: string): boolean {
  return parse(written) !== undefined;
}

export function isRange(range: string): boolean {
  return range.split(/\|\||&&/).every((bound) => isVersion(BOUND.exec(bound.trim())?.[2] ?? ''));
}

function within(version: Version, bound: string): boolean {
  const [, operator = '', written = ''] = BOUND.exec(bound.trim()) ?? [];
  const limit = parse(written);
  if (!limit) return false;
  const side = order(version, limit);
  if (operator === '^') return side >= 0 && sameSeries(version, limit);
  return side === 0 ? operator !== '<' && operator !== '>' : operator.startsWith(side < 0 ? '<' : '>');
}

/** Whether the numbers agree up to the first of the limit's that is not zero. */
function sameSeries(version: Version, { numbers }: Version): boolean {
  const fixed = numbers.findIndex((number) => number > 0) + 1 || numbers.length;
  return numbers.slice(0, fixed).every((number, index) => number === (version.numbers[index] ?? 0));
}

function order(a: Version, b: Version): number {
  for (let index = 0; index < Math.max(a.numbers.length, b.numbers.length); index++) {
    const difference = (a.numbers[index] ?? 0) - (b.numbers[index] ?? 0);
    if (difference) return Math.sign(difference);
  }
  return Number(!a.suffix) - Number(!b.suffix) || compareText(a.suffix.slice(1), b.suffix.slice(1));
}

function parse(written: string): Version | undefined {
  const [, numbers, suffix = ''] = VERSION.exec(written.trim()) ?? [];
  return numbers === undefined ? undefined : { numbers: numbers.split('.').map(Number), suffix };
}
