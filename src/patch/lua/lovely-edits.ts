import type { LovelyEdit } from '../../loader/formats/lovely-file.js';
import type { Edit } from './chunk.js';
import { translateRegex } from './rust-regex.js';

type Kind<K> = Extract<LovelyEdit, { kind: K }>;

/** The edit at each place where a pattern or regex patch matches. Throws a `SyntaxError` for a regex that cannot work. */
export function finderOf(patch: Kind<'pattern' | 'regex'>): (text: string) => Edit[] {
  return patch.kind === 'pattern' ? lineFinder(patch) : regexFinder(patch);
}

/** Each text goes outside the one before it, so prepended sources end up in reverse order, as in lovely. */
export function copyEdit(text: string, contents: readonly string[], position: Kind<'copy'>['position']): Edit {
  return position === 'append'
    ? { start: text.length, end: text.length, text: contents.map((content) => `\n${content}`).join('') }
    : { start: 0, end: 0, text: contents.reduce((rest, content) => `${content}\n${rest}`, '') };
}

function lineFinder({ pattern, position, payload, match_indent }: Kind<'pattern'>): (text: string) => Edit[] {
  const wanted = linesOf(pattern).map((line) => wildcard(line.trim()));
  return (text) => {
    const lines = linesOf(text);
    const edits: Edit[] = [];
    for (let row = 0, start = 0; wanted.length > 0 && row + wanted.length <= lines.length; ) {
      const matches = wanted.every((line, below) => line.test(lines[row + below]?.trim() ?? ''));
      const passed = matches ? lines.slice(row, row + wanted.length).join('') : (lines[row] ?? '');
      if (matches) {
        const indent = match_indent ? (/^[ \t]*/.exec(passed)?.[0] ?? '') : '';
        const lead = position === 'after' && !passed.endsWith('\n') ? '\n' : '';
        const inserted = lead + prefixed(payload, indent) + (payload.endsWith('\n') ? '' : '\n');
        edits.push({ ...placed(position, start, start + passed.length), text: inserted });
      }
      row += matches ? wanted.length : 1;
      start += passed.length;
    }
    return edits;
  };
}

function regexFinder(patch: Kind<'regex'>): (text: string) => Edit[] {
  const { regex, names, groups } = translateRegex(patch.pattern, patch.verbose);
  const numberOf = (name: string): number => (/^\d+$/.test(name) ? Number(name) : (names.get(name) ?? Infinity));
  const root = numberOf(patch.root_capture.replaceAll('$', ''));
  if (root > groups) throw new SyntaxError(`it has no group "${patch.root_capture}" for root_capture`);
  const template = prefixed(
    patch.payload,
    patch.line_prepend.replace(/\$(\$|\w+)/g, (all, name) => (name === '$' ? all : `\${${name}}`)),
  );

  return (text) => {
    const edits: Edit[] = [];
    let lastEnd = -1;
    for (const match of text.matchAll(regex)) {
      const span = match.indices?.[root];
      // Unlike JavaScript, Rust finds no empty match right at the end of another.
      const trailing = match[0] === '' && match.index === lastEnd;
      lastEnd = match.index + match[0].length;
      if (!span || trailing) continue;
      const { start, end } = placed(patch.position, ...span);
      const payload = template.replace(/\$(?:\$|\{([^}]*)\}|(\w+))/g, (all, braced?: string, bare?: string) =>
        all === '$$' ? '$' : (match[numberOf(braced ?? bare ?? '')] ?? ''),
      );
      edits.push({ start, end, text: gap(text[start - 1], payload[0]) + payload + gap(payload.at(-1), text[end]) });
    }
    return edits;
  };
}

function placed(position: Kind<'pattern'>['position'], start: number, end: number): { start: number; end: number } {
  return { start: position === 'after' ? end : start, end: position === 'before' ? start : end };
}

/** Keeps two words from running into one. */
function gap(left = '', right = ''): string {
  return /\w\w/.test(left + right) ? ' ' : '';
}

function wildcard(line: string): RegExp {
  const source = line.replace(/\*+|[?$()+.[\\\]^{|}]/g, (sign) =>
    sign[0] === '*' ? '.*' : sign === '?' ? '.' : `\\${sign}`,
  );
  return new RegExp(`^${source}$`, 'su');
}

function prefixed(text: string, prefix: string): string {
  return linesOf(text)
    .map((line) => prefix + line)
    .join('');
}

/** With their line breaks. */
function linesOf(text: string): string[] {
  return text.match(/[^\n]*\n|[^\n]+/g) ?? [];
}
