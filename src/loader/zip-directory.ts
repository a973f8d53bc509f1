import { LIMITS } from './limits.js';
import { refuseCount } from './package.js';
import { refuse } from './refusal.js';

/** What a zip's directory says of one entry. fflate's own reader hides the links and offsets that must be checked. */
export interface ZipRecord {
  name: string;
  /** The offset of the entry's local header. */
  header: number;
  packedSize: number;
  size: number;
  method: number;
  crc: number;
  encrypted: boolean;
  link: boolean;
  /** Unix permissions, or 0 from a tool that stores none. */
  mode: number;
  /** The record as it is stored. */
  bytes: Uint8Array;
}

export interface ZipEntry extends ZipRecord {
  /** The offset of its data. */
  start: number;
}

export const END = 0x06054b50;
export const END64 = 0x06064b50;
export const END64_LOCATOR = 0x07064b50;
export const CENTRAL = 0x02014b50;
export const LOCAL = 0x04034b50;
export const STORED = 0;
export const DEFLATED = 8;
export const IN_ZIP64 = 0xffffffff;
const UTF8 = new TextDecoder('utf-8', { fatal: true });
/** The upper half of code page 437, the format's default for names. */
const CP437 =
  'ÇüéâäàåçêëèïîìÄÅÉæÆôöòûùÿÖÜ¢£¥₧ƒáíóúñÑªº¿⌐¬½¼¡«»░▒▓│┤╡╢╖╕╣║╗╝╜╛┐└┴┬├─┼╞╟╚╔╩╦╠═╬╧╨╤╥╙╘╒╓╫╪┘┌█▄▌▐▀αßΓπΣσµτΦΘΩδ∞φε∩≡±≥≤⌠⌡÷≈°∙·√ⁿ²■\xa0';

export function zipEntries(bytes: Uint8Array, most: number = LIMITS.files): ZipEntry[] {
  try {
    return readDirectory(bytes, most);
  } catch (error) {
    if (error instanceof RangeError) refuseDamage('its list of files points past its end');
    throw error;
  }
}

export function refuseDamage(sign: string): never {
  return refuse({ code: 'damaged-zip', message: `its zip is damaged: ${sign}`, fix: 'Download or pack it again.' });
}

function numbersIn(bytes: Uint8Array): Record<'u16' | 'u32' | 'u64', (at: number) => number> {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  return {
    u16: (at) => view.getUint16(at, true),
    u32: (at) => view.getUint32(at, true),
    u64: (at) => Number(view.getBigUint64(at, true)),
  };
}

function readDirectory(bytes: Uint8Array, most: number): ZipEntry[] {
  const { u16, u32, u64 } = numbersIn(bytes);
  let end = bytes.length - 22;
  const earliest = Math.max(0, end - 0xffff);
  while (end >= earliest && u32(end) !== END) end--;
  if (end < earliest) refuseDamage('it is cut short, or is not a zip at all');
  const end64 = end >= 20 && u32(end - 20) === END64_LOCATOR ? u64(end - 12) : undefined;
  const count = end64 === undefined ? u16(end + 10) : u64(end64 + 32);
  if (count > most) refuseCount(most);

  return zipRecords(bytes.subarray(end64 === undefined ? u32(end + 16) : u64(end64 + 48)), count).map((record) => {
    const { header } = record;
    if (u32(header) !== LOCAL) refuseDamage('a file is not where its list says');
    return { ...record, start: header + 30 + u16(header + 26) + u16(header + 28) };
  });
}

/** The first `count` records of a zip's directory. Throws a `RangeError` when they run past the bytes. */
export function zipRecords(bytes: Uint8Array, count: number): ZipRecord[] {
  const { u16, u32, u64 } = numbersIn(bytes);
  let at = 0;
  return Array.from({ length: count }, (): ZipRecord => {
    const entry = at;
    if (u32(entry) !== CENTRAL) refuseDamage('its list of files is broken');
    const nameEnd = entry + 46 + u16(entry + 28);
    const extraEnd = nameEnd + u16(entry + 30);
    at = extraEnd + u16(entry + 32);

    let extra = nameEnd;
    while (extra + 4 <= extraEnd && u16(extra) !== 1) extra += 4 + u16(extra + 2);
    // Zip64 keeps, in this order, only those of the three numbers that did not fit.
    let widened = 0;
    const wide = (value: number): number => (value === IN_ZIP64 ? u64(extra + 4 + 8 * widened++) : value);
    const size = wide(u32(entry + 24));
    const packedSize = wide(u32(entry + 20));
    const header = wide(u32(entry + 42));
    return {
      name: decodeName(bytes.subarray(entry + 46, nameEnd)),
      header,
      packedSize,
      size,
      method: u16(entry + 10),
      crc: u32(entry + 16),
      encrypted: (u16(entry + 8) & 1) === 1,
      link: (u16(entry + 40) & 0o170000) === 0o120000,
      mode: u16(entry + 40) & 0o777,
      bytes: bytes.subarray(entry, at),
    };
  });
}

/** Many tools write UTF-8 without setting the flag for it, so the bytes decide. */
function decodeName(bytes: Uint8Array): string {
  try {
    return UTF8.decode(bytes);
  } catch {
    return Array.from(bytes, (byte) => (byte < 0x80 ? String.fromCharCode(byte) : CP437[byte - 0x80])).join('');
  }
}
