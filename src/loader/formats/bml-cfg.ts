import { fit } from '../../kernel/setting-kinds.js';
import { keyOfScanCode } from './scan-codes.js';
import type { ForeignSetting, SettingSheet } from './setting-sheet.js';

const HEADING = /^#\s*Configuration File for Mod:/i;
const ENTRY = /^([BIFSK])\s+(\S+)(?:\s+(\S.*))?$/i;

/** Whether a `.cfg` file is Ballance Mod Loader's: it has the heading or, when that was deleted, opens with a category of entries. */
export function isBmlCfg(text: string): boolean {
  const lines = linesOf(text).filter(Boolean);
  const [first = '', second = ''] = lines.filter((line) => !line.startsWith('#'));
  return HEADING.test(lines[0] ?? '') || (first.endsWith('{') && ENTRY.test(second));
}

/** Reads categories in braces, whose entries are a letter for the kind, a name and a value. */
export function readBmlCfg(text: string): SettingSheet {
  const sheet: SettingSheet = { categories: [], settings: [], skipped: [] };
  const lines = linesOf(text);
  let category: string | undefined;
  let comments: string[] = [];
  for (const [index, line] of lines.entries()) {
    if (line.startsWith('#')) {
      if (!HEADING.test(line)) comments.push(line.slice(1).trim());
      continue;
    }
    const comment = comments.join('\n').trim();
    const [, letter = '', name = '', written = ''] = ENTRY.exec(line) ?? [];
    const typed = typedValue(letter, written);
    comments = [];
    if (line === '' || line === '{') continue;
    if (line === '}') category = undefined;
    else if (category !== undefined && typed)
      sheet.settings.push({ category, name, ...typed, ...(comment && { comment }) });
    else if (line.endsWith('{') || lines[index + 1] === '{') {
      category = line.replace(/\{$/, '').trim();
      sheet.categories.push({ name: category, ...(comment && { comment }) });
    } else sheet.skipped.push({ line: index + 1, text: line });
  }
  return sheet;
}

function typedValue(letter: string, written: string): Pick<ForeignSetting, 'kind' | 'value'> | undefined {
  const number = fit({ kind: 'number' }, written.replace(',', '.'));
  const as = (kind: ForeignSetting['kind'], value?: ForeignSetting['value']): ReturnType<typeof typedValue> =>
    value === undefined ? undefined : { kind, value };
  switch (letter.toUpperCase()) {
    case 'B':
      return as('toggle', fit({ kind: 'toggle' }, written) ?? (number === undefined ? undefined : number !== 0));
    case 'I':
    case 'F':
      return as('number', number);
    case 'S':
      return as('text', written);
    case 'K':
      return as('key', typeof number === 'number' ? keyOfScanCode(number) : undefined);
    default:
      return undefined;
  }
}

function linesOf(text: string): string[] {
  return text.split('\n').map((line) => line.trim());
}
