import { isRecord, own } from '../../kernel/data.js';
import { didYouMean } from '../../kernel/spelling.js';
import { parseJson } from '../json.js';
import { type ModPackage, readText } from '../package.js';
import { folderOf, pathInside, stemOf } from '../paths.js';
import { type Cause, quote } from '../refusal.js';

/** The modules that the runtime hands to a mod. */
export const SUPPLIED = /^modloom(\/page|\/games\/[\w.-]+)?$/;

const ENDINGS = ['.ts', '.js', '.mts', '.mjs', '.cts', '.cjs', '.json', '/index.ts', '/index.js'];
const SYSTEM =
  /^(node:|(assert|buffer|child_process|cluster|crypto|dgram|dns|electron|events|fs|https?|http2|module|net|os|path|process|readline|stream|tls|url|util|v8|vm|worker_threads|zlib)(\/|$))/;
const CONDITIONS = new Set(['browser', 'import', 'module', 'require', 'default']);

/** The file that an import means, looked for among the mod's own files only, or why there is none. */
export function resolveImport(files: ModPackage, request: string, importer: string): string | Cause {
  const from = folderOf(importer);
  const cause = (code: string, rest: string, fix: string): Cause => ({
    code,
    message: `it imports ${quote(request)}, ${rest}`,
    fix,
  });
  if (/^(\.\.?([\\/]|$)|[\\/]|[a-z]:|file:)/i.test(request)) {
    const path = request.startsWith('.') ? pathInside(request, from) : undefined;
    if (path === undefined)
      return cause('unsafe-path', 'which is outside the mod', "Move that file into the mod's folder.");
    const found = resolveFile(files, path);
    if (found) return found;
    const guess = didYouMean(stemOf(path), files.files.map(stemOf));
    return cause('missing-file', `which is not among its files.${guess}`, 'Add the file, or correct the path.');
  }

  const library = resolveLibrary(files, request, from);
  if (library) return library;
  if (SYSTEM.test(request) || /^(https?|data):/.test(request)) {
    const rest = 'but mods are sandboxed: they cannot reach files, the network or the process';
    return cause(
      'forbidden-import',
      rest,
      'Use the mod API instead: mod.storage keeps data, and JSON files can be imported.',
    );
  }
  if (request.startsWith('modloom/')) {
    return cause(
      'forbidden-import',
      'which is not for mods',
      'Import from "modloom", "modloom/games/<game>" or "modloom/page".',
    );
  }
  const fix = `Start the path of a file with "./". For a library, run npm install in the mod's own folder.`;
  return cause('missing-file', 'which is not part of the mod', fix);
}

/** A file by a path that may lack its ending, or end in `.js` where the source is TypeScript. */
export function resolveFile(files: ModPackage, path: string): string | undefined {
  const stem = path || '.';
  for (const guess of [path, path.replace(/\.([cm]?)js$/i, '.$1ts'), ...ENDINGS.map((ending) => stem + ending)]) {
    const found = files.find(guess);
    if (found) return found;
  }
  return undefined;
}

function resolveLibrary(files: ModPackage, request: string, from: string): string | undefined {
  const [, name, rest = ''] = /^((?:@[^/]+\/)?[^/]+)(\/.*)?$/.exec(request) ?? [];
  for (let folder = from; ; folder = folderOf(folder)) {
    const root = `${folder && `${folder}/`}node_modules/${name}`;
    const file = files.find(`${root}/package.json`);
    const parsed = file ? parseJson(readText(files, file), file) : undefined;
    const about = parsed?.ok && isRecord(parsed.value) ? parsed.value : {};
    const target = exported(about.exports, `.${rest}`) ?? (rest ? `.${rest}` : (about.module ?? about.main ?? '.'));
    const path = typeof target === 'string' ? pathInside(target, root) : undefined;
    const found = path && resolveFile(files, path);
    if (found || folder === '') return found || undefined;
  }
}

/** What the `exports` of a package.json give for a subpath such as `.` or `./array`. */
function exported(exports: unknown, subpath: string): string | undefined {
  if (!isRecord(exports) || !Object.keys(exports).some((key) => key.startsWith('.'))) {
    return subpath === '.' ? targetOf(exports) : undefined;
  }
  if (own(exports, subpath)) return targetOf(exports[subpath]);
  for (const [pattern, target] of Object.entries(exports)) {
    const [head = '', tail] = pattern.split('*');
    if (tail === undefined || !subpath.startsWith(head) || !subpath.endsWith(tail)) continue;
    return targetOf(target)?.replaceAll('*', subpath.slice(head.length, subpath.length - tail.length));
  }
  return undefined;
}

function targetOf(target: unknown): string | undefined {
  if (typeof target === 'string') return target;
  if (Array.isArray(target)) return target.map(targetOf).find(Boolean);
  if (!isRecord(target)) return undefined;
  return targetOf(Object.entries(target).flatMap(([condition, inner]) => (CONDITIONS.has(condition) ? [inner] : [])));
}
