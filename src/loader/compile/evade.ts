import { decodedMappings, encodedMappings, presortedDecodedMap, TraceMap } from '@jridgewell/trace-mapping';
import { unicodeEscape } from '../../kernel/unicode-escape.js';
import type { Compiled } from './bundle.js';

/** The last character of each stretch that SES rejects on sight: HTML comment marks, dynamic imports, direct evals. */
export const REJECTED = /(?<=<!-)-|(?<=--)>|(?<=\bimpor)t(?=\s*(?:\(|\/[/*]))|(?<=\beva)l(?=\s*\()/g;
/** How much longer `\uXXXX` is than the character that it stands for. */
const GROWTH = 5;

export function offendsSes(code: string): boolean {
  return code.search(REJECTED) >= 0;
}

/**
 * Writes one character of each rejected stretch as a Unicode escape, which means the same in a string, a regular
 * expression, a name and a comment. That leaves operators, `import()` and tagged templates, so the code must come
 * from esbuild, which puts spaces between operators, with the other two lowered.
 */
export function evadeSes({ code, map }: Compiled): Compiled {
  const escapedColumns = new Map<number, number[]>();
  let line = 0;
  let lineStart = 0;
  let lineEnd = code.indexOf('\n');
  const escaped = code.replace(REJECTED, (character, offset: number) => {
    for (; lineEnd >= 0 && lineEnd < offset; lineEnd = code.indexOf('\n', lineStart))
      [line, lineStart] = [line + 1, lineEnd + 1];
    if (!escapedColumns.get(line)?.push(offset - lineStart)) escapedColumns.set(line, [offset - lineStart]);
    return unicodeEscape(character);
  });

  const source = JSON.parse(map);
  const mappings = decodedMappings(new TraceMap(source));
  for (const [row, columns] of escapedColumns) {
    let passed = 0;
    for (const segment of mappings[row] ?? []) {
      while ((columns[passed] ?? Infinity) < segment[0]) passed++;
      segment[0] += passed * GROWTH;
    }
  }
  return {
    code: escaped,
    map: JSON.stringify({ ...source, mappings: encodedMappings(presortedDecodedMap({ ...source, mappings })) }),
  };
}
