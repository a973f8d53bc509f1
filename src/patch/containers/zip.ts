import { pipeline } from 'node:stream';
import { createInflateRaw } from 'node:zlib';
import { ProblemError } from '../../kernel/problem.js';
import { megabytes } from '../../loader/limits.js';
import { quote } from '../../loader/refusal.js';
import { crc32 } from '../../loader/zip.js';
import {
  CENTRAL,
  DEFLATED,
  END,
  END64,
  END64_LOCATOR,
  LOCAL,
  STORED,
  type ZipRecord,
  zipRecords,
} from '../../loader/zip-directory.js';
import { type Archive, type Changes, type Entry, treeOf } from './archive.js';
import { putFile } from './folder.js';
import { isSystemError, LIMITS, refuseBomb, refuseCount, refuseDamage, refuseGame, safePath } from './limits.js';
import type { OpenFile } from './open-file.js';
import { freshMember, type Member, zipChunks } from './zip-writer.js';

/** Room after a zip's end for its comment and an executable's signature. */
const TAIL_BYTES = 1024 * 1024;

interface Directory {
  start: number;
  end: number;
  count: number;
  /** What the stored offsets count from. Joining a program and a zip leaves them counting from the zip's start. */
  origin: number;
}

/** The zip that a file is or ends in. Nothing when it has none. */
export async function openZip(file: OpenFile): Promise<Archive | undefined> {
  const directory = await findDirectory(file);
  if (!directory) return undefined;
  const records = await readRecords(file, directory);
  const pathOf = (record: ZipRecord): string => safePath(file.path, record.name);
  const isFile = (record: ZipRecord): boolean => pathOf(record) !== '' && !/[\\/]$/.test(record.name) && !record.link;
  const entries = new Map(records.filter(isFile).map((record) => [pathOf(record), entryOf(file, record)]));
  const prefix = records[0]?.header ?? directory.start;

  async function* members(changes: Changes): AsyncGenerator<Member> {
    const added = new Map(changes);
    for (const record of records) {
      const path = pathOf(record);
      const changed = changes.get(path);
      if (!changed) yield { ...record, data: packedChunks(file, record, 0, record.packedSize) };
      else if (added.delete(path)) yield await freshMember(path, changed, record.link ? undefined : record);
    }
    for (const [path, bytes] of added) yield await freshMember(path, bytes);
  }

  const offset = Math.max(0, prefix - directory.origin);
  async function* copy(changes: Changes): AsyncGenerator<Uint8Array> {
    yield* file.chunks(0, prefix);
    yield* zipChunks(members(changes), offset);
  }

  return {
    // A zip that was made to be split starts with four bytes that are no program.
    kind: prefix > 4 ? 'fused' : 'zip',
    path: file.path,
    ...treeOf(entries),
    write: (to, changes) => putFile(to, copy(changes), (file.stats.mode & 0o100) !== 0),
    close: file.close,
  };
}

async function findDirectory(file: OpenFile): Promise<Directory | undefined> {
  const from = Math.max(0, file.stats.size - TAIL_BYTES);
  const tail = await file.read(from, file.stats.size);
  const u64 = (at: number): number => Number(tail.readBigUInt64LE(at));
  for (let at = tail.length - 22; at >= 0; at--) {
    if (tail.readUInt32LE(at) !== END) continue;
    const wide = at >= 76 && tail.readUInt32LE(at - 20) === END64_LOCATOR && tail.readUInt32LE(at - 76) === END64;
    const last = wide ? at - 76 : at;
    const count = wide ? u64(last + 32) : tail.readUInt16LE(at + 10);
    const length = wide ? u64(last + 40) : tail.readUInt32LE(at + 12);
    const stated = wide ? u64(last + 48) : tail.readUInt32LE(at + 16);
    const start = from + last - length;
    // The same four bytes turn up by chance in programs and signatures.
    if (length < 46 || start < stated || (await file.read(start, start + 4)).readUInt32LE() !== CENTRAL) continue;
    return { start, end: start + length, count, origin: start - stated };
  }
  return undefined;
}

/** In the order of their data, and with offsets from the start of the file. */
async function readRecords(file: OpenFile, { start, end, count, origin }: Directory): Promise<ZipRecord[]> {
  if (count > LIMITS.files || end - start > LIMITS.listBytes) refuseCount(file.path);
  const list = await file.read(start, end);
  let records: ZipRecord[];
  try {
    records = zipRecords(list, count);
  } catch {
    return refuseDamage(file.path, 'its list of files is broken');
  }
  let total = 0;
  let taken = 0;
  for (const record of records.sort((a, b) => a.header - b.header)) {
    record.header += origin;
    if (record.header < taken) refuseBomb(file.path, 'its entries overlap');
    taken = record.header + 30 + record.packedSize;
    total += record.size;
    if (taken > start || (record.method === STORED && !record.encrypted && record.size !== record.packedSize)) {
      refuseDamage(file.path, `${quote(record.name)} is not where its list says`);
    }
    if (record.encrypted || (record.method !== STORED && record.method !== DEFLATED)) {
      refuseGame(file.path, {
        code: 'unsupported-zip',
        message: record.encrypted ? 'it is locked with a password' : 'it is compressed by a method other than Deflate',
        fix: 'Unpack it with the program that made it, and give the folder.',
      });
    }
  }
  if (total > Math.max(LIMITS.ratioFreeBytes, file.stats.size * LIMITS.ratio)) {
    refuseBomb(file.path, `it would unpack to ${megabytes(total)}, over ${LIMITS.ratio} times its size`);
  }
  return records;
}

function entryOf(file: OpenFile, record: ZipRecord): Entry {
  return {
    size: () => record.size,
    stamp: () => `${record.size.toString(36)}-${record.crc.toString(36)}`,
    executable: () => (record.mode & 0o100) !== 0,
    async *chunks(start, end) {
      const whole = start === 0 && end === record.size;
      if (record.method === STORED && !whole) return yield* packedChunks(file, record, start, end);
      // Deflate has no way in but its start.
      let at = 0;
      let crc = 0;
      for await (const chunk of unpackedChunks(file, record)) {
        const from = at;
        at += chunk.length;
        if (at > record.size) refuseBomb(file.path, `${quote(record.name)} unpacks to more than the size it states`);
        if (whole) crc = crc32(chunk, crc);
        if (at > start) yield chunk.subarray(Math.max(0, start - from), end - from);
        if (!whole && at >= end) return;
      }
      if (at < end || (whole && crc !== record.crc)) refuseDamage(file.path, `${quote(record.name)} fails its check`);
    },
  };
}

async function* packedChunks(file: OpenFile, record: ZipRecord, start: number, end: number): AsyncGenerator<Buffer> {
  const header = await file.read(record.header, record.header + 30);
  if (header.readUInt32LE() !== LOCAL) refuseDamage(file.path, `${quote(record.name)} is not where its list says`);
  const data = record.header + 30 + header.readUInt16LE(26) + header.readUInt16LE(28);
  yield* file.chunks(data + start, data + end);
}

async function* unpackedChunks(file: OpenFile, record: ZipRecord): AsyncGenerator<Buffer> {
  const packed = packedChunks(file, record, 0, record.packedSize);
  if (record.method === STORED || record.packedSize === 0) return yield* packed;
  try {
    // The pipeline's error is also thrown to whoever reads its last stream.
    yield* pipeline(packed, createInflateRaw({ chunkSize: 128 * 1024 }), () => {});
  } catch (error) {
    if (error instanceof ProblemError || isSystemError(error)) throw error;
    refuseDamage(file.path, `${quote(record.name)} cannot be unpacked`);
  }
}
