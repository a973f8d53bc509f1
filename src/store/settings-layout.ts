import { expectation, type SettingView } from '../kernel/setting-kinds.js';
import { unicodeEscape } from '../kernel/unicode-escape.js';
import type { SettingValue } from '../kernel/world.js';
import { type Entry, NOTE, type Piece, SETTINGS_FORMAT } from './settings-text.js';

/** By a setting's name, the entry that holds it: the last with that name, in any letter case that no other setting has. */
export function entriesFor(pieces: readonly Piece[], all: readonly SettingView[]): Map<string, Entry> {
  const entries = new Map<string, Entry>();
  for (const piece of pieces) {
    const setting = piece.kind === 'entry' && settingFor(piece, all);
    if (setting) entries.set(setting.name, piece);
  }
  return entries;
}

export function settingFor({ name }: Entry, all: readonly SettingView[]): SettingView | undefined {
  return all.find((setting) => setting.name === name) ?? all.find((setting) => sameWord(setting.name, name));
}

/**
 * A mod's settings file, brought up to date: our notes and the values that were never changed follow `settings`,
 * `changes` are made (`null` is the default), and every other line stays where it is.
 */
export function layOutSettings(
  mod: string,
  pieces: readonly Piece[],
  settings: readonly SettingView[],
  changes: ReadonlyMap<string, SettingValue | null> = new Map(),
): string {
  const top = { name: '', lines: [] as string[] };
  const sections = [top];
  const used = entriesFor(pieces, settings);
  const entries = new Map(settings.map((setting) => [used.get(setting.name), setting]));
  for (const piece of pieces) {
    if (piece.kind === 'section') sections.push({ name: piece.name, lines: [] });
    const setting = piece.kind === 'entry' && entries.get(piece);
    const lines = setting ? linesOf(setting, piece, changes.get(setting.name)) : piece.lines;
    for (const line of lines) sections.at(-1)?.lines.push(line);
  }
  for (const setting of settings.filter(({ name }) => !used.has(name))) {
    const name = oneLine(setting.category) || 'General';
    let section = sections.find((candidate) => sameWord(candidate.name, name));
    if (!section) {
      section = { name, lines: [`[${keyOf(name)}]`] };
      sections.push(section);
    }
    while (section.lines.at(-1)?.trim() === '') section.lines.pop();
    section.lines.push('', ...linesOf(setting, undefined, changes.get(setting.name)));
  }
  const heading = [
    `${NOTE} modloom settings, format ${SETTINGS_FORMAT}, of the mod ${mod}.`,
    `${NOTE} Change a value and save: a running game takes it at once. Delete its line to get the default back.`,
    `${NOTE} Lines that start like this one are rewritten. Your own comments are kept.`,
  ];
  const blocks = [heading, ...sections.map(({ lines }) => lines)].map((lines) => lines.join('\n').trim());
  return `${blocks.filter(Boolean).join('\n\n')}\n`;
}

function linesOf(setting: SettingView, entry: Entry | undefined, change: SettingValue | null | undefined): string[] {
  const kept = change === undefined && entry?.chosen ? entry : undefined;
  const chosen = kept ? kept.value : change;
  const fallback = literal(setting.default);
  const description = setting.description?.split('\n').map(oneLine).filter(Boolean) ?? [];
  return [
    ...[
      oneLine(setting.label),
      ...description,
      `Takes ${oneLine(expectation(setting))}.`,
      // A value that equals the "Default:" note counts as never changed, so a choice of that value is noted otherwise.
      chosen === setting.default ? `Your choice, and also the default: ${fallback}` : `Default: ${fallback}`,
    ].map((note) => `${NOTE} ${note}`.trimEnd()),
    `${keyOf(setting.name)} = ${kept?.written ?? literal(change ?? setting.default)}${entry?.remark ?? ''}`,
  ];
}

/** JSON's strings, numbers and booleans are TOML's too, once the characters that editors mistreat are escaped. */
export function literal(value: SettingValue): string {
  if (typeof value === 'number' && Math.abs(value) > Number.MAX_SAFE_INTEGER) return value.toExponential();
  return JSON.stringify(value).replace(/[\p{Cc}\u2028\u2029]/gu, unicodeEscape);
}

function keyOf(name: string): string {
  return /^[\w-]+$/.test(name) ? name : literal(name);
}

function oneLine(text: string): string {
  return text.replace(/[\p{Cc}\u2028\u2029]+/gu, ' ').trim();
}

function sameWord(a: string, b: string): boolean {
  return a.toLowerCase() === b.toLowerCase();
}
