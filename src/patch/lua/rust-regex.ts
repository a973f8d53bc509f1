/** A pattern of Rust's `regex` crate, as JavaScript's. Groups keep their numbers. */
export interface Translated {
  regex: RegExp;
  /** Rust allows names that JavaScript does not, so they are kept beside the pattern. */
  names: Map<string, number>;
  groups: number;
}

const WORD_SET = '\\p{Alphabetic}\\p{M}\\p{Nd}\\p{Pc}\\p{Join_Control}';
const WORD = `[${WORD_SET}]`;
const WORD_START = `(?<!${WORD})(?=${WORD})`;
const WORD_END = `(?<=${WORD})(?!${WORD})`;
const ASSERTIONS: Record<string, string> = {
  A: '^',
  z: '$',
  b: `(?:${WORD_START}|${WORD_END})`,
  B: `(?!${WORD_START}|${WORD_END})`,
  '<': WORD_START,
  '>': WORD_END,
  'b{start}': WORD_START,
  'b{end}': WORD_END,
  'b{start-half}': `(?<!${WORD})`,
  'b{end-half}': `(?!${WORD})`,
};
const CONTROLS: Record<string, string> = { a: '\x07', f: '\f', t: '\t', n: '\n', r: '\r', v: '\v' };
const PERL_SETS: Record<string, string> = { d: '\\p{Nd}', s: '\\p{White_Space}', w: WORD_SET };
const POSIX_SETS: Record<string, string> = {
  alnum: '0-9A-Za-z',
  alpha: 'A-Za-z',
  ascii: '\\0-\\x7f',
  blank: '\\t ',
  cntrl: '\\0-\\x1f\\x7f',
  digit: '0-9',
  graph: '!-~',
  lower: 'a-z',
  print: ' -~',
  punct: '!-\\/:-@\\[-`\\{-~',
  space: '\\t-\\r ',
  upper: 'A-Z',
  word: '\\w',
  xdigit: '0-9A-Fa-f',
};
const MAX_NESTING = 250;
/** Each `~~` doubles the translation of its class. */
const LONGEST_SET = 100_000;

