import JSON5 from 'json5';
import { impurityIn, type Json } from '../kernel/data.js';
import type { Result } from '../kernel/problem.js';
import { type Cause, refuse } from './refusal.js';

/**
 * Reads JSON as people write it: with comments, trailing commas, single quotes and bare keys.
 * A problem's message is a clause that starts with the file's name.
 */
export function parseJson(text: string, file: string): Result<Json> {
  const fail = (fault: string, more: Partial<Cause>): Result<Json> => ({
    ok: false,
    problems: [{ code: 'invalid-json', severity: 'error', message: `${file} ${fault}`, file, ...more }],
  });
  if (text.trim() === '') return fail('is empty', { line: 1, fix: `Fill in ${file}, or download the mod again.` });
  try {
    const value = parse(text);
    const impurity = impurityIn(value);
    if (!impurity) return { ok: true, value };
    return fail(`holds ${impurity.found.replace('holds itself or ', '')}`, { fix: `Take that out of ${file}.` });
  } catch (error) {
    const { lineNumber = 1, columnNumber = 1 } = error as { lineNumber?: number; columnNumber?: number };
    // A line break inside a string is reported at column 0 of the next line.
    const lines = text.split('\n', lineNumber);
    const line = columnNumber === 0 ? lineNumber - 1 : lineNumber;
    const written = lines[line - 1] ?? '';
    const column = columnNumber || written.length + 1;
    const ended = String(error).includes('end of input');
    const [cause, fix] = diagnose(ended ? undefined : (written[column - 1] ?? '\n'));
    return fail(`is not valid JSON at line ${line}: ${cause}`, { line, column, fix });
  }
}

/** `parseJson` for use inside a step of the loader. */
export function jsonOrRefuse(text: string, file: string): Json {
  const result = parseJson(text, file);
  return result.ok ? result.value : refuse(...result.problems);
}

const COMMENT_OR_TEXT = /\/\/.*|\/\*[\s\S]*?(?:\*\/|$)|"[^"\\]*(?:\\[\s\S][^"\\]*)*"?|'[^'\\]*(?:\\[\s\S][^'\\]*)*'?/g;

/** `jsonOrRefuse` for content, where a text may also run over several lines, as other games' readers allow. */
export function contentOrRefuse(text: string, file: string): Json {
  const asWritten = parseJson(text, file);
  if (asWritten.ok) return asWritten.value;
  const joined = text.replace(COMMENT_OR_TEXT, (part) => (part[0] === '/' ? part : part.replace(/\r?\n/g, '\\n')));
  const result = parseJson(joined, file);
  return result.ok ? result.value : refuse(...asWritten.problems);
}

function parse(text: string): Json {
  try {
    return JSON.parse(text);
  } catch {
    return JSON5.parse(/[\u2028\u2029]/.test(text) ? text.replace(COMMENT_OR_TEXT, withoutSeparators) : text);
  }
}

/** JSON5 prints a warning of its own for each line or paragraph separator in a text, unless it is escaped. */
function withoutSeparators(part: string): string {
  if (part[0] === '/') return part;
  return part.replace(/\\.|[\u2028\u2029]/gs, (found) =>
    found[0] === '\\' ? found : `\\u${found.charCodeAt(0).toString(16)}`,
  );
}

function diagnose(found: string | undefined): [cause: string, fix: string] {
  if (found === undefined) return ['it ends too early', 'Close the bracket, quote or comment that is still open.'];
  if (found === '\n') return ['the line ends inside a text', 'Close the quote, or write a line break as \\n.'];
  if (/[“”‘’„]/.test(found)) return [`${found} is a curly quote`, 'Use straight quotes (").'];
  if (/["'{[]/.test(found))
    return [
      `a ${/["']/.test(found) ? 'quote' : 'bracket'} is not expected there`,
      'Look for a missing comma or colon before it.',
    ];
  if (/[,\]}]/.test(found)) return [`"${found}" is not expected there`, 'Remove it, or add what is missing before it.'];
  return [`"${found}" is not expected there`, 'Put text in quotes, and a comma between entries.'];
}
