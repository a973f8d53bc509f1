import { createContext, Script } from 'node:vm';
import { escapeRegExp } from 'es-toolkit';
import { Miss } from './miss.js';

export const PATTERN_SECONDS = 2;
const MAX_MATCHES = 10_000;
/** What `\i` stands for. The look behind keeps a search linear, and off the tails of longer names. */
const IDENTIFIER = '(?:(?<![\\w$])[A-Za-z_$][\\w$]*)';

/** Every match in a text. */
export type Search = (text: string) => RegExpExecArray[];

/** Looks for text as it is written, except that `\i` is any name and white space inside it is any white space. */
export function literalSearch(written: string): Search {
  const source = written
    .split(/(\\i|(?<=\S)\s+(?=\S))/)
    .map((part, index) => {
      if (index % 2 === 1) return part === '\\i' ? IDENTIFIER : '\\s+';
      return escapeRegExp(part).replace(/\r?\n/g, '\\r?\\n');
    })
    .join('');
  return (text) => matchesOf(new RegExp(source, 'g'), text);
}

/** Looks for a mod's regular expression, and gives up on one that backtracks without end. */
export function patternSearch(written: string, flags?: string): Search {
  const pattern = patternOf(written, flags);
  return (text) => withinTime(() => matchesOf(pattern, text));
}

export function patternOf(written: string, flags = ''): RegExp {
  const source = written.replace(/\\./gs, (escaped) => (escaped === '\\i' ? IDENTIFIER : escaped));
  return new RegExp(source, [...new Set(`${flags}g`)].join(''));
}

/** Fills in `$1`, `$<name>`, `$&` and `$$`. */
export function expand(template: string, match: RegExpExecArray): string {
  return template.replace(/\$(?:([$&])|(\d\d?)|<(\w+)>)/g, (whole, sign?: string, digits?: string, name?: string) => {
    if (sign) return sign === '$' ? '$' : match[0];
    if (name) return match.groups && name in match.groups ? (match.groups[name] ?? '') : whole;
    const number = [digits, digits?.[0]].find((each) => Number(each) > 0 && Number(each) < match.length);
    return number ? (match[Number(number)] ?? '') + whole.slice(number.length + 1) : whole;
  });
}

function matchesOf(pattern: RegExp, text: string): RegExpExecArray[] {
  const matches: RegExpExecArray[] = [];
  for (const match of text.matchAll(pattern))
    if (matches.push(match) > MAX_MATCHES)
      throw new Miss('patch-count', 'its text matches over 10,000 places.', 'Look for more of the code.');
  return matches;
}

const timed = { script: new Script('task()'), context: createContext({}) };

/** Only `vm` can interrupt a running regular expression. */
export function withinTime<T>(task: () => T): T {
  timed.context.task = task;
  try {
    return timed.script.runInContext(timed.context, { timeout: PATTERN_SECONDS * 1000 });
  } catch (error) {
    if (error instanceof Miss) throw error;
    throw new Miss(
      'patch-too-slow',
      `its pattern was still searching after ${PATTERN_SECONDS} seconds.`,
      'Take repeats inside repeats, such as (a+)+, out of the pattern, or name a function to search in.',
    );
  } finally {
    timed.context.task = undefined;
  }
}
