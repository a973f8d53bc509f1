import type { Stats } from 'node:fs';
import { open } from 'node:fs/promises';
import { refuseDamage } from './limits.js';

const CHUNK = 256 * 1024;

/** A file of any size, read a piece at a time by any number of readers at once. */
export interface OpenFile {
  path: string;
  stats: Stats;
  read(start: number, end: number): Promise<Buffer>;
  chunks(start: number, end: number): AsyncGenerator<Buffer>;
  close(): Promise<void>;
}

export async function openFile(path: string): Promise<OpenFile> {
  const handle = await open(path, 'r');
  const stats = await handle.stat();

  async function read(start: number, end: number): Promise<Buffer> {
    if (start < 0 || end < start || end > stats.size) refuseDamage(path, 'it is cut short');
    const bytes = Buffer.allocUnsafe(end - start);
    for (let length = 0; length < bytes.length; ) {
      const { bytesRead } = await handle.read(bytes, length, bytes.length - length, start + length);
      if (bytesRead === 0) refuseDamage(path, 'it is cut short');
      length += bytesRead;
    }
    return bytes;
  }

  // The handle's own streams close it when one of them is abandoned, as a seeking video's are.
  async function* chunks(start: number, end: number): AsyncGenerator<Buffer> {
    for (let at = start; at < end; at += CHUNK) yield await read(at, Math.min(end, at + CHUNK));
  }

  return { path, stats, read, chunks, close: () => handle.close() };
}

export function stampOf({ size, mtimeMs, ctimeMs }: Stats): string {
  return [size, mtimeMs * 1000, ctimeMs * 1000].map((number) => Math.round(number).toString(36)).join('-');
}
