import { createHash } from 'node:crypto';
import { existsSync } from 'node:fs';
import { pathInside } from '../../loader/paths.js';
import { quote } from '../../loader/refusal.js';
import { type Archive, type Changes, type Entry, treeOf, under } from './archive.js';
import { openFolder, putFile } from './folder.js';
import { LIMITS, refuseBomb, refuseCount, refuseDamage, safePath } from './limits.js';
import { type OpenFile, stampOf } from './open-file.js';

const BLOCK_BYTES = 4 * 1024 * 1024;
const MOST_LINKS = 32;

/** A folder, a file or a link in an asar's list. Fields that are not named here are copied as they are. */
interface Node {
  files?: Record<string, Node>;
  /** From the top of the archive. */
  link?: string;
  size?: number;
  /** From the end of the list, in decimal. */
  offset?: string;
  /** Kept in the folder NAME.asar.unpacked. */
  unpacked?: boolean;
  executable?: boolean;
  integrity?: { algorithm: 'SHA256'; hash: string; blockSize: number; blocks: string[] };
}

/** The Electron archive that a file is. Nothing when it is none. */
export async function openAsar(file: OpenFile): Promise<Archive | undefined> {
  if (file.stats.size < 20) return undefined;
  const head = await file.read(0, 17);
  if (head.readUInt32LE(0) !== 4 || head.toString('latin1', 16) !== '{') return undefined;
  const base = 8 + head.readUInt32LE(4);
  if (head.readUInt32LE(12) > LIMITS.listBytes) refuseCount(file.path);
  const list = (await file.read(16, 16 + head.readUInt32LE(12))).toString();
  const nodes = nodesIn(file.path, parseList(file.path, list));
  const loose = existsSync(`${file.path}.unpacked`) ? openFolder(`${file.path}.unpacked`) : undefined;

  function packedEntry(path: string, { size = -1, offset, executable }: Node): Entry {
    const start = base + (size === 0 ? 0 : Number(typeof offset === 'object' ? undefined : offset));
    if (!Number.isSafeInteger(size) || !Number.isSafeInteger(start) || size < 0 || start < base) {
      refuseDamage(file.path, `${quote(path)} has no place in it`);
    }
    if (start + size > file.stats.size) refuseDamage(file.path, 'it is cut short');
    return {
      size: () => size,
      stamp: () => `${stampOf(file.stats)}-${start.toString(36)}`,
      executable: () => executable === true,
      chunks: (from, to) => file.chunks(start + from, start + to),
    };
  }

  const entries = new Map<string, Entry>();
  for (const [path, node] of nodes) {
    // Installers leave out the unpacked files of other systems, so one that is missing is no damage.
    const entry = isFile(node) && (node.unpacked ? loose?.entry(path) : packedEntry(path, node));
    if (entry) entries.set(path, entry);
  }
  addLinked(file.path, nodes, entries);
  const total = [...entries.values()].reduce((sum, entry) => sum + entry.size(), 0);
  const loosely = [...nodes].reduce(
    (sum, [path, node]) => sum + ((node.unpacked && entries.get(path)?.size()) || 0),
    0,
  );
  if (total > Math.max(LIMITS.ratioFreeBytes, (file.stats.size + loosely) * LIMITS.ratio)) {
    refuseBomb(file.path, `its entries overlap, and would unpack to over ${LIMITS.ratio} times its size`);
  }

  async function write(to: string, changes: Changes): Promise<void> {
    const top = parseList(file.path, list);
    const edits = new Map<Node, Uint8Array>();
    for (const [path, bytes] of changes) {
      const node = fileNodeAt(top, throughLinks(nodes, path) ?? path);
      edits.set(Object.assign(node, { size: bytes.length, integrity: integrityOf(bytes) }), bytes);
    }
    const parts: (Uint8Array | AsyncIterable<Uint8Array>)[] = [];
    const looseEdits = new Map<string, Uint8Array>();
    let offset = 0;
    for (const [path, node] of nodesIn(file.path, top)) {
      const edit = edits.get(node);
      if (node.unpacked && edit) looseEdits.set(path, edit);
      if (node.unpacked || !isFile(node)) continue;
      parts.push(edit ?? packedEntry(path, node).chunks(0, node.size ?? 0));
      node.offset = String(offset);
      offset += node.size ?? 0;
    }
    await putFile(to, chunksOf(top, parts));
    if (loose) await loose.write(`${to}.unpacked`, looseEdits);
    else for (const [path, bytes] of looseEdits) await putFile(`${to}.unpacked/${path}`, bytes);
  }

  return { kind: 'asar', path: file.path, ...treeOf(entries), write, close: file.close };
}

