import { isBuiltIn } from '../manifest.js';
import { readText } from '../package.js';
import { isScript, stemOf } from '../paths.js';
import { quote, refuse } from '../refusal.js';
import { readIfClassic } from './classic.js';
import type { Format, Reading } from './format.js';
import { idIn, readFields } from './mod-fields.js';

/** A mod that is one `.js` or `.ts` file. */
export const script: Format = {
  name: 'script',
  matches: isScript,
  async read(files, file) {
    const text = readText(files, file);
    const reading = (await readIfClassic(text, file, idFromName(file))) ?? (await readModule(text, file));
    if (isBuiltIn(reading.manifest.id, reading.manifest.game)) {
      refuse({
        code: 'invalid-manifest',
        message: `the id ${quote(reading.manifest.id)} is kept for the game and its loader`,
        fix: 'Rename the file.',
      });
    }
    reading.manifest.main = file;
    return reading;
  },
  guessId(files, file) {
    const text = readText(files, file);
    const start = text.search(/\bmanifest\b[^=\n]{0,80}=/);
    return (start < 0 ? undefined : idIn(text.slice(start, start + 500))) ?? idFromName(file);
  },
};

async function readModule(text: string, file: string): Promise<Reading> {
  const exported = text.includes('manifest')
    ? (await import('./script-manifest.js')).manifestIn(text, file)
    : undefined;
  const defaults = { id: idFromName(file), version: '0.0.0' };
  return readFields(exported ? exported.value : {}, { file, text, start: exported?.start }, defaults);
}

export function idFromName(file: string): string {
  const words = stemOf(file)
    .normalize()
    .match(/[\p{L}\p{N}][\p{L}\p{M}\p{N}_.-]*/gu);
  return words?.join('-').slice(0, 100) ?? 'mod';
}
