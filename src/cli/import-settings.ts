import { basename, dirname, resolve } from 'node:path';
import { counted } from '../kernel/counted.js';
import { fail } from '../kernel/problem.js';
import type { SettingSheet } from '../loader/formats/setting-sheet.js';
import { LIMITS } from '../loader/limits.js';
import { findMods } from '../loader/node/index.js';
import { stemOf } from '../loader/paths.js';
import { quote } from '../loader/refusal.js';
import { readSettingSheet } from '../loader/shipped-settings.js';
import { findGame } from '../runtime/node/games.js';
import { dataFolderOf } from '../store/data-folder.js';
import { Disk, readTextFile } from '../store/disk.js';
import { settingsPathOf } from '../store/settings.js';
import { importSettings } from '../store/settings-import.js';
import { readSettingsText, SETTINGS_FORMAT } from '../store/settings-text.js';
import { harmless, printJson, printProblems } from './print.js';
import { understand } from './wrong-call.js';

export interface ImportOptions {
  mod?: string;
  game: string;
  data?: string;
  overwrite?: boolean;
  json?: boolean;
}

/** `modloom import-settings`. Throws a `ProblemError`, with nothing changed, when it cannot. */
export async function importFile(file: string, options: ImportOptions): Promise<void> {
  const game = await understand(() => findGame(options.game));
  const sheet = sheetAt(file);
  const mod = options.mod ?? (await ownerOf(file));
  const path = settingsPathOf(dataFolderOf(game.id, options.data).settings, mod);
  const { text, settings } = importSettings(mod, settingsAt(path), sheet.settings, options.overwrite);
  const disk = new Disk(({ message }) => fail('cannot-write', `${message.split('. ')[0]}.`, 'Choose another --data.'));
  disk.write(path, text);

  const problems = sheet.skipped.map(({ line, text: written }) => {
    const message = `A line that is no setting was skipped: ${quote(written)}.`;
    return { code: 'bad-setting', severity: 'warning' as const, message, file, line };
  });
  if (options.json) return printJson({ mod, path, settings, problems });
  printProblems(problems);
  const kept = settings.flatMap(({ name, outcome }) => (outcome === 'kept' ? [name] : []));
  console.log(harmless(`Imported ${counted(settings.length - kept.length, 'setting')} of ${mod} into ${path}`));
  if (kept.length > 0) console.log(harmless(`Your own choice stays for ${kept.join(', ')}. --overwrite replaces it.`));
}

function sheetAt(file: string): SettingSheet {
  const fix = 'Give the path of a BML .cfg file, or of a mod.ini with options.';
  const { text, fault = 'there is no such file' } = readTextFile(file, LIMITS.manifestBytes);
  const sheet = readSettingSheet(text ?? fail('unreadable-settings', `${file} cannot be read: ${fault}.`, fix));
  return sheet?.settings.length
    ? sheet
    : fail('no-settings', `${file} holds no settings that modloom can import.`, fix);
}

/** The mod that a file lies in. Failing that, a `.cfg` is named after its mod, and so is the folder of a `mod.ini`. */
async function ownerOf(file: string): Promise<string> {
  const folder = dirname(resolve(file));
  const { mods } = await findMods([resolve(folder, 'mod.json')]);
  return mods[0]?.manifest.id ?? (/\.ini$/i.test(file) ? basename(folder) : stemOf(file));
}

function settingsAt(path: string): string {
  const { text = '', guessed, fault } = readTextFile(path, LIMITS.manifestBytes);
  const cause =
    fault ??
    (((guessed || text.includes('\0')) && 'it is not UTF-8 text') ||
      (readSettingsText(text).format > SETTINGS_FORMAT && 'a newer modloom wrote it'));
  return cause ? fail('unreadable-settings', `${path} is left as it is: ${cause}.`, 'Mend it or move it away.') : text;
}
