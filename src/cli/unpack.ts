import { basename, dirname, join, resolve } from 'node:path';
import { counted } from '../kernel/counted.js';
import { stemOf } from '../loader/paths.js';
import { listOf } from '../loader/refusal.js';
import type { Container } from '../patch/container.js';
import { realPlaceOf } from '../patch/containers/destination.js';
import { holds } from '../patch/containers/folder.js';
import { openContainer } from '../patch/containers/index.js';
import { unpackGame } from '../patch/containers/unpack.js';
import { chooseGame } from './games.js';
import { harmless, printProblems } from './print.js';
import { understand } from './wrong-call.js';

export interface UnpackOptions {
  out?: string;
  format?: boolean;
  force?: boolean;
}

/** `modloom unpack`. */
export async function unpack(path: string | undefined, { out, format, force }: UnpackOptions): Promise<void> {
  const game = await understand(async () => openContainer(await chooseGame(path)));
  const folder = resolve(out ?? defaultFolder(game));
  const { files, reformatted, twins } = await unpackGame(game, folder, { format, replace: force }).finally(game.close);
  const from = game.inside ? `, from ${game.inside},` : '';
  console.log(harmless(`Unpacked ${counted(files, 'file')} of ${game.name}${from} into ${folder}`));
  if (reformatted.length > 0) {
    console.log(harmless(`Reformatted ${listOf(reformatted)}.`));
    console.log("Only white space was added. Patches apply to the game's own code, which lacks it.");
  } else if (format) console.log('No script was reformatted: none is both minified and valid.');
  if (twins.length > 0) {
    const message = `Other files differ only in letter case from ${listOf(twins)}. Windows and macOS keep one of each.`;
    printProblems([{ code: 'case-twins', severity: 'warning', message }]);
  }
}

/** In the current folder, or beside the game when that is the game's. */
function defaultFolder({ kind, path }: Container): string {
  const name = `${kind === 'folder' ? basename(path) : stemOf(path)}-unpacked`;
  return holds(realPlaceOf(path), realPlaceOf('.')) ? join(dirname(path), name) : name;
}
