import { guessedCodePage } from '../code-pages.js';
import { jsonOrRefuse } from '../json.js';
import { LIMITS } from '../limits.js';
import { readText } from '../package.js';
import { refuse } from '../refusal.js';
import { decodeText, looksGarbled } from '../text.js';
import type { Format } from './format.js';
import { idIn, readFields } from './mod-fields.js';

const MAINS = ['index.ts', 'index.js', 'main.ts', 'main.js'];

/** modloom's own `mod.json`. */
export const modJson: Format = {
  name: 'modloom',
  matches: (fileName) => /^mod\.json[c5]?$/i.test(fileName),
  read(files, file) {
    const bytes = files.read(file, LIMITS.manifestBytes);
    const text = decodeText(bytes);
    if (/"main_file"\s{0,80}:\s{0,80}"[^"]*\.lua"/i.test(text)) {
      const fix = "Move it to Balatro's Mods folder.";
      refuse({ code: 'foreign-code', message: 'it is a mod for Steamodded, and modloom runs no Lua', fix, file });
    }
    const reading = readFields(jsonOrRefuse(text, file), { file, text });
    const client = reading.manifest.client && files.find(reading.manifest.client);
    const main = reading.manifest.main ?? MAINS.map((name) => files.find(name)).find((file) => file && file !== client);
    if (main) reading.manifest.main = main;
    if (looksGarbled(bytes, text)) reading.warnings.push(guessedCodePage(file, 'Windows-1252'));
    return reading;
  },
  guessId: (files, file) => idIn(readText(files, file, LIMITS.manifestBytes)),
};