/** Translates a pattern as lovely compiles it: `^` and `$` by line, whatever the line endings. Throws a `SyntaxError`. */
export function translateRegex(pattern: string, verbose = false): Translated {
  const names = new Map<string, number>();
  let flags = new Set(verbose ? 'mRx' : 'mR');
  let groups = 0;
  let depth = 0;
  let at = 0;

  /** Moves past a sticky pattern if it is next. */
  function take(next: RegExp): RegExpExecArray | undefined {
    next.lastIndex = at;
    const found = next.exec(pattern) ?? undefined;
    if (found) at = next.lastIndex;
    return found;
  }

  function skipLayout(): void {
    if (flags.has('x')) take(/(?:\s|#[^\n]*)*/y);
  }

  function nested(read: () => string): string {
    if (++depth > MAX_NESTING) fail(`it is nested more than ${MAX_NESTING} deep`);
    const source = read();
    depth--;
    return source;
  }

  function alternatives(): string {
    let source = '';
    for (skipLayout(); at < pattern.length && pattern[at] !== ')'; skipLayout()) {
      source += take(/\|/y) ? '|' : repeated(atom());
    }
    return source;
  }

  function repeated(once: string): string {
    let source = once;
    for (;;) {
      skipLayout();
      const [, count, lazy] = take(/([*+?]|\{\s*\d+\s*(?:,\s*\d*\s*)?\})(\?)?/y) ?? [];
      if (!count) return source;
      source = `(?:${source})${count.replace(/\s/g, '')}${Boolean(lazy) !== flags.has('U') ? '?' : ''}`;
    }
  }

  function atom(): string {
    const breaks = flags.has('R') ? '\\r\\n' : '\\n';
    const notWithinBreak = flags.has('R') ? '(?!(?<=\\r)\\n)' : '';
    if (take(/\(/y)) return nested(group);
    if (take(/\[/y)) return nested(set);
    if (take(/\./y)) return flags.has('s') ? '[^]' : `[^${breaks}]`;
    if (take(/\^/y)) return flags.has('m') ? `(?<![^${breaks}])${notWithinBreak}` : '^';
    if (take(/\$/y)) return flags.has('m') ? `(?![^${breaks}])${notWithinBreak}` : '$';
    if (take(/[*+?]/y)) fail(`"${pattern[at - 1]}" has nothing to repeat`);
    const assertion = ASSERTIONS[take(/\\(b\{(?:start|end)(?:-half)?\}|[AzbB<>])/y)?.[1] ?? ''] ?? namedSet();
    if (assertion) return assertion;
    const only = character();
    const members = flags.has('i') ? range(only, only) : literal(only);
    return members === literal(only) ? members : `[${members}]`;
  }

  function group(): string {
    if (take(/\?<?[=!]/y)) fail('it looks ahead or behind, which the patterns of lovely cannot');
    const outer = flags;
    const name = take(/\?P?<([^>]+)>/y)?.[1];
    const [, on = '', off = '', ending] = take(/\?([imsxRUu]*)(?:-([imsxRUu]+))?([:)])/y) ?? [];
    flags = new Set([...flags, ...on].filter((flag) => !off.includes(flag)));
    if (ending === ')') return '';
    if (!ending) groups++;
    if (name) names.set(name, groups);
    const source = alternatives();
    if (!take(/\)/y)) fail('a "(" is never closed');
    flags = outer;
    return ending ? `(?:${source})` : `(${source})`;
  }

  function set(): string {
    skipLayout();
    const negated = take(/\^/y);
    let source = union(true);
    for (let operator = take(/&&|--|~~/y)?.[0]; operator; operator = take(/&&|--|~~/y)?.[0]) {
      const other = union(false);
      const without = `(?!${other})${source}`;
      if (operator === '&&') source = `(?:(?=${other})${source})`;
      else source = operator === '--' ? `(?:${without})` : `(?:${without}|(?!${source})${other})`;
      if (source.length > LONGEST_SET) fail('a class in it has too many set operations');
    }
    take(/\]/y);
    return negated ? complement(source) : source;
  }

  function union(opening: boolean): string {
    skipLayout();
    let members = opening ? [...(take(/\]|-+/y)?.[0] ?? '')].map(literal).join('') : '';
    const others: string[] = [];
    for (skipLayout(); !take(/(?=\]|&&|--|~~)/y); skipLayout()) {
      if (at >= pattern.length) fail('a "[" is never closed');
      const inner = posixSet() ?? (take(/\[/y) ? nested(set) : namedSet());
      if (inner === undefined) {
        const from = character();
        members += range(from, take(/-(?![-\]])/y) ? character() : from);
      } else if (/^\[(?!\^)/.test(inner)) members += inner.slice(1, -1);
      else others.push(inner);
    }
    // As a lookahead, alternatives that share a character cannot multiply the backtracking.
    return others.length > 0 ? `(?:(?=[${members}]|${others.join('|')})[^])` : `[${members}]`;
  }

  function posixSet(): string | undefined {
    const [, negated, name = ''] = take(new RegExp(`\\[:(\\^)?(${Object.keys(POSIX_SETS).join('|')}):\\]`, 'y')) ?? [];
    return name ? `[${negated ?? ''}${POSIX_SETS[name]}]` : undefined;
  }

  function namedSet(): string | undefined {
    const [, perl, kind, short, long] = take(/\\(?:([dswDSW])|([pP])(?:(\w)|\{([^}]+)\}))/y) ?? [];
    if (kind) return `[\\${kind}{${property(short ?? long ?? '')}}]`;
    if (!perl) return undefined;
    const members = PERL_SETS[perl.toLowerCase()] ?? '';
    if (perl === perl.toLowerCase()) return `[${members}]`;
    return perl === 'W' ? `[^${members}]` : `[${members.replace('p', 'P')}]`;
  }

  function character(): string {
    const [, ...digits] =
      take(/\\(?:[xuU]\{([\da-fA-F]{1,5})\}|x([\da-fA-F]{2})|u([\da-fA-F]{4})|U000([\da-fA-F]{5}))/y) ?? [];
    if (digits.length > 0) return String.fromCodePoint(Number.parseInt(digits.join(''), 16));
    const [, escaped, found] = take(/(\\)?(.)/suy) ?? [];
    if (found === undefined || (found === '\\' && !escaped)) return fail('it ends too early');
    if (!escaped || /[^\da-z]/i.test(found)) return found;
    return CONTROLS[found] ?? fail(`"\\${found}" is not an escape that lovely knows`);
  }

  /** Node 20 cannot ignore case in just a part of a pattern, so the other cases are spelt out. */
  function range(from: string, to: string): string {
    const [first = 0, last = 0] = [from.codePointAt(0), to.codePointAt(0)];
    let members = from === to ? literal(from) : `${literal(from)}-${literal(to)}`;
    for (let code = first; flags.has('i') && code <= last; code++) {
      const letter = String.fromCodePoint(code);
      for (const other of [letter.toLowerCase(), letter.toUpperCase()]) {
        if (other !== letter && other.length === letter.length) members += literal(other);
      }
    }
    return members;
  }

  const source = alternatives();
  if (at < pattern.length) fail('a ")" closes nothing');
  try {
    return { regex: new RegExp(source, 'dgu'), names, groups };
  } catch (error) {
    return fail(String(error).split(': ').at(-1)?.toLowerCase() ?? '');
  }
}

function literal(character: string): string {
  return /\w/.test(character) ? character : `\\u{${character.codePointAt(0)?.toString(16)}}`;
}

function complement(set: string): string {
  return set.startsWith('[') ? `[^${set.slice(1)}` : `(?:(?!${set})[^])`;
}

/** Rust takes a script's bare name, as in `\p{Greek}`. */
function property(name: string): string {
  try {
    new RegExp(`\\p{${name}}`, 'u');
    return name;
  } catch {
    return `Script=${name}`;
  }
}

function fail(reason: string): never {
  throw new SyntaxError(reason);
}
