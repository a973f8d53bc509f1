import type { Origin } from './schema.js';

export interface Span {
  start: number;
  end: number;
}

/** New text in place of a span of a script. Offsets always count in the script as it was before any patch. */
export interface Piece extends Span {
  text: string;
  /** The patches that wrote it, in order. Empty for the code that calls hooks. */
  by: readonly Origin[];
}

/** A replacement, cut down to what it really changes, so that hooks can still be put around it. */
export interface Edit extends Piece {
  /** All that its patches matched. */
  matched: Span;
}

/** Whether two spans share text, or one is a point strictly inside the other. */
export function overlap(a: Span, b: Span): boolean {
  return a.start < b.end && b.start < a.end;
}

/** A span of the text with the pieces in it, which are in order, put in place. */
export function render(text: string, { start, end }: Span, pieces: readonly Piece[]): string {
  let [result, at] = ['', start];
  for (const piece of pieces) {
    result += text.slice(at, piece.start) + piece.text;
    at = piece.end;
  }
  return result + text.slice(at, end);
}

/** A span as earlier patches have left it, so that the next one searches what the game would run. */
export class View {
  readonly text: string;
  readonly #span: Span;
  readonly #inside: Edit[];

  constructor(
    readonly original: string,
    readonly edits: readonly Edit[],
    span: Span,
  ) {
    const isWhole = span.end - span.start === original.length;
    this.#inside = edits.filter((edit) => isWhole || overlap(edit, span));
    this.#span = {
      start: Math.min(span.start, this.#inside[0]?.start ?? Infinity),
      end: Math.max(span.end, this.#inside.at(-1)?.end ?? 0),
    };
    this.text = render(original, this.#span, this.#inside);
  }

  /** All the script's edits after these replacements in `text`. One that meets an earlier edit merges with it. */
  replace(replacements: readonly (Span & { text: string })[], origin: Origin): Edit[] {
    let shift = -this.#span.start;
    const earlier = this.#inside.map((edit) => {
      const start = edit.start + shift;
      shift += growthOf(edit);
      return { start, end: start + edit.text.length, edit };
    });
    const made: Edit[] = [];
    let toOriginal = this.#span.start;
    for (const { start, end, items } of clustersOf([...earlier, ...replacements])) {
      const edits = items.flatMap((item) => ('edit' in item ? [item.edit] : []));
      const fresh = items.flatMap((item) => ('edit' in item ? [] : [{ ...item, by: [] }]));
      const from = start + toOriginal;
      for (const edit of edits) toOriginal -= growthOf(edit);
      const span = { start: from, end: end + toOriginal };
      if (fresh.length === 0) {
        made.push(...edits);
        continue;
      }
      const spans = [span, ...edits.map(({ matched }) => matched)];
      made.push({
        ...trim(this.original, span, render(this.text, { start, end }, fresh)),
        by: [...edits.flatMap(({ by }) => by), origin],
        matched: { start: Math.min(...spans.map((s) => s.start)), end: Math.max(...spans.map((s) => s.end)) },
      });
    }
    const inside = new Set(this.#inside);
    const outside = this.edits.filter((edit) => !inside.has(edit));
    const isBefore = ({ end }: Span): boolean => end <= this.#span.start;
    return [...outside.filter(isBefore), ...made, ...outside.filter((edit) => !isBefore(edit))];
  }
}

function growthOf({ start, end, text }: Piece): number {
  return text.length - (end - start);
}

function clustersOf<Item extends Span>(items: Item[]): (Span & { items: Item[] })[] {
  const clusters: (Span & { items: Item[] })[] = [];
  for (const item of items.sort((a, b) => a.start - b.start || a.end - b.end)) {
    const last = clusters.at(-1);
    if (last && item.start < last.end) {
      last.items.push(item);
      last.end = Math.max(last.end, item.end);
    } else clusters.push({ start: item.start, end: item.end, items: [item] });
  }
  return clusters;
}

/** Leaves out what the old and the new text start and end with. */
function trim(original: string, { start, end }: Span, text: string): Span & { text: string } {
  const most = Math.min(text.length, end - start);
  let [head, tail] = [0, 0];
  while (head < most && text[head] === original[start + head]) head++;
  while (head + tail < most && text[text.length - 1 - tail] === original[end - 1 - tail]) tail++;
  return { start: start + head, end: end - tail, text: text.slice(head, text.length - tail) };
}
