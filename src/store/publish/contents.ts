// Which of a mod's files go into its pack, and in what form.
import { isUtf8 } from 'node:buffer';
import { parseJson } from '../../loader/json.js';
import type { FoundMod } from '../../loader/manifest.js';
import { fold, type ModPackage, readText } from '../../loader/package.js';
import { PACK_FILE } from '../../loader/packed.js';
import { fileNameOf, folderOf } from '../../loader/paths.js';
import { peek } from '../../loader/read.js';
import { quote, refuse } from '../../loader/refusal.js';
import { INDEX_FILE, isSourceIndex } from '../library/source-index.js';

/** Junk and hidden files are not here, since no package lists them. */
const FOR_THE_AUTHOR = [
  /(^|\/)(node_modules|__tests__|__snapshots__)\//,
  /^(tests?|coverage|playtest-results)\//,
  /\.(test|spec)\.[cm]?[jt]sx?$/,
  /\.d\.[cm]?ts$|\.tsbuildinfo$|^([jt]sconfig([.-].*)?|.*\.schema)\.json$/,
  /^(package(-lock)?\.json|yarn\.lock|pnpm-lock\.yaml|bun\.lockb?|biome\.jsonc?|(vitest|eslint|prettier)\.config\.\w+)$/,
  /~$|(^|\/)#[^/]*#$|\.(sw[op]|bak|orig|tmp|log|iml|code-workspace|sublime-(project|workspace))$/,
  /\.zip$|\.tokens\.json$/,
];
/** Text whose line endings mean nothing, and which Git rewrites on Windows. */
const CODE = /\.([cm]?[jt]s|json[c5]?|md|css|svg)$/i;

/** The paths of the files that a player needs. Whatever the manifest names is among them. */
export function filesForPlayers({ manifest, package: files }: FoundMod): string[] {
  const { main, client, icon, assets, styles = [], scripts = [], patches, overlay = [], dialect } = manifest;
  const named = new Set(
    [main, client, icon, patches, ...Object.values(assets), ...styles, ...scripts].map(
      (path) => typeof path === 'string' && files.find(path),
    ),
  );
  const sources = sourceFoldersIn(files);
  const isBelow = (path: string, folders: string[]): boolean =>
    folders.some((folder) => fold(path).startsWith(`${fold(folder)}/`));
  return files.files.filter((path) => {
    if (path === PACK_FILE || isBelow(path, sources)) return false;
    if (named.has(path) || isBelow(path, overlay)) return true;
    // Another loader's manifest may name files that ours does not list.
    const rules = dialect ? FOR_THE_AUTHOR.slice(0, 1) : FOR_THE_AUTHOR;
    return !rules.some((rule) => rule.test(path.toLowerCase()));
  });
}

/** Files under the names and with the line endings that they have on every system. */
export function portable(files: ModPackage, paths: readonly string[]): Record<string, Uint8Array> {
  return Object.fromEntries(paths.map((path) => [path.normalize(), withPlainLineEndings(path, files.read(path))]));
}

/** Refuses names that are one file on Windows and macOS. */
export function refuseTwins(paths: readonly string[]): void {
  const seen = new Map<string, string>();
  for (const path of paths) {
    const twin = seen.get(fold(path));
    if (twin !== undefined) {
      const message = `${quote(twin)} and ${quote(path)} would be one file on Windows and macOS`;
      refuse({ code: 'twin-files', message, fix: 'Rename one of them.' });
    }
    seen.set(fold(path), path);
  }
}

function withPlainLineEndings(path: string, bytes: Uint8Array): Uint8Array {
  if (!CODE.test(path) || !bytes.includes(0x0d) || bytes.includes(0) || !isUtf8(bytes)) return bytes;
  return bytes.filter((byte, at) => byte !== 0x0d || bytes[at + 1] !== 0x0a);
}

/** The folders inside the mod that it has been published to. */
function sourceFoldersIn(files: ModPackage): string[] {
  return files.files
    .filter((path) => folderOf(path) && fileNameOf(path) === INDEX_FILE)
    .filter((path) => {
      const parsed = peek(() => parseJson(readText(files, path), path));
      return parsed?.ok && isSourceIndex(parsed.value);
    })
    .map(folderOf);
}
