import { zipSync } from 'fflate';
import { packageOf } from '../../loader/package.js';
import { fileNameOf, unescaped } from '../../loader/paths.js';
import { quote, refuse } from '../../loader/refusal.js';
import { openZip } from '../../loader/zip.js';
import type { Origin } from './ledger.js';
import { untar } from './tar.js';

/** The archive that a download stands for. The same files give the same bytes, however they were packed. */
export async function unwrap(bytes: Uint8Array, { wrapping, url }: Origin): Promise<Uint8Array> {
  if (wrapping === 'none') return bytes;
  const whole = wrapping === 'npm' ? packageOf(Object.fromEntries(await untar(bytes))) : openZip(bytes);
  const folder = wrapping === 'github' ? unescaped(new URL(url).hash.slice(1)) : '';
  // Both kinds put everything in one folder, whose name means nothing.
  const entries = whole.files.flatMap((file) => {
    const path = file.slice(file.indexOf('/') + 1);
    const start = folder ? `${folder}/` : '';
    // Under a folder of its own, no name is one that an object would reorder or take for its prototype.
    const name = `${fileNameOf(folder || 'mod')}/${path.slice(start.length)}`;
    return path.startsWith(start) ? [[name, whole.read(file)] as const] : [];
  });
  if (entries.length === 0) refuse({ code: 'missing-file', message: `it has no files in ${quote(folder || '/')}` });
  // A zip holds local time, and compressors change: hence a local date, and no compression.
  return zipSync(Object.fromEntries(entries), { level: 0, mtime: new Date(2000, 0, 1, 12) });
}
