import { isRecord } from '../../kernel/data.js';
import { decodeGuessing, guessedCodePage } from '../code-pages.js';
import { jsonOrRefuse } from '../json.js';
import { LIMITS } from '../limits.js';
import { readText } from '../package.js';
import { Fields, keysOf } from './foreign/fields.js';
import type { Format } from './format.js';
import { idIn, readFields } from './mod-fields.js';
import { idFromName } from './script.js';

/** A `manifest.json` with `game_version` and `merge_folders`, as some Ren'Py games have. */
export const manifestJson: Format = {
  name: 'manifest-json',
  matches: (fileName) => fileName.toLowerCase() === 'manifest.json',
  // Web apps, browser extensions and many tools use the same file name.
  claims(text) {
    const keys = keysOf(text);
    const has = (key: RegExp): boolean => keys.some((written) => key.test(written));
    return has(/^(game_version|merge_folders?)$/) && !has(/^(manifest_version|start_url)$/);
  },
  read(files, file, home) {
    const { text, codePage } = decodeGuessing(files.read(file, LIMITS.manifestBytes));
    const written = jsonOrRefuse(text, file);
    const fields = isRecord(written) ? Object.fromEntries(Object.entries(written).flatMap(translate)) : written;
    const reading = readFields(fields, { file, text }, { id: idFromName(`${home}.json`) });
    const said = new Fields(isRecord(written) ? Object.entries(written) : []);
    const typed = (key: string): string | null => said.text(key) ?? null;
    reading.manifest.typed = { id: typed('id'), name: typed('name'), version: typed('version') };
    if (codePage) reading.warnings.push(guessedCodePage(file, codePage));
    const script = files.files.find((path) => /\.(rpymc?|rpa)$/i.test(path));
    if (script) {
      const message = `has Ren'Py code, such as ${script}, which modloom does not run. Only its merge_folders are used.`;
      reading.warnings.push({ code: 'foreign-code', message, file: script });
    }
    return reading;
  },
  guessId: (files, file) => idIn(readText(files, file, LIMITS.manifestBytes)),
};

/** The game's version is a minimum here, and `file_name` belongs to the list that the mod was offered in. */
function translate([key, value]: [string, unknown]): [string, unknown][] {
  if (/^file_name$/i.test(key)) return [];
  const bare = typeof value === 'number' || (typeof value === 'string' && /^v?\d/i.test(value));
  return [[key, /^game_version$/i.test(key) && bare ? `>=${value}` : value]];
}
