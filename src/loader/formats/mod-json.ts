import { jsonOrRefuse } from '../json.js';
import { LIMITS } from '../limits.js';
import { readText } from '../package.js';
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
    const reading = readFields(jsonOrRefuse(text, file), { file, text });
    const main = reading.manifest.main ?? MAINS.map((name) => files.find(name)).find(Boolean);
    if (main) reading.manifest.main = main;
    if (looksGarbled(bytes, text)) {
      const message = `may show the wrong letters: ${file} is not saved as Unicode, and was read as Windows-1252.`;
      reading.warnings.push({ code: 'unknown-encoding', message, fix: `Save ${file} as UTF-8.`, file });
    }
    return reading;
  },
  guessId: (files, file) => idIn(readText(files, file, LIMITS.manifestBytes)),
};