function isFile(node: Node): boolean {
  return !node.files && node.link === undefined;
}

function parseList(game: string, list: string): Node {
  try {
    return JSON.parse(list);
  } catch {
    return refuseDamage(game, 'its list of files is broken');
  }
}

/** Every node by its path, with the top one at ''. */
function nodesIn(game: string, top: Node): Map<string, Node> {
  const nodes = new Map([['', top]]);
  for (const [folder, node] of nodes) {
    const sound = typeof node === 'object' && node && typeof (node.link ?? '') === 'string' && (folder || node.files);
    if (!sound) refuseDamage(game, 'its list of files is broken');
    for (const [name, child] of Object.entries(node.files ?? {})) {
      const path = safePath(game, under(folder, safePath(game, name)));
      if (nodes.has(path)) refuseDamage(game, `it holds ${quote(path)} twice`);
      if (nodes.set(path, child).size > LIMITS.files) refuseCount(game);
    }
  }
  return nodes;
}

/** Where a path leads. Nothing when its links leave the archive or go round. */
function throughLinks(nodes: ReadonlyMap<string, Node>, start: string): string | undefined {
  let path: string | undefined = start;
  for (let hops = 0; path !== undefined && hops < MOST_LINKS; hops++) {
    const parts: string[] = path.split('/');
    const links = parts.map((_, index) => nodes.get(parts.slice(0, index + 1).join('/'))?.link);
    const at = links.findIndex((link) => link !== undefined);
    if (at < 0) return path;
    path = pathInside([links[at], ...parts.slice(at + 1)].join('/'));
  }
  return undefined;
}

/** Lists what each link leads to under the link's own name too. */
function addLinked(game: string, nodes: ReadonlyMap<string, Node>, entries: Map<string, Entry>): void {
  const real = new Map(entries);
  let visits = 0;
  function add(alias: string, path: string): void {
    if (++visits > LIMITS.files) refuseCount(game);
    const entry = real.get(path);
    if (entry) entries.set(safePath(game, alias), entry);
    for (const name of Object.keys(nodes.get(path)?.files ?? {})) add(under(alias, name), under(path, name));
  }
  for (const [path, { link }] of nodes) {
    const target = link === undefined ? undefined : throughLinks(nodes, path);
    if (target) add(path, target);
  }
}

/** The node of a file, made with its folders if need be. */
function fileNodeAt(top: Node, path: string): Node {
  let node = top;
  for (const name of path.split('/')) {
    delete node.link;
    // Without a prototype, a file may be called "constructor" or "__proto__".
    const files: Record<string, Node> = Object.setPrototypeOf(node.files ?? {}, null);
    node.files = files;
    files[name] ??= node.unpacked ? { unpacked: true } : {};
    node = files[name];
  }
  delete node.link;
  return node;
}

/** As Electron checks it: the last block is always a short one, even if that leaves it empty. */
function integrityOf(bytes: Uint8Array): Node['integrity'] {
  const hash = (part: Uint8Array): string => createHash('sha256').update(part).digest('hex');
  const blocks = Array.from({ length: Math.floor(bytes.length / BLOCK_BYTES) + 1 }, (_, index) =>
    hash(bytes.subarray(index * BLOCK_BYTES, (index + 1) * BLOCK_BYTES)),
  );
  return { algorithm: 'SHA256', hash: hash(bytes), blockSize: BLOCK_BYTES, blocks };
}

async function* chunksOf(top: Node, parts: (Uint8Array | AsyncIterable<Uint8Array>)[]): AsyncGenerator<Uint8Array> {
  const list = Buffer.from(JSON.stringify(top));
  const padded = Math.ceil(list.length / 4) * 4;
  const head = Buffer.alloc(16 + padded);
  for (const [index, number] of [4, padded + 8, padded + 4, list.length].entries())
    head.writeUInt32LE(number, index * 4);
  head.set(list, 16);
  yield head;
  for (const part of parts) yield* part instanceof Uint8Array ? [part] : part;
}
