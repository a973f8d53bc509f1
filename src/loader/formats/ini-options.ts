import { fit } from '../../kernel/setting-kinds.js';
import type { ForeignSetting, SettingSheet } from './setting-sheet.js';

const CATEGORY = 'Options';

/** The switches that an OvenInjector `mod.ini` lists under `[meta]`. Each is off unless `[options]` says otherwise. */
export function readIniOptions(text: string): SettingSheet {
  const skipped: SettingSheet['skipped'] = [];
  const given = new Map<string, ForeignSetting>();
  let names: string[] = [];
  let section = '';
  let comments: string[] = [];
  for (const [index, raw] of text.split('\n').entries()) {
    const line = raw.trim();
    if (/^[;#]/.test(line)) {
      comments.push(line.slice(1).trim());
      continue;
    }
    const comment = comments.join('\n');
    const [, key = '', written = ''] = /^([^=]*)=(.*)$/.exec(line) ?? [];
    const [name, value] = [key.trim(), bare(written.trim())];
    comments = [];
    if (line.startsWith('[')) section = line.slice(1).split(']')[0]?.trim().toLowerCase() ?? '';
    else if (section === 'meta' && name.toLowerCase() === 'options') names = value.split(',').map((one) => one.trim());
    else if (section === 'options' && line !== '') {
      const number = fit({ kind: 'number' }, value);
      const on = number === undefined ? fit({ kind: 'toggle' }, value) : number !== 0;
      if (name === '' || on === undefined) skipped.push({ line: index + 1, text: line });
      else given.set(name.toLowerCase(), { ...optionOf(name), ...(comment && { comment }), value: on });
    }
  }
  const listed = [...new Set(names)].filter(Boolean);
  const settings = listed.map((name) => ({ ...(given.get(name.toLowerCase()) ?? optionOf(name)), name }));
  return { categories: settings.length > 0 ? [{ name: CATEGORY }] : [], settings, skipped };
}

function optionOf(name: string): ForeignSetting {
  return { category: CATEGORY, name, kind: 'toggle', value: false };
}

/** A value without its quotes, and without a comment after it. */
function bare(written: string): string {
  return /^(["'])(.*?)\1/.exec(written)?.[2] ?? written.split(/[;#]/)[0]?.trim() ?? '';
}
