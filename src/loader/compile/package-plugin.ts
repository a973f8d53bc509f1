import type * as esbuild from 'esbuild';
import { ProblemError } from '../../kernel/problem.js';
import { jsonOrRefuse } from '../json.js';
import { type ModPackage, readText } from '../package.js';
import { type Cause, quote, refuse } from '../refusal.js';
import { resolveImport, SUPPLIED } from './resolve.js';

/** What esbuild puts before the path of a mod's file. */
export const NAMESPACE = 'mod-file';

const MAY_COMPUTE_AN_IMPORT = /\brequire\b|\bimport\s*[(/.]|\\u/;
const NO_MAP = '\n//# sourceMappingURL=data:application/json,{"version":3}';

/** Gives esbuild a mod's files, and keeps it from all others. */
export function onlyFrom(files: ModPackage, transform: typeof esbuild.transform): esbuild.Plugin {
  async function loadScript(path: string, loader: 'ts' | 'js'): Promise<esbuild.OnLoadResult> {
    const text = readText(files, path);
    // For `import("../" + name)` the bundler searches the real disk without asking plugins, so it must never see one.
    if (MAY_COMPUTE_AN_IMPORT.test(text)) {
      await transform(text, {
        loader,
        sourcefile: path,
        format: 'cjs',
        logLevel: 'silent',
        logOverride: { 'unsupported-dynamic-import': 'error', 'unsupported-require-call': 'error' },
      });
    }
    // It would also follow a comment to a source map anywhere. The last such comment is the one that counts.
    return { contents: text.includes('sourceMappingURL') ? text + NO_MAP : text, loader };
  }

  async function load(path: string): Promise<esbuild.OnLoadResult> {
    if (/\.[cm]?ts$/i.test(path)) return loadScript(path, 'ts');
    if (/\.[cm]?js$/i.test(path)) return loadScript(path, 'js');
    if (/\.(txt|md|csv)$/i.test(path)) return { contents: readText(files, path), loader: 'text' };
    if (/\.json[c5]?$/i.test(path)) {
      return { contents: JSON.stringify(jsonOrRefuse(readText(files, path), path)), loader: 'json' };
    }
    return refuse({
      code: 'compile-error',
      message: `${quote(path)} is not a script, JSON or text, so it cannot be run or imported`,
      fix: 'List images and sounds under "assets" in the manifest.',
    });
  }

  return {
    name: 'mod-package',
    setup(build) {
      build.onResolve({ filter: /.*/ }, ({ path, importer, namespace }) => {
        if (SUPPLIED.test(path)) return { path, external: true };
        const found = resolveImport(files, path, namespace === NAMESPACE ? importer : '');
        return typeof found === 'string' ? { path: found, namespace: NAMESPACE } : { errors: [messageOf(found)] };
      });
      build.onLoad({ filter: /.*/ }, ({ path }) => load(path).catch(failure));
    },
  };
}

function failure(error: unknown): esbuild.OnLoadResult {
  if (error instanceof ProblemError) return { errors: error.problems.map(messageOf) };
  return { errors: (error as Partial<esbuild.TransformFailure>).errors ?? [{ text: String(error) }] };
}

function messageOf(cause: Cause): esbuild.PartialMessage {
  return { text: cause.message, detail: cause };
}
