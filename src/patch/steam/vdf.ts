import { ProblemError } from '../../kernel/problem.js';
import { decodeText, positionAt } from '../../loader/text.js';

/** A block of Valve's key-value text. Its keys are in lower case, because Steam ignores their case. */
export type Block = Map<string, string | Block>;

/** Space, a comment or a condition such as [$WIN32]; a brace; a quoted text; a bare word; a stray quote. */
const TOKEN = /[\s\p{Cc}]+|\/\/.*|\[[!$][^[\]\n]*\]|([{}])|"((?:[^"\\]|\\.)*)"|([^\s{}"]+)|(")/gu;

/** Reads a .vdf or .acf file. Throws a `ProblemError` for one that is broken. */
export function parseVdf(bytes: Uint8Array, file: string): Block {
  const text = decodeText(bytes);
  const outer: Block[] = [];
  let block: Block = new Map();
  let key: string | undefined;

  function refuse(cause: string, offset: number): never {
    throw new ProblemError({
      code: 'invalid-vdf',
      severity: 'warning',
      message: `Steam's file ${file} was skipped: ${cause}.`,
      fix: 'Restart Steam, which writes it anew, or give the folder of the game.',
      file,
      ...positionAt(text, offset),
    });
  }

  for (const { 1: brace, 2: quoted, 3: bare, 4: stray, index } of text.matchAll(TOKEN)) {
    // Other escapes are left alone: in a path typed by hand, \n is the start of a folder's name.
    const word = quoted?.replace(/\\([\\"])/g, '$1') ?? bare;
    if (stray) refuse('a quote is not closed', index);
    if (bare && /[“”]/.test(bare)) refuse('it has curly quotes where straight ones belong', index);
    if (brace === '{') {
      const inner: Block = new Map();
      block.set(key ?? refuse('a "{" has no name before it', index), inner);
      outer.push(block);
      [block, key] = [inner, undefined];
    } else if (brace === '}') {
      if (key !== undefined) refuse('a name has no value', index);
      block = outer.pop() ?? refuse('a "}" closes nothing', index);
    } else if (word !== undefined) {
      if (key !== undefined) block.set(key, word);
      key = key === undefined ? word.toLowerCase() : undefined;
    }
  }
  return outer.length > 0 || key !== undefined ? refuse('it ends too early', text.length) : block;
}

export function blockIn(block: Block | undefined, key: string): Block | undefined {
  const value = block?.get(key);
  return typeof value === 'object' ? value : undefined;
}

export function textIn(block: Block | undefined, key: string): string | undefined {
  const value = block?.get(key);
  return (typeof value === 'string' && value.trim()) || undefined;
}
