import { closeSync, openSync, readSync } from 'node:fs';
import { join } from 'node:path';
import type { LastRun, Trace } from '../formats/foreign/format.js';
import { FOREIGN_FORMATS } from '../formats/foreign/index.js';
import { peek } from '../read.js';
import { decodeText } from '../text.js';
import { listed } from './folders.js';

/** A log can be of any size, and names the version in its first lines. */
const HEAD_BYTES = 8192;

/** The versions that games and loaders have left in or beside some folders of mods. */
export function lastRunAt(folders: readonly string[]): LastRun {
  return new Map(
    FOREIGN_FORMATS.flatMap(({ dialect }) => {
      const { trace } = dialect;
      const found = trace ? folders.flatMap((folder) => peek(() => follow(trace, folder)) ?? []) : [];
      return found[0] ? [[dialect, found[0]] as const] : [];
    }),
  );
}

function follow(trace: Trace, mods: string): { version: string; file: string } | undefined {
  const folder = join(mods, trace.folder);
  const file = listed(folder).files.findLast((name) => trace.file.test(name));
  if (!file) return undefined;
  const descriptor = openSync(join(folder, file), 'r');
  try {
    const head = Buffer.alloc(HEAD_BYTES);
    const version = trace.version.exec(decodeText(head.subarray(0, readSync(descriptor, head))))?.[1];
    return version ? { version, file } : undefined;
  } finally {
    closeSync(descriptor);
  }
}
