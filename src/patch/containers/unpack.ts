import { join } from 'node:path';
import { fold } from '../../loader/package.js';
import type { Container, CopyOptions } from '../container.js';
import { checkChanges, writeWhole } from './destination.js';
import { putFile } from './folder.js';
import { canReformat, reformatFile } from './reformat.js';

const REFORMAT_BYTES = 64 * 1024 * 1024;

export interface Unpacked {
  files: number;
  /** The paths whose minified code was laid out. */
  reformatted: string[];
  /** The paths that differ from another only in letter case, which most disks cannot keep apart. */
  twins: string[];
}

/** Writes a game's files into a folder, under the paths that mods know them by. */
export async function unpackGame(
  game: Container,
  out: string,
  { format, replace }: CopyOptions & { format?: boolean | undefined } = {},
): Promise<Unpacked> {
  const { files } = game;
  const reformatted: string[] = [];
  const own = game.kind === 'html' ? files.paths.map((path) => join(game.path, '..', path)) : [`${game.path}.unpacked`];
  checkChanges(out, files, new Map());
  await writeWhole({ out, replace, shape: 'folder', game: [game.path, ...own] }, async (to) => {
    for (const path of files.paths) {
      const wanted = format && canReformat(path) && files.size(path) <= REFORMAT_BYTES;
      const readable = wanted ? reformatFile(path, await files.read(path)) : undefined;
      if (readable) reformatted.push(path);
      await putFile(join(to, path), readable ?? files.stream(path), files.executable?.(path));
    }
  });
  const last = new Map(files.paths.map((path) => [fold(path), path]));
  return { files: files.paths.length, reformatted, twins: files.paths.filter((path) => last.get(fold(path)) !== path) };
}
