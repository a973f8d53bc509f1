import { MOST_PIXELS, type StoredPixels } from '../../kernel/pixels.js';
import { LIMITS } from '../limits.js';
import type { ModPackage } from '../package.js';
import { PngError, readPng } from '../png.js';
import { refuse } from '../refusal.js';

const MAP = /^maps\/.+\.png$/i;

/** Decodes those of a mod's assets that are PNGs in its `maps` folder, by path. The sandbox has no files to read. */
export function mapsOf(files: ModPackage, assets: readonly string[]): Record<string, StoredPixels> | undefined {
  let total = 0;
  const maps = [...new Set(assets)]
    .filter((file) => MAP.test(file))
    .map((file): [string, StoredPixels] => {
      function admit(width: number, height: number): void {
        total += width * height;
        if (total <= MOST_PIXELS) return;
        refuse({
          code: 'map-too-large',
          message: `with ${file}, which is ${width} by ${height}, its maps have over ${MOST_PIXELS} pixels`,
          fix: 'Make the maps smaller. A picture that is only shown belongs outside the "maps" folder.',
          file,
        });
      }
      try {
        return [file, readPng(files.read(file, LIMITS.sourceBytes), admit)];
      } catch (error) {
        if (!(error instanceof PngError)) throw error;
        const fix = 'Export it from your paint program again, as a PNG.';
        return refuse({ code: 'invalid-map', message: `${file} ${error.message}`, fix, file });
      }
    });
  return maps.length > 0 ? Object.fromEntries(maps) : undefined;
}
