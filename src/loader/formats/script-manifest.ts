import { type Token, tokenizer, tokTypes } from 'acorn';
import { MAX_DEPTH } from '../../kernel/data.js';
import { refuse } from '../refusal.js';
import { positionAt } from '../text.js';

/** The tokens that come before the manifest's value, joined by spaces. */
const DECLARATION = /(?:^| )(?:(export )?(?:const|let|var) manifest(?: : [^=;]+)?|(exports \. )manifest) =$/;
const EXPORTED_LATER = /\b(?:export|exports\s*=)\s*\{[^}]{0,500}\bmanifest\s*[,}]|\bexports\.manifest\s*=\s*manifest\b/;
const WORDS = new Map<string, unknown>([
  ['true', true],
  ['false', false],
  ['null', null],
  ['undefined', null],
]);

/**
 * The literal that a script exports as `manifest`, read without running anything.
 * It works on tokens, which TypeScript shares with JavaScript, so that no compiler is needed.
 */
export function manifestIn(text: string, file: string): { value: unknown; start: number } | undefined {
  const tokens = tokenizer(text, { ecmaVersion: 'latest', allowHashBang: true });
  const recent: string[] = [];
  const next = (): Token => tokens.getToken();
  /** For each open brace, whether it is that of `module.exports = {`. */
  const braces: boolean[] = [];
  let found = false;
  try {
    while (!found) {
      const { type, start, end } = next();
      if (type === tokTypes.eof) return undefined;
      if (recent.push(type === tokTypes.template || type === tokTypes.string ? '"' : text.slice(start, end)) > 16)
        recent.shift();
      if (type === tokTypes.braceL) braces.push(recent.slice(-3).join(' ') === 'exports = {');
      else if (type === tokTypes.dollarBraceL) braces.push(false);
      else if (type === tokTypes.braceR) braces.pop();
      else if (type === tokTypes.colon)
        found = braces.at(-1) === true && /^[{,] manifest :$/.test(recent.slice(-3).join(' '));
      else if (type === tokTypes.eq) {
        const match = DECLARATION.exec(recent.join(' '));
        found = Boolean(match && (match[1] || match[2] || EXPORTED_LATER.test(text)));
      }
    }
  } catch {
    // The compiler reports a syntax error better than a tokenizer can.
    return undefined;
  }
  return readLiteral(next, text, file);
}

function readLiteral(next: () => Token, text: string, file: string): { value: unknown; start: number } {
  let token: (Token & { value?: unknown }) | undefined;
  const written = (): string => text.slice(token?.start, token?.end);

  function advance(): unknown {
    const value = token?.value;
    try {
      token = next();
    } catch {
      fail();
    }
    return value;
  }

  function eat(word: string): boolean {
    const there = written() === word;
    if (there) advance();
    return there;
  }

  function fail(): never {
    const place = positionAt(text, token?.start ?? 0);
    return refuse({
      code: 'invalid-manifest',
      message: `in ${file}, line ${place.line}, its manifest is not a plain literal`,
      fix: 'Write only text, numbers, lists and objects there: it is read without running the mod.',
      file,
      ...place,
    });
  }

  function items<T>(close: string, item: () => T): T[] {
    const all: T[] = [];
    while (written() !== close) {
      all.push(item());
      if (eat('as')) advance();
      if (!eat(',') && written() !== close) fail();
    }
    advance();
    return all;
  }

  function field(depth: number): [string, unknown] {
    if (token?.type !== tokTypes.string && !/^[\p{L}\p{N}_$]+$/u.test(written())) fail();
    const key = String(advance());
    return eat(':') ? [key, value(depth)] : fail();
  }

  function value(depth: number): unknown {
    if (depth > MAX_DEPTH) fail();
    if (token?.type === tokTypes.string || token?.type === tokTypes.num) return advance();
    if (eat('[')) return items(']', () => value(depth + 1));
    if (eat('{')) return Object.fromEntries(items('}', () => field(depth + 1)));
    if (eat('`')) {
      const template = advance();
      return eat('`') ? template : fail();
    }
    return WORDS.has(written()) ? WORDS.get(String(advance())) : fail();
  }

  advance();
  const start = token?.start ?? 0;
  return { value: value(0), start };
}
