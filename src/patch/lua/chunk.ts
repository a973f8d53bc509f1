export interface Span {
  start: number;
  end: number;
}

export interface Edit extends Span {
  text: string;
}

/** One file's text on its way through the patches. It is never changed in place, so undoing is keeping the old one. */
export interface Chunk {
  readonly path: string;
  readonly text: string;
  /** The stretches that mods wrote. */
  readonly marks: readonly (Span & { mod: string })[];
  /** The text as each mod found it, oldest first. */
  readonly history: readonly { mod: string; text: string }[];
}

/** The edits are in order and do not overlap. */
export function edited(chunk: Chunk, edits: readonly Edit[], mod: string): Chunk {
  if (edits.length === 0) return chunk;
  let text = '';
  let from = 0;
  const marks: Chunk['marks'][number][] = [];
  const keep = (end: number): void => {
    const shift = text.length - from;
    for (const mark of chunk.marks) {
      const kept = { start: Math.max(mark.start, from) + shift, end: Math.min(mark.end, end) + shift };
      if (kept.start < kept.end) marks.push({ ...kept, mod: mark.mod });
    }
    text += chunk.text.slice(from, end);
  };
  for (const edit of edits) {
    keep(edit.start);
    marks.push({ start: text.length, end: text.length + edit.text.length, mod });
    text += edit.text;
    from = edit.end;
  }
  keep(chunk.text.length);
  const history = chunk.history.at(-1)?.mod === mod ? chunk.history : [...chunk.history, { mod, text: chunk.text }];
  return { path: chunk.path, text, marks, history };
}

/** The mods whose text an edit would replace. */
export function ownersOf({ marks }: Chunk, { start, end }: Span): string[] {
  return start === end ? [] : marks.filter((mark) => mark.start < end && start < mark.end).map(({ mod }) => mod);
}

/** The last mod to find the text in a state that passes the test. It is the one that spoilt it. */
export function spoilerOf({ history }: Chunk, passes: (text: string) => boolean): string | undefined {
  return history.findLast(({ text }) => passes(text))?.mod;
}
