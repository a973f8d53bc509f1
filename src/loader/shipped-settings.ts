import { parse, TomlError } from 'smol-toml';
import type { SettingValue } from '../kernel/world.js';
import { isBmlCfg, readBmlCfg } from './formats/bml-cfg.js';
import { readIniOptions } from './formats/ini-options.js';
import { byUniqueName, type SettingSheet } from './formats/setting-sheet.js';
import { LIMITS } from './limits.js';
import { type ModPackage, readText } from './package.js';
import { refuse } from './refusal.js';

const FOREIGN = /^(mod\.ini|[^/]+\.cfg)$/i;
const OWN = 'settings.toml';

/** The settings in a BML `.cfg` file or a `mod.ini`, told apart by their text. Nothing for any other. */
export function readSettingSheet(text: string): SettingSheet | undefined {
  if (isBmlCfg(text)) return readBmlCfg(text);
  return /^[ \t]*\[ *meta *\]/im.test(text) ? readIniOptions(text) : undefined;
}

function sheetsIn(files: ModPackage): SettingSheet[] {
  return files.files.flatMap((file) => (FOREIGN.test(file) && readSettingSheet(readText(files, file))) || []);
}

/** The defaults that the settings files among a mod's own files supply, by name in lower case. */
export function defaultsIn(files: ModPackage): Record<string, SettingValue> {
  const foreign = sheetsIn(files).flatMap(({ settings }) => [...byUniqueName(settings)]);
  const all = [...foreign.map(([name, { value }]) => [name, value] as const), ...ownDefaults(files)];
  return Object.fromEntries(all.map(([name, value]) => [name.toLowerCase(), value]));
}

function ownDefaults(files: ModPackage): [string, SettingValue][] {
  const file = files.find(OWN);
  try {
    return file ? valuesIn(parse(readText(files, file, LIMITS.manifestBytes))) : [];
  } catch (error) {
    if (!(error instanceof TomlError)) throw error;
    const { line } = error;
    const fix = 'Write each setting as name = value, with text in quotes.';
    return refuse({ code: 'invalid-settings', message: `${file} is not valid TOML at line ${line}`, fix, file, line });
  }
}

/** A table is a category, which is no part of a setting's name. */
function valuesIn(table: object): [string, SettingValue][] {
  const values: [string, SettingValue][] = [];
  // Not by recursion: one heading can nest tables deeper than the stack.
  const pending = Object.entries(table).reverse();
  for (let entry = pending.pop(); entry; entry = pending.pop()) {
    if (typeof entry[1] !== 'object') values.push(entry);
    else for (const inner of Object.entries(entry[1]).reverse()) pending.push(inner);
  }
  return values;
}
