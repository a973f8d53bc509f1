import { Gunzip } from 'fflate';
import { LIMITS } from '../../loader/limits.js';
import { refuseCount, refuseLink, refuseSize } from '../../loader/package.js';
import { refuse } from '../../loader/refusal.js';

const BLOCK = 512;
/** Small enough that one step cannot overshoot the limit by much. */
const STEP = 16 * 1024;
const UTF8 = new TextDecoder();

/** The files of a gzipped tar by the paths written in it, unpacked in memory. */
export async function untar(packed: Uint8Array): Promise<Map<string, Uint8Array>> {
  const tar = await gunzip(packed);
  const files = new Map<string, Uint8Array>();
  let longName: string | undefined;
  for (let at = 0; tar[at]; ) {
    const field = (start: number, length: number): string => textOf(tar.subarray(at + start, at + start + length));
    const size = Number.parseInt(field(124, 12), 8);
    const start = at + BLOCK;
    if (!(size >= 0 && start + size <= tar.length)) refuseDamage();
    const content = tar.subarray(start, start + size);
    const type = field(156, 1) || '0';
    const prefix = field(257, 6) === 'ustar' ? field(345, 155) : '';
    const path = longName ?? (prefix ? `${prefix}/${field(0, 100)}` : field(0, 100));
    if (type === '1' || type === '2') refuseLink(path);
    if (type === '0' && files.set(path, content).size > LIMITS.files) refuseCount();
    // These two kinds of entry hold the name of the next.
    if (type === 'x') longName = /^\d+ path=(.*)$/m.exec(textOf(content))?.[1];
    else longName = type === 'L' ? textOf(content) : undefined;
    at = start + Math.ceil(size / BLOCK) * BLOCK;
  }
  return files;
}

async function gunzip(packed: Uint8Array): Promise<Uint8Array> {
  const limit = Math.min(LIMITS.fileBytes, Math.max(LIMITS.ratioFreeBytes, packed.length * LIMITS.ratio));
  const chunks: Uint8Array<ArrayBuffer>[] = [];
  let size = 0;
  const stream = new Gunzip((chunk) => {
    chunks.push(new Uint8Array(chunk));
    size += chunk.length;
  });
  try {
    for (let at = 0; at < packed.length && size <= limit; at += STEP) {
      stream.push(packed.subarray(at, at + STEP), at + STEP >= packed.length);
    }
  } catch {
    refuseDamage();
  }
  if (size > limit) refuseSize('the unpacked package', size, limit);
  return new Uint8Array(await new Blob(chunks).arrayBuffer());
}

function textOf(bytes: Uint8Array): string {
  const end = bytes.indexOf(0);
  return UTF8.decode(end < 0 ? bytes : bytes.subarray(0, end));
}

function refuseDamage(): never {
  return refuse({ code: 'damaged-package', message: 'its package is damaged', fix: 'Tell its author.' });
}
