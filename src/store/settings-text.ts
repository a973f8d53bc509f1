// Reads a settings file entry by entry, so that one bad line costs one value and a rewrite can keep every other line.
import { parse } from 'smol-toml';
import type { SettingValue } from '../kernel/world.js';

export const SETTINGS_FORMAT = 1;
/** Starts the comments that are ours to rewrite. */
export const NOTE = '#:';

/** One `name = value`, with our notes above it. */
export interface Entry {
  kind: 'entry';
  lines: string[];
  /** Of the value, from 1. */
  line: number;
  name: string;
  /** Nothing for a list, a table or the like, which no setting takes. */
  value: SettingValue | undefined;
  /** The value as it was typed. */
  written: string;
  /** The person's comment after the value, with the space before it. */
  remark: string;
  /** Whether the value is the person's own, rather than the default that the notes name. */
  chosen: boolean;
}

export type Piece =
  | Entry
  | { kind: 'section'; lines: string[]; name: string }
  | { kind: 'comment' | 'blank'; lines: string[] }
  | { kind: 'garbled'; lines: string[]; line: number };

export interface SettingsText {
  format: number;
  pieces: Piece[];
}

const ENTRY = /^("(?:[^"\\]|\\.)*"|'[^']*'|[\p{L}\p{M}\p{N}_.-]+)\s*[=:](.*)$/su;
const SECTION = /^\[(.*?)\]\s*(?:#|$)/s;
const OPENING = /^("""|'''|\[|\{)/;
const QUOTED = /^(?:"(?:[^"\\]|\\.)*"|'[^']*')/;
const FORMAT_NOTE = /^#:\s*modloom settings, format (\d+)/i;
const DEFAULT_NOTE = /^#:\s*Default: (.*)$/i;
const LONGEST_VALUE_LINES = 200;

export function readSettingsText(text: string): SettingsText {
  const lines = text.trimEnd().split('\n');
  const pieces: Piece[] = [];
  let format: number | undefined;
  let notes: string[] = [];
  /** Whether the notes are the file's heading. */
  let heading = false;
  for (let index = 0; index < lines.length; index++) {
    const raw = lines[index] ?? '';
    const line = raw.trim();
    const [, key, rest] = ENTRY.exec(line) ?? [];
    const section = SECTION.exec(line)?.[1];
    if (line.startsWith(NOTE)) {
      format ??= Number(FORMAT_NOTE.exec(line)?.[1]) || undefined;
      heading ||= FORMAT_NOTE.test(line);
      notes.push(line);
    } else if (line === '' || line.startsWith('#')) {
      pieces.push({ kind: line ? 'comment' : 'blank', lines: [raw] });
    } else if (section !== undefined) {
      pieces.push({ kind: 'section', lines: [raw], name: unquoted(section.trim()) });
      notes = [];
    } else if (key !== undefined && rest !== undefined) {
      const more = continuation(rest.trim(), lines, index + 1);
      const { written, remark } = more.length > 0 ? { written: [rest, ...more].join('\n'), remark: '' } : split(rest);
      const value = meaningOf(written.trim());
      const recorded = DEFAULT_NOTE.exec(notes.at(-1) ?? '')?.[1];
      const chosen = recorded === undefined || value === undefined || value !== meaningOf(recorded);
      const entry = { line: index + 1, name: unquoted(key), value, written: written.trim(), remark, chosen };
      pieces.push({ kind: 'entry', lines: [...(heading ? [] : notes), raw, ...more], ...entry });
      notes = [];
      index += more.length;
    } else {
      pieces.push({ kind: 'garbled', lines: [...(heading ? [] : notes), raw], line: index + 1 });
      notes = [];
    }
    // The file's heading ends at the first line that is not a note.
    if (line.startsWith(NOTE) || !heading) continue;
    heading = false;
    notes = [];
  }
  return { format: format ?? SETTINGS_FORMAT, pieces };
}

/**
 * The further lines of a long text or a list. The search ends where another such value opens, so that a file full of
 * values that never close is still read in one pass.
 */
function continuation(start: string, lines: string[], from: number): string[] {
  if (!OPENING.test(start)) return [];
  let depth = 0;
  /** The quotes of the text that is open. */
  let text = '';
  for (let end = from; end <= Math.min(lines.length, from + LONGEST_VALUE_LINES); end++) {
    const line = end === from ? start : (lines[end - 1] ?? '');
    if (end > from && !text && OPENING.test(ENTRY.exec(line.trim())?.[2]?.trim() ?? '')) break;
    for (let at = 0; at < line.length; at++) {
      const mark = line.charAt(at);
      if (text) {
        if (mark === '\\' && text[0] === '"') at++;
        else if (line.startsWith(text, at)) {
          // A long text may end in quotes of its own.
          while (text.length > 1 && line[at + 1] === mark) at++;
          text = '';
        }
      } else if (mark === '"' || mark === "'") {
        text = line.startsWith(mark.repeat(3), at) ? mark.repeat(3) : mark;
        at += text.length - 1;
      } else if (mark === '#') break;
      else depth += Number('[{'.includes(mark)) - Number(']}'.includes(mark));
    }
    if (text.length === 1) break;
    if (text || depth > 0) continue;
    const more = lines.slice(from, end);
    return more.length > 0 && tomlValue([start, ...more].join('\n')) !== undefined ? more : [];
  }
  return [];
}

/** A `#` that begins the value is an unquoted colour, not a comment. */
function split(rest: string): { written: string; remark: string } {
  const text = rest.trim();
  const from = QUOTED.exec(text)?.[0].length ?? 1;
  const hash = text.indexOf('#', from);
  if (hash < 0) return { written: text, remark: '' };
  const written = text.slice(0, hash).trimEnd();
  return { written, remark: ` ${text.slice(hash)}` };
}

/** What TOML makes of a value, or else what a person means by it: `hard`, `True`, `“hello”`, `"C:\mods"`. */
function meaningOf(written: string): SettingValue | undefined {
  if (/^[[{]/.test(written)) return undefined;
  // The parser is slow to refuse, so it is asked only about what may be a text or a number.
  const value = /^["'\d+-]/.test(written) ? tomlValue(written) : undefined;
  if (typeof value === 'string') return value;
  if (typeof value === 'number' && Number.isFinite(value)) return value;
  if (/^(true|false)$/i.test(written)) return written.toLowerCase() === 'true';
  if (!/^["'“”„‘’]/.test(written)) return written;
  return /^["'“”„‘’](.*)["'“”‘’]$/s.exec(written)?.[1];
}

function unquoted(key: string): string {
  return /^["']/.test(key) ? String(meaningOf(key) ?? key) : key;
}

function tomlValue(written: string): unknown {
  try {
    return parse(`value = ${written}`).value;
  } catch {
    return undefined;
  }
}
