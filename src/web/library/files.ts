import type { Result } from '../../kernel/problem.js';
import { decodeText } from '../../loader/text.js';
import type { Wish } from '../../runtime/library.js';
import { LARGEST_FILE_MB } from '../../server/message-sizes.js';

export const MOD_ENDINGS = ['.zip', '.js', '.mjs', '.cjs', '.ts', '.mts', '.cts'];
export const LOCKFILE_ENDINGS = ['.json', '.lock'];

/** What the player means by handing this file over. */
export async function wishOfFile(file: File): Promise<Result<Wish>> {
  const { name, size } = file;
  const endsIn = (endings: string[]): boolean => endings.some((ending) => name.toLowerCase().endsWith(ending));
  const refused = (cause: string, fix: string): Result<Wish> => ({
    ok: false,
    problems: [{ code: `unfit-file ${name}`, severity: 'error', message: `${name} was not installed: ${cause}.`, fix }],
  });
  if (!endsIn([...MOD_ENDINGS, ...LOCKFILE_ENDINGS])) {
    return refused('it is not a mod or a lockfile', 'Use a .zip, .js, .ts or .json file. Zip a mod that is a folder.');
  }
  if (size > LARGEST_FILE_MB * 2 ** 20) {
    return refused(
      `the page takes files of up to ${LARGEST_FILE_MB} MB`,
      'For a larger one use: modloom install FILE --game GAME',
    );
  }
  const buffer = await file.arrayBuffer().catch(() => undefined);
  if (!buffer) return refused('it could not be read', 'Save it to this device first. Zip a mod that is a folder.');
  const bytes = new Uint8Array(buffer);
  return {
    ok: true,
    value: endsIn(MOD_ENDINGS)
      ? { type: 'file', name, data: base64Of(bytes) }
      : { type: 'lockfile', text: decodeText(bytes) },
  };
}

/** Hands the player a lockfile as a download. */
export function downloadLockfile(profile: string | null, text: string): void {
  download(new File([text], `${profile ?? 'mods'}.lock.json`, { type: 'application/json' }));
}

export function download(file: File): void {
  const link = document.createElement('a');
  link.href = URL.createObjectURL(file);
  link.download = file.name;
  link.click();
  // Some browsers read the address only after the player has chosen a folder.
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}

function base64Of(bytes: Uint8Array): string {
  const step = 0x2000;
  let binary = '';
  for (let at = 0; at < bytes.length; at += step) binary += String.fromCharCode(...bytes.subarray(at, at + step));
  return btoa(binary);
}
