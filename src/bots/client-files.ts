import { randomUUID } from 'node:crypto';
import { lstat, open, realpath, rename, rm, stat, writeFile } from 'node:fs/promises';
import { homedir, tmpdir } from 'node:os';
import { basename, dirname, extname, isAbsolute, join, relative, resolve, sep } from 'node:path';
import { type Optional, type Refusal, refuse } from '../kernel/declarations.js';
import { readRunFile } from '../runtime/node/saves.js';
import { RUN_FORMAT, type RunFile } from '../runtime/run-file.js';
import { causeOf, codeOf } from '../store/disk.js';
import { PNG_MARK, pngOf } from './picture.js';

/** Where clients' files may and may not go. Paths are absolute. */
export interface Grounds {
  /** Files and folders that the game reads, such as its mods. */
  guarded: readonly string[];
  /** A folder that is open to clients even if it lies in a hidden one. */
  saves: string;
}

interface FileKind {
  name: string;
  endings: string[];
  /** What a file that we wrote holds at this offset. */
  mark: { at: number; bytes: Buffer };
}

const SAVE: FileKind = {
  name: 'save',
  endings: ['.jkr', '.json', '.sav', '.save', '.dat', ''],
  mark: { at: 0, bytes: Buffer.from(`{"format":"${RUN_FORMAT.format}"`) },
};
const PICTURE: FileKind = { name: 'screenshot', endings: ['.png'], mark: PNG_MARK };

/** Folders whose files some program runs or obeys. */
const OBEYED = /^(\..*|etc|s?bin|node_modules|autostart|startup|launch(agents|daemons)|cron.*)$/i;
const MANIFESTS = /^((package(-lock)?|[jt]sconfig|mod|game|manifest)\.json|(gnu)?makefile)$/i;

/** Writes a run where a client says, unless that would harm or plant another kind of file. */
export function writeSave(grounds: Grounds, path: string, file: RunFile): Promise<Optional<Refusal>> {
  return write(grounds, path, SAVE, async () => JSON.stringify(file));
}

/** As `writeSave`, for a drawing. */
export function writePicture(grounds: Grounds, path: string, svg: string): Promise<Optional<Refusal>> {
  return write(grounds, path, PICTURE, () => pngOf(svg));
}

/** Reads a save that a client names. A refusal quotes nothing of a file that is not a save. */
export async function readSave(path: string): Promise<RunFile | Refusal> {
  const found = await stat(path).catch(() => undefined);
  // Reading a pipe or a device might never end.
  if (found && !found.isFile()) return refuse(`${path} cannot be read: it is not an ordinary file.`, 'bad-file');
  const read = await readRunFile(path);
  return read.ok ? read.value : refuse(read.problems.map(({ message }) => message).join(' '), 'bad-file');
}

async function write(
  grounds: Grounds,
  given: string,
  kind: FileKind,
  contents: () => Promise<string | Buffer>,
): Promise<Optional<Refusal>> {
  const refusal = (cause: string): Refusal =>
    refuse(`The ${kind.name} was not written to ${given}: ${cause}.`, 'bad-file');
  let draft: string | undefined;
  try {
    const folder = await realpath(dirname(resolve(given)));
    const path = join(folder, basename(resolve(given)));
    const objection = wrongName(basename(path), kind) ?? (await wrongPlace(grounds, path)) ?? (await taken(path, kind));
    if (objection) return refusal(objection);
    // A rename replaces the name itself: it follows no link, and the old file stays whole until the new one is.
    draft = join(folder, `.${randomUUID()}.tmp`);
    await writeFile(draft, await contents(), { flag: 'wx' });
    await rename(draft, path);
  } catch (error) {
    if (draft) await rm(draft, { force: true }).catch(() => {});
    return refusal(codeOf(error) === 'ENOENT' ? 'its folder does not exist' : causeOf(error));
  }
}

function wrongName(name: string, { endings }: FileKind): string | undefined {
  if (name.startsWith('.') || name.includes(':') || MANIFESTS.test(name))
    return 'that name has a meaning to other programs';
  const known = endings.includes(extname(name).toLowerCase());
  return known ? undefined : `its name must end in ${endings.filter(Boolean).join(' or ')}`;
}

async function wrongPlace({ guarded, saves }: Grounds, path: string): Promise<string | undefined> {
  const real = (places: readonly string[]): Promise<string[]> => Promise.all(places.map(withoutLinks));
  if ((await real(guarded)).some((place) => below(place, path))) return "that place is for the game's own files";
  // The folders that lead to where the player works may be called anything.
  const roots = await real([saves, process.cwd(), tmpdir(), homedir()]);
  const routes = [path.split(sep), ...roots.map((root) => below(root, path))];
  const harmless = routes.some((names) => names?.slice(0, -1).every((name) => !OBEYED.test(name)));
  return harmless ? undefined : 'it would be in a hidden or system folder';
}

/** As `realpath`, for a place that need not exist yet. */
function withoutLinks(place: string): Promise<string> {
  const parent = dirname(place);
  return realpath(place).catch(async () =>
    parent === place ? place : join(await withoutLinks(parent), basename(place)),
  );
}

/** The names that lead from a folder to a path, if it is inside. */
function below(folder: string, path: string): string[] | undefined {
  const route = relative(folder.toLowerCase(), path.toLowerCase());
  const names = route.split(sep);
  return names[0] === '..' || isAbsolute(route) ? undefined : names;
}

async function taken(path: string, { name, mark }: FileKind): Promise<string | undefined> {
  const found = await lstat(path).catch(() => undefined);
  if (!found) return undefined;
  if (!found.isFile()) return 'a link, folder or device has that name';
  // Libraries make a temporary file before they give out its name.
  if (found.size === 0 && extname(path) !== '') return undefined;
  const file = await open(path);
  const { buffer } = await file
    .read(Buffer.alloc(mark.bytes.length), { position: mark.at })
    .finally(() => file.close());
  return buffer.equals(mark.bytes) ? undefined : `a file is there that is not a ${name} made by modloom`;
}
