import { groupBy, uniq } from 'es-toolkit';
import type { State } from './apply.js';
import { type Piece, render } from './edits.js';
import type { CodeFile } from './scripts.js';
import { piecesOf } from './weave.js';

/** From 1, as in a stack trace. */
type Position = [line: number, column: number];

/** A mod's own text in a patched file. */
export interface PatchedRange {
  mod: string;
  /** The game's file. */
  path: string;
  from: Position;
  /** Just past its end. */
  to: Position;
  /** Where in the mod the patch is written. */
  file: string;
  line?: number | undefined;
}

export interface PatchedFile {
  path: string;
  mods: string[];
  bytes: Uint8Array;
}

/**
 * An error points at the start of a name, which may be older than the patch that changed the name's end. For the first
 * name in a statement, V8 points at the statement's keyword instead. The look behind keeps the search linear.
 */
const LEAD = /(?:\b(?:return|throw|if|switch)\b[ (!]*)?(?<![\w$])[\w$]*$/;

/** The files that patches have changed, and where in them each mod's text has ended up. */
export function outputOf(state: State): { files: PatchedFile[]; ranges: PatchedRange[] } {
  const ranges: PatchedRange[] = [];
  const byPath = groupBy([...state], ([{ file }]) => file.path);
  const files = uniq([...state.keys()].map(({ file }) => file)).map((file): PatchedFile => {
    const worked = (byPath[file.path] ?? []).sort(([a], [b]) => a.offset - b.offset);
    const pieces = worked.flatMap(([script, work]) =>
      piecesOf(script, work).map((piece) => ({
        ...piece,
        start: piece.start + script.offset,
        end: piece.end + script.offset,
      })),
    );
    const text = render(file.text, { start: 0, end: file.text.length }, pieces);
    for (const range of rangesOf(file, text, pieces)) ranges.push(range);
    const origins = worked.flatMap(([, { edits, hooks, exposures }]) => [
      ...edits.flatMap(({ by }) => by),
      ...[...hooks, ...exposures].map(({ origin }) => origin),
    ]);
    return { path: file.path, mods: uniq(origins.map(({ mod }) => mod)), bytes: file.encode(text) };
  });
  return { files, ranges };
}

function rangesOf({ path }: CodeFile, text: string, pieces: readonly Piece[]): PatchedRange[] {
  let [line, lineStart, lineEnd] = [1, text.startsWith('\ufeff') ? 1 : 0, text.indexOf('\n')];
  // Offsets come in order, so the text is gone through once.
  const positionOf = (offset: number): Position => {
    while (lineEnd >= 0 && lineEnd < offset)
      [line, lineStart, lineEnd] = [line + 1, lineEnd + 1, text.indexOf('\n', lineEnd + 1)];
    return [line, offset - lineStart + 1];
  };
  let shift = 0;
  return pieces.flatMap((piece) => {
    const start = piece.start + shift;
    shift += piece.text.length - (piece.end - piece.start);
    const origin = piece.by.at(-1);
    if (!origin || piece.text === '') return [];
    const stem = /^[\w$]/.test(piece.text) ? (LEAD.exec(text.slice(Math.max(0, start - 80), start))?.[0] ?? '') : '';
    const [from, to] = [positionOf(start - stem.length), positionOf(start + piece.text.length)];
    return [{ mod: origin.mod, path, from, to, file: origin.file, line: origin.line }];
  });
}
