import { type Problem, placeOf } from '../kernel/problem.js';
import { unicodeEscape } from '../kernel/unicode-escape.js';

/** Control characters, line and paragraph separators, and the marks that reorder text. */
const UNSAFE = /[\p{Cc}\u2028\u2029\u202a-\u202e\u2066-\u2069]/gu;
const STYLES = { bold: [1, 22], dim: [2, 22], red: [31, 39], green: [32, 39], yellow: [33, 39], cyan: [36, 39] };

/** A mod's or a user's text as one line that cannot move the cursor, change colours or pose as our own output. */
export function harmless(text: string): string {
  return text.replace(UNSAFE, (character) =>
    character === '\t' ? ' ' : character === '\n' ? '\\n' : unicodeEscape(character),
  );
}

/** Colours text when it goes to a terminal that wants colour. */
export function paint(style: keyof typeof STYLES, text: string, stream: NodeJS.WriteStream = process.stdout): string {
  const [on, off] = STYLES[style];
  return stream.isTTY && stream.hasColors() ? `\x1b[${on}m${text}\x1b[${off}m` : text;
}

/** A problem as lines for a terminal: the message, where it is, and the fix. */
export function formatProblem(problem: Problem, stream: NodeJS.WriteStream = process.stdout): string {
  const label = paint(problem.severity === 'error' ? 'red' : 'yellow', `${problem.severity}:`, stream);
  const place = placeOf(problem);
  return [
    `${label} ${harmless(problem.message)}`,
    place && paint('dim', `  At: ${harmless(place)}`, stream),
    problem.fix && `  Fix: ${harmless(problem.fix)}`,
  ]
    .filter(Boolean)
    .join('\n');
}

export function printProblems(problems: readonly Problem[], stream: NodeJS.WriteStream = process.stderr): void {
  stream.write(problems.map((problem) => `${formatProblem(problem, stream)}\n`).join(''));
}

/** Prints the one document of `--json`. What JSON leaves raw but a terminal would act on is escaped too. */
export function printJson(document: unknown): void {
  const text = JSON.stringify(document, null, 2);
  process.stdout.write(
    `${text.replace(UNSAFE, (character) => (character === '\n' ? character : unicodeEscape(character)))}\n`,
  );
}

/** A path as the user's shell takes it, with nothing in it expanded. */
export function shellWord(path: string): string {
  const windows = process.platform === 'win32';
  if (/^[\p{L}\p{M}\p{N}_./:-]+$/u.test(windows ? path.replaceAll('\\', '/') : path)) return path;
  return windows ? `"${path}"` : `'${path.replaceAll("'", "'\\''")}'`;
}
