import { existsSync, mkdirSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

const CACHE = fileURLToPath(new URL('../node_modules/.cache/modloom-tests', import.meta.url));

/** Makes a data folder that shares its cache with other tests' servers, so that a game is compiled once for them all. */
export function warmData(folder: string) {
  for (const path of [CACHE, folder]) mkdirSync(path, { recursive: true });
  if (!existsSync(join(folder, 'cache'))) symlinkSync(CACHE, join(folder, 'cache'), 'junction');
  return folder;
}
