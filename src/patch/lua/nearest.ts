import type { Chunk, Span } from './chunk.js';

const SHOWN_LENGTH = 200;

/** The lines that share the most pairs of neighbouring characters with what a patch looked for. */
export function nearestCode(
  sought: string,
  within: readonly { chunk: Chunk; span?: Span }[],
): { path: string; line: number; code: string } | undefined {
  const wanted = pairsOf(sought);
  const height = Math.min(sought.trim().split('\n').length, 5);
  let best: ReturnType<typeof nearestCode>;
  let most = 0;
  for (const { chunk, span = { start: 0, end: chunk.text.length } } of within) {
    const above = chunk.text.slice(0, span.start).split('\n').length;
    const lines = chunk.text
      .slice(span.start, span.end)
      .split('\n')
      .map((line) => line.trim());
    for (const [row, first] of lines.entries()) {
      if (first === '') continue;
      const code = lines
        .slice(row, row + height)
        .join(' ')
        .slice(0, SHOWN_LENGTH);
      const pairs = pairsOf(code);
      const likeness = [...pairs].filter((pair) => wanted.has(pair)).length / (pairs.size + wanted.size);
      if (likeness > most) [best, most] = [{ path: chunk.path, line: above + row, code }, likeness];
    }
  }
  return best;
}

function pairsOf(text: string): Set<number> {
  const dense = text.replace(/[\s\\]/g, '');
  const pairs = new Set<number>();
  for (let at = 1; at < dense.length; at++) pairs.add((dense.charCodeAt(at - 1) << 16) | dense.charCodeAt(at));
  return pairs;
}
