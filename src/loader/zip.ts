import { Inflate } from 'fflate';
import { LIMITS, megabytes } from './limits.js';
import {
  createPackage,
  type ModPackage,
  type PackageFile,
  refuseCount,
  refuseLink,
  refusePath,
  refuseSize,
} from './package.js';
import { isHidden, isJunk, pathInside } from './paths.js';
import { quote, refuse } from './refusal.js';
import { DEFLATED, refuseDamage, STORED, type ZipEntry, zipEntries } from './zip-directory.js';

/** Deflate grows a thousandfold at most, so a step of this size overshoots a false size by 16 MB at most. */
const STEP = 16 * 1024;
const CRC_TABLE = Int32Array.from({ length: 256 }, (_, byte) => {
  let crc = byte;
  for (let bit = 0; bit < 8; bit++) crc = crc & 1 ? 0xedb88320 ^ (crc >>> 1) : crc >>> 1;
  return crc;
});

/**
 * Opens a zip without unpacking it. Throws a `ProblemError` for one that is damaged or unsafe.
 * A `foreign` one is never installed, so it may hold what other loaders take: links, and a name twice, as merged jars do.
 */
export function openZip(bytes: Uint8Array, { foreign = false } = {}): ModPackage {
  const entries = zipEntries(bytes, foreign ? LIMITS.foreignFiles : LIMITS.files);
  const files = new Map<string, PackageFile>();
  let total = 0;
  let end = 0;
  for (const entry of entries.toSorted((a, b) => a.header - b.header)) {
    const path = pathInside(entry.name) ?? refusePath(entry.name);
    if (entry.header < end) refuseBomb('its entries overlap');
    end = entry.start + entry.packedSize;
    if (isJunk(path) || isHidden(path) || (foreign && entry.link)) continue;
    if (entry.link) refuseLink(path);
    if (path === '' || /[\\/]$/.test(entry.name)) continue;
    if (path.split('/').length > LIMITS.folderDepth) refuseCount();
    if (files.has(path) && !foreign) refuseDamage(`it holds ${quote(path)} twice`);
    if (entry.size > LIMITS.fileBytes) refuseBomb(`${quote(path)} would unpack to ${megabytes(entry.size)}`);
    total += entry.size;
    files.set(path, {
      read: (limit) => (entry.size > limit ? refuseSize(path, entry.size, limit) : unpack(bytes, entry)),
    });
  }
  if (total > Math.min(LIMITS.totalBytes, Math.max(LIMITS.ratioFreeBytes, bytes.length * LIMITS.ratio))) {
    refuseBomb(`it would unpack to ${megabytes(total)}`);
  }
  return createPackage(files);
}

function unpack(zip: Uint8Array, entry: ZipEntry): Uint8Array {
  if (entry.encrypted || (entry.method !== STORED && entry.method !== DEFLATED)) {
    refuse({
      code: 'unsupported-zip',
      message: `its zip ${entry.encrypted ? 'is locked with a password' : 'is compressed by a method other than Deflate'}`,
      fix: 'Unpack it, and put the folder among your mods instead.',
    });
  }
  const packed = zip.subarray(entry.start, entry.start + entry.packedSize);
  const bytes = entry.method === STORED ? packed : inflate(packed, entry);
  if (bytes.length !== entry.size || crc32(bytes) !== entry.crc) refuseDamage(`${quote(entry.name)} fails its check`);
  return bytes;
}

function inflate(packed: Uint8Array, { name, size }: ZipEntry): Uint8Array {
  const bytes = new Uint8Array(size);
  let length = 0;
  const stream = new Inflate((chunk) => {
    if (length + chunk.length <= size) bytes.set(chunk, length);
    length += chunk.length;
  });
  try {
    for (let at = 0; at < packed.length && length <= size; at += STEP) {
      stream.push(packed.subarray(at, at + STEP), at + STEP >= packed.length);
    }
  } catch {
    refuseDamage(`${quote(name)} cannot be unpacked`);
  }
  if (length > size) refuseBomb(`${quote(name)} unpacks to more than the size it states`);
  return bytes.subarray(0, length);
}

/** `before` is the checksum of the bytes that came before these. */
export function crc32(bytes: Uint8Array, before = 0): number {
  let crc = ~before;
  for (let at = 0; at < bytes.length; at++) crc = (CRC_TABLE[(crc ^ (bytes[at] ?? 0)) & 0xff] ?? 0) ^ (crc >>> 8);
  return ~crc >>> 0;
}

function refuseBomb(sign: string): never {
  return refuse({
    code: 'zip-bomb',
    message: `it looks like a zip bomb, made to fill the memory: ${sign}`,
    fix: 'Remove the zip, unless you trust its author; then unpack it yourself.',
  });
}
