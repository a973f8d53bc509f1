import { camelCase, capitalize, constantCase, kebabCase, pascalCase, snakeCase, words } from 'es-toolkit';
import { own } from './data.js';

const JOINED = { camel: camelCase, pascal: pascalCase, snake: snakeCase, kebab: kebabCase, constant: constantCase };

export type TextStyle = 'lower' | 'upper' | 'capitalize' | 'title' | keyof typeof JOINED;

export interface ConvertOptions {
  /** What stands between the words of the text. Without it they end at spaces, marks and changes of case. */
  delimiter?: string;
  /** Whether a title keeps words that are all capitals. The default is true. */
  acronym?: boolean;
}

/** Text in another style. */
export const convert = (text: string, style: TextStyle = 'lower', options: ConvertOptions = {}): string => {
  const { delimiter, acronym = true } = options;
  const whole = String(text ?? '');
  if (style === 'lower') return whole.toLowerCase();
  if (style === 'upper') return whole.toUpperCase();
  if (style === 'capitalize') return capitalize(whole);
  const parts = delimiter ? whole.split(delimiter).filter(Boolean) : undefined;
  if (style === 'title') {
    // Text with spaces is prose, whose apostrophes and commas stay.
    const title = parts ?? (/\s/.test(whole) ? whole.split(/\s+/).filter(Boolean) : words(whole));
    return title.map((word) => (acronym && word === word.toUpperCase() ? word : capitalize(word))).join(' ');
  }
  const join = own(JOINED, style);
  if (join) return join(parts ? parts.join(' ').toLowerCase() : whole);
  throw new TypeError(
    `"${style}" is no style. Use lower, upper, capitalize, title, ${Object.keys(JOINED).join(', ')}.`,
  );
};

export type Rounding = 'none' | 'floor' | 'ceil' | 'round' | 'trunc';

export interface NumberOptions {
  /** Snaps to multiples of this, counted from `min`. */
  step?: number;
  /** Gives how far the number is from `min` to `max`, from 0 to 100. */
  percent?: boolean;
  /** Wraps around, as angles do, in place of stopping at the limits. */
  loop?: boolean;
}

/** Any value as a number within limits. What is not a finite number, or text that spells one, counts as `fallback`. */
export const number = (
  value: unknown,
  fallback = 0,
  min = -Infinity,
  max = Infinity,
  rounding: Rounding = 'none',
  { step = 0, percent = false, loop = false }: NumberOptions = {},
): number => {
  if (!['none', 'floor', 'ceil', 'round', 'trunc'].includes(rounding)) {
    throw new TypeError(`"${rounding}" is no way to round. Use none, floor, ceil, round or trunc.`);
  }
  const [low, high] = min > max ? [max, min] : [min ?? -Infinity, max ?? Infinity];
  const span = high - low;
  const bounded = Number.isFinite(span) && span > 0;
  const limit = (given: number): number => {
    if (!loop || !bounded) return Math.min(high, Math.max(low, given));
    return given >= low && given < high ? given : low + ((((given - low) % span) + span) % span);
  };

  const readable =
    typeof value === 'string' ? value.trim() !== '' : ['number', 'boolean', 'bigint'].includes(typeof value);
  let result = limit(readable && Number.isFinite(Number(value)) ? Number(value) : fallback);
  if (step > 0) {
    const origin = Number.isFinite(low) ? low : 0;
    const steps = Math[rounding === 'none' ? 'round' : rounding](tidy((result - origin) / step));
    result = tidy(origin + steps * step);
  } else if (rounding !== 'none') result = Math[rounding](result);
  // Adding zero turns -0, which JSON cannot hold, into 0.
  result = limit(result) + 0;
  if (!percent) return result;
  return bounded ? ((result - low) / span) * 100 : 0;
};

/** Drops the error of binary fractions, by which 0.3 / 0.1 falls short of 3. */
function tidy(value: number): number {
  return Number(value.toPrecision(15));
}
