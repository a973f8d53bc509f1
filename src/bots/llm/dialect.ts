const STRING = /"(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)*'/sy;
const OPENING = /\{#.*?(?:#\}|$)|\{%[-+]?\s*raw\s*[-+]?%\}.*?(?:\{%[-+]?\s*endraw\s*[-+]?%\}|$)|(\{[{%])/gs;

/**
 * MiniJinja sorts the keys of a dict and prints values as JSON. Jinja2 keeps their order and prints them as Python
 * does. This rewrites a template so that both go through the `py_` filters, and keeps every line where it was.
 */
export function inPythonsWays(source: string): string {
  const opening = new RegExp(OPENING);
  let rewritten = '';
  let done = 0;
  for (let found = opening.exec(source); found; found = opening.exec(source)) {
    if (!found[1]) continue;
    const printed = found[1] === '{{';
    const tag = tagAt(source, opening.lastIndex, printed ? '}}' : '%}');
    if (!tag) break;
    const [, before = '', after = ''] = /^([-+]?).*?([-+]?)$/s.exec(tag.code) ?? [];
    const code = throughFilters(tag.code.slice(before.length, tag.code.length - after.length));
    const inner = (printed ? printing(code) : looping(code)).replaceAll('\0', () => tag.strings.shift() ?? '');
    rewritten += `${source.slice(done, found.index)}{%${before}${inner}${after}%}`;
    done = opening.lastIndex = tag.end;
  }
  return rewritten + source.slice(done);
}

/**
 * The engine cannot format text, its `get` takes no default, some of its filters lack arguments, and its slices go wrong
 * when they reach back past the start.
 */
function throughFilters(code: string): string {
  return code
    .replace(/\.(items|keys|values)\(\)/g, '|py_$1')
    .replace(/\.get\(([^(),]+),/g, '|attr($1)|default(')
    .replaceAll('.format(', '|py_format(')
    .replace(/\0\s*%\s*(?:\(|([\w.]+)(?![\w.([|]))/g, (_, name) => (name ? `\0|format(${name})` : '\0|format('))
    .replace(/\|\s*round(\([^()\0]*\0[^()]*\))/g, '|py_round$1|float')
    .replace(/\|\s*sum(\(\s*attribute\s*=\s*\0\s*\))/g, '|map$1|sum')
    .replace(/\|\s*min(\(\s*attribute\s*=\s*\0\s*\))/g, '|sort$1|first')
    .replace(/\|\s*max(\(\s*attribute\s*=\s*\0\s*\))/g, '|reverse|sort$1|last')
    .replace(/\[([^[\]:]*):([^[\]:]*)\](?![.[])/g, (slice, start: string, end: string) =>
      slice.includes('-') ? `|py_slice(${start.trim() || 0}, ${end.trim() || 'none'})` : slice,
    );
}

/** Numbers stay in the engine, since JavaScript could not tell 2.0 from 2, nor none from undefined. */
function printing(code: string): string {
  const plain = '_it is string or _it is number or _it is undefined';
  return ` with _it = (${code}) %}{{ _it if ${plain} else _it|py_str }}{% endwith `;
}

/** A loop over a plain name may be a loop over a dict's keys. */
function looping(code: string): string {
  return code.replace(/^(\s*for\s+\w+\s+in\s+)([\w.]+)(?=\s*$|\s+if\b)/, '$1($2|py_keys if $2 is mapping else $2)');
}

/** A tag's code, with a NUL in the place of each string. Absent when the tag is never closed. */
function tagAt(
  source: string,
  start: number,
  closing: string,
): { code: string; strings: string[]; end: number } | undefined {
  const strings: string[] = [];
  let code = '';
  let depth = 0;
  for (let at = start; at < source.length; ) {
    if (depth <= 0 && source.startsWith(closing, at)) return { code, strings, end: at + closing.length };
    const character = source.charAt(at);
    STRING.lastIndex = at;
    const string = STRING.exec(source)?.[0];
    if (string) strings.push(string);
    else if (character === '"' || character === "'") return undefined;
    else if (character === '{') depth++;
    else if (character === '}') depth--;
    code += string ? '\0' : character;
    at += string?.length ?? 1;
  }
  return undefined;
}
