import luaparse from 'luaparse';

/** A function's place in a text, from `function` to its `end`. */
export interface LuaFunction {
  /** As it is declared or assigned, with the tables around it: `Game:update`, `shop.items.buy`. Empty for none. */
  name: string;
  start: number;
  end: number;
}

export interface SyntaxFault {
  reason: string;
  /** From 1. */
  line?: number;
}

const TOKEN =
  /--\[(=*)\[[\s\S]*?(?:\]\1\]|$)|--[^\r\n]*|\[(=*)\[[\s\S]*?(?:\]\2\]|$)|"(?:[^"\\\n]+|\\z\s*|\\\r\n|\\[\s\S])*"?|'(?:[^'\\\n]+|\\z\s*|\\\r\n|\\[\s\S])*'?|[\w\x80-\uffff]+|[=~<>]=|\.\.+|::|\S/g;
const NAME = /^[a-z_\x80-\uffff]/i;
const CLOSERS = new Map([
  ['function', 'end'],
  ['if', 'end'],
  ['do', 'end'],
  ['repeat', 'until'],
  ['{', '}'],
  ['(', ')'],
  ['[', ']'],
]);
const CLOSING = new Set(CLOSERS.values());

/** Why a patched text is no longer Lua. Where the parser could not read the original either, only its blocks are checked. */
export function faultIn(patched: string, original: string): SyntaxFault | undefined {
  const fault = parseFault(patched);
  if (!fault || !parseFault(original)) return fault;
  return outline(original).balanced && !outline(patched).balanced
    ? { reason: 'a block or bracket is left open, or closed twice' }
    : undefined;
}

/** Works from tokens alone, so that it reads dialects that the parser does not. */
export function outline(text: string): { functions: LuaFunction[]; balanced: boolean } {
  const tokens = [...text.matchAll(TOKEN)].filter(([token]) => !token.startsWith('--'));
  const words = tokens.map(([token]) => token);
  const functions: LuaFunction[] = [];
  const open: { word: string; name: string; start: number }[] = [];
  let balanced = true;
  for (const [at, { 0: word, index }] of tokens.entries()) {
    const inner = open.at(-1);
    if (CLOSERS.has(word)) {
      const own = word === 'function' ? declaredName(words, at) || assignedName(words, at) : '';
      const name = word === '{' ? assignedName(words, at) : own;
      open.push({
        word,
        name: name && inner?.word === '{' && inner.name ? `${inner.name}.${name}` : name,
        start: index,
      });
    } else if (inner && CLOSERS.get(inner.word) === word) {
      open.pop();
      if (inner.word === 'function') functions.push({ name: inner.name, start: inner.start, end: index + word.length });
    } else if (CLOSING.has(word)) balanced = false;
  }
  return { functions, balanced: balanced && open.length === 0 };
}

function declaredName(words: readonly string[], at: number): string {
  let name = '';
  for (let next = at + 1; NAME.test(words[next] ?? '') && words[next] !== 'function'; next += 2) {
    name += words[next];
    if (words[next + 1] !== '.' && words[next + 1] !== ':') break;
    name += words[next + 1];
  }
  return name;
}

/** The `a.b` of `a.b = …` and of `a["b"] = …`, when the value starts at `at`. */
function assignedName(words: readonly string[], at: number): string {
  if (words[at - 1] !== '=') return '';
  const parts: string[] = [];
  for (let back = at - 2; back >= 0; ) {
    const word = words[back] ?? '';
    if (word === ']' && words[back - 2] === '[' && /^["']/.test(words[back - 1] ?? '')) {
      parts.unshift(words[back - 1]?.slice(1, -1) ?? '');
      back -= 3;
    } else if (NAME.test(word)) {
      parts.unshift(word);
      if (words[back - 1] !== '.') break;
      back -= 2;
    } else break;
  }
  return parts.join('.');
}

function parseFault(text: string): SyntaxFault | undefined {
  try {
    // LuaJIT has binary numbers and names in any script. The parser has neither, so it gets stand-ins.
    const plain = text.replace(/\b0b(?=[01])/gi, '0x').replace(/[\x80-\uffff]/g, '_');
    luaparse.parse(plain, { luaVersion: 'LuaJIT', comments: false });
    return undefined;
  } catch (error) {
    const [, line, reason = ''] = /^(?:\[(\d+):\d+\] )?(.*)/.exec(error instanceof Error ? error.message : '') ?? [];
    return { reason, ...(line && { line: Number(line) }) };
  }
}
