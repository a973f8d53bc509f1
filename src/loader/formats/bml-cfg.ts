import { fit } from '../../kernel/setting-kinds.js';
import { LIMITS } from '../limits.js';
import { readText } from '../package.js';
import { stemOf } from '../paths.js';
import { quote } from '../refusal.js';
import type { Format } from './format.js';
import { keyOfScanCode } from './scan-codes.js';
import type { ForeignSetting, SettingSheet } from './setting-sheet.js';

const HEADING = /^#\s*Configuration File for Mod:(.*)$/i;
const ENTRY = /^([BIFSK])\s+(\S+)(?:\s+(\S.*))?$/i;

/** The settings file that Ballance Mod Loader keeps for a mod. Its first line names the mod. */
export const bmlCfg: Format = {
  name: 'bml-cfg',
  matches: (fileName) => /\.cfg$/i.test(fileName),
  claims: isBmlCfg,
  read(files, file) {
    const text = readText(files, file, LIMITS.manifestBytes);
    const title = HEADING.exec(linesOf(text).find(Boolean) ?? '')?.[1]?.trim() ?? '';
    const dash = title.lastIndexOf(' - ');
    const id = stemOf(file);
    return {
      manifest: {
        id,
        name: (dash < 0 ? title : title.slice(0, dash).trim()) || id,
        version: dash < 0 ? '0.0.0' : title.slice(dash + 3).trim(),
        authors: [],
        kind: 'addon',
        depends: [],
        optional: [],
        conflicts: [],
        provides: [],
        before: [],
        after: [],
        permissions: [],
        assets: {},
        side: 'both',
      },
      warnings: readBmlCfg(text).skipped.map(({ line, text: written }) => ({
        code: 'bad-setting',
        message: `has a line that is no setting: ${quote(written)}.`,
        fix: 'Write it as a kind (B, I, F, S or K), a name and a value.',
        file,
        line,
      })),
    };
  },
  guessId: (_, file) => stemOf(file),
};

/** Whether a `.cfg` file is BML's: it has the heading or, when that was deleted, opens with a category of entries. */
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
