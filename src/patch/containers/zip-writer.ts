import { promisify } from 'node:util';
import { deflateRaw } from 'node:zlib';
import { crc32 } from '../../loader/zip.js';
import {
  CENTRAL,
  DEFLATED,
  END,
  END64,
  END64_LOCATOR,
  IN_ZIP64,
  LOCAL,
  STORED,
  type ZipRecord,
} from '../../loader/zip-directory.js';

const UTF8_NAME = 0x800;
const SIZES_FOLLOW = 0x8;
const ZIP64_FIELD = 1;
const ZIP64_VERSION = 45;
const MADE_ON_UNIX = 0x0314;
/** 1 January 1980, so that the same mods always make the same copy. */
const FIRST_DATE = 0x21;

/** An entry to write. Its name, date and permissions come from the directory record in `bytes`. */
export interface Member extends Pick<ZipRecord, 'bytes' | 'method' | 'crc' | 'size' | 'packedSize'> {
  data: AsyncIterable<Uint8Array> | Iterable<Uint8Array>;
}

export async function freshMember(path: string, content: Uint8Array, replaced?: ZipRecord): Promise<Member> {
  const deflated = await promisify(deflateRaw)(content);
  const data = deflated.length < content.length ? deflated : content;
  return {
    bytes: replaced?.bytes ?? recordFor(path),
    method: data === content ? STORED : DEFLATED,
    crc: crc32(content),
    size: content.length,
    packedSize: data.length,
    data: [data],
  };
}

/** The bytes of a zip whose first entry has the offset `start`. Zip64 is used where a number needs it. */
export async function* zipChunks(members: AsyncIterable<Member>, start: number): AsyncGenerator<Uint8Array> {
  const records: Buffer[] = [];
  let offset = start;
  for await (const member of members) {
    const { local, central } = headersOf(member, offset);
    records.push(central);
    yield local;
    yield* member.data;
    offset += local.length + member.packedSize;
  }
  const directory = Buffer.concat(records);
  yield directory;
  yield ending(records.length, offset, directory.length);
}

function recordFor(path: string): Buffer {
  const name = Buffer.from(path);
  const record = Buffer.alloc(46);
  record.writeUInt16LE(MADE_ON_UNIX, 4);
  record.writeUInt16LE(UTF8_NAME, 8);
  record.writeUInt16LE(FIRST_DATE, 14);
  record.writeUInt16LE(name.length, 28);
  record.writeUInt16LE(0o100644, 40);
  return Buffer.concat([record, name]);
}

function headersOf(member: Member, offset: number): { local: Buffer; central: Buffer } {
  const { method, crc, size, packedSize } = member;
  const old = Buffer.from(member.bytes);
  const name = old.subarray(46, 46 + old.readUInt16LE(28));
  const kept = fieldsIn(old.subarray(46 + name.length, 46 + name.length + old.readUInt16LE(30)));
  const wide = Math.max(size, packedSize, offset) >= IN_ZIP64;
  const shared = (extra: Buffer): Buffer[] => [
    u16(wide ? ZIP64_VERSION : 20, old.readUInt16LE(8) & ~SIZES_FOLLOW, method),
    old.subarray(12, 16),
    u32(crc, wide ? IN_ZIP64 : packedSize, wide ? IN_ZIP64 : size),
    u16(name.length, extra.length),
  ];
  const zip64 = (...numbers: number[]): Buffer[] =>
    wide ? [u16(ZIP64_FIELD, numbers.length * 8), u64(...numbers)] : [];
  const localExtra = Buffer.concat(zip64(size, packedSize));
  const extra = Buffer.concat([...zip64(size, packedSize, offset), ...kept]);
  return {
    local: Buffer.concat([u32(LOCAL), ...shared(localExtra), name, localExtra]),
    central: Buffer.concat([
      u32(CENTRAL),
      old.subarray(4, 6),
      ...shared(extra),
      u16(0, 0),
      old.subarray(36, 42),
      u32(wide ? IN_ZIP64 : offset),
      name,
      extra,
    ]),
  };
}

/** The extra fields that still hold in a copy, such as exact times. */
function fieldsIn(extra: Buffer): Buffer[] {
  const fields: Buffer[] = [];
  for (let at = 0; at + 4 <= extra.length; ) {
    const end = at + 4 + extra.readUInt16LE(at + 2);
    if (extra.readUInt16LE(at) !== ZIP64_FIELD) fields.push(extra.subarray(at, end));
    at = end;
  }
  return fields;
}

function ending(count: number, start: number, length: number): Buffer {
  const few = Math.min(count, 0xffff);
  const end = [u32(END), u16(0, 0, few, few), u32(length, Math.min(start, IN_ZIP64)), u16(0)];
  if (count < 0xffff && start < IN_ZIP64) return Buffer.concat(end);
  const end64 = [u32(END64), u64(44), u16(ZIP64_VERSION, ZIP64_VERSION), u32(0, 0), u64(count, count, length, start)];
  return Buffer.concat([...end64, u32(END64_LOCATOR, 0), u64(start + length), u32(1), ...end]);
}

function u16(...numbers: number[]): Buffer {
  return Buffer.from(numbers.flatMap((number) => [number, number >>> 8]));
}

function u32(...numbers: number[]): Buffer {
  return u16(...numbers.flatMap((number) => [number, number >>> 16]));
}

function u64(...numbers: number[]): Buffer {
  return u32(...numbers.flatMap((number) => [number, number / 2 ** 32]));
}
