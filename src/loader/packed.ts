// A packed mod carries its compiled code, so that it loads where there is no compiler.

import type { Bundle } from '../kernel/bundle.js';
import { isRecord } from '../kernel/data.js';
import type { Result } from '../kernel/problem.js';
import { bundleMod, type Compiled, type EntryPoints } from './compile/bundle.js';
import { hashOf } from './digest.js';
import { parseJson } from './json.js';
import { LIMITS } from './limits.js';
import { type FoundMod, titleOf } from './manifest.js';
import { type ModPackage, readText, refuseSize } from './package.js';
import { refusalsOf, refuse } from './refusal.js';

export const PACK_FILE = 'modloom-pack.json';
const FORMAT = 'modloom-pack';
const VERSION = 1;
const LARGEST_RECORD = 4 * LIMITS.sourceBytes;

/** What `PACK_FILE` holds. A mod that is data alone has no code. */
interface PackRecord {
  /** The hash of the other files, as they were when the code was compiled. */
  files: string;
  compiled?: Compiled | undefined;
  client?: Compiled | undefined;
}

/**
 * The bundle of a packed mod, made with no compiler. Only its code comes from the pack's record; all else is read
 * from the mod as usual. Gives nothing for a mod that is not packed, or that was unpacked and edited since.
 * `game` is the id of the game, when the manifest may not say.
 */
export async function bundleOfPacked(mod: FoundMod, game?: string): Promise<Result<Bundle> | undefined> {
  const { manifest, package: files } = mod;
  if (!files.files.includes(PACK_FILE)) return undefined;
  try {
    const text = readText(files, PACK_FILE, LARGEST_RECORD);
    const record = readRecord(text);
    if (record.files !== (await hashOfFiles(files))) return undefined;
    // The only code of a client's mod is its client half, which a pack need not hold twice.
    const half = record.client ?? (manifest.client ? undefined : record.compiled);
    const compiler = (_: ModPackage, { client }: EntryPoints): Compiled =>
      (client ? half : record.compiled) ?? refuseRecord('lacks the compiled code');
    return { ok: true, value: await bundleMod(manifest, files, { hash: await hashOf(text), compiler, game }) };
  } catch (error) {
    return { ok: false, problems: refusalsOf(error, titleOf(manifest), manifest.id) };
  }
}

/** The text of `PACK_FILE` for these files and the code that was compiled from them. */
export async function packRecordOf(
  files: ModPackage,
  { code, map, client }: Pick<Bundle, 'code' | 'map' | 'client'>,
): Promise<string> {
  return `${JSON.stringify({ format: FORMAT, version: VERSION, files: await hashOfFiles(files), code, map, client }, null, 2)}\n`;
}

function readRecord(text: string): PackRecord {
  const parsed = parseJson(text, PACK_FILE);
  const { format, version, files, code, map, client } = parsed.ok && isRecord(parsed.value) ? parsed.value : {};
  if (format === FORMAT && typeof version === 'number' && version > VERSION) {
    refuse({ code: 'newer-pack', message: 'a newer modloom packed it', fix: 'Update modloom.' });
  }
  if (format !== FORMAT || version !== VERSION || typeof files !== 'string') return refuseRecord('is damaged');
  return {
    files,
    compiled: code === undefined ? undefined : readCompiled({ code, map }),
    client: client === undefined ? undefined : readCompiled(client),
  };
}

function readCompiled(written: unknown): Compiled {
  const { code, map } = isRecord(written) ? written : {};
  return typeof code === 'string' && isSourceMap(map) ? { code, map } : refuseRecord('is damaged');
}

function isSourceMap(text: unknown): text is string {
  try {
    const { mappings, sources } = JSON.parse(typeof text === 'string' ? text : '');
    return typeof mappings === 'string' && sources.every((source: unknown) => typeof source === 'string');
  } catch {
    return false;
  }
}

function refuseRecord(fault: string): never {
  return refuse({
    code: 'invalid-pack',
    message: `its ${PACK_FILE} ${fault}`,
    fix: 'Download the mod again. If it is yours, run "modloom pack" again.',
    file: PACK_FILE,
  });
}

async function hashOfFiles(files: ModPackage): Promise<string> {
  const lines: string[] = [];
  let total = 0;
  for (const path of files.files) {
    if (path === PACK_FILE) continue;
    const bytes = files.read(path);
    total += bytes.length;
    if (total > LIMITS.totalBytes) refuseSize('the mod', total, LIMITS.totalBytes);
    // Unpacking on macOS may change the Unicode form of a name, and with it the order.
    lines.push(`${path.normalize()}\0${await hashOf(bytes)}\0`);
  }
  return hashOf(lines.sort().join(''));
}
