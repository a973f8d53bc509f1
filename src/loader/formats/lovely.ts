import { fold, type ModPackage } from '../package.js';
import { fileNameOf } from '../paths.js';
import { compareText } from '../text.js';
import { cleanVersion } from '../versions.js';
import type { Format } from './format.js';
import { completeManifest } from './mod-fields.js';
import { idFromName } from './script.js';

/** A mod for the lovely injector: patches for a LÖVE game in `lovely.toml`, or in TOML files under `lovely/`. */
export const lovely: Format = {
  name: 'lovely',
  matches: (fileName) => fold(fileName) === 'lovely.toml',
  folder: { name: 'lovely', ending: '.toml' },
  async read(files, file, home) {
    const { readLovelyFile } = await import('./lovely-file.js');
    const all = [...new Set([...lovelyFilesIn(files), file])].map((path) => readLovelyFile(files, path));
    const version = cleanVersion(all[0]?.version ?? '') ?? '0.0.0';
    const typed = { id: null, name: null, version: all[0]?.version || null };
    const name = home.replace(/\.toml$/i, '');
    return {
      manifest: completeManifest({ id: idFromName(`${name}.toml`), name, version, typed, permissions: ['page'] }),
      warnings: all.flatMap(({ warnings }) => warnings),
    };
  },
  guessId: () => undefined,
};

/** In the order in which lovely reads them: by their own names, whatever folders they are in. */
export function lovelyFilesIn({ files }: ModPackage): string[] {
  const below = files.filter((path) => /^lovely\/.*\.toml$/i.test(path));
  below.sort((a, b) => compareText(fold(fileNameOf(a)), fold(fileNameOf(b))));
  return [...files.filter(lovely.matches), ...below];
}
