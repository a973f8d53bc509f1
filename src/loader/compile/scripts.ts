import type * as esbuild from 'esbuild';
import type { ModPackage } from '../package.js';
import { type Cause, refuse } from '../refusal.js';
import type { Compiled, EntryPoints } from './bundle.js';
import { evadeSes, offendsSes } from './evade.js';
import { NAMESPACE, onlyFrom } from './package-plugin.js';

/** esbuild, or esbuild-wasm in a browser. */
export type Esbuild = Pick<typeof esbuild, 'build' | 'transform'>;

const ENTRY = '<entry>';
const MAX_ERRORS = 10;

/** Compiles a mod's scripts from its package and from nothing else. Throws a `ProblemError` when they do not compile. */
export function compileScripts(tool: Esbuild, files: ModPackage, entries: EntryPoints): Promise<Compiled> {
  return runBuild(tool, entries, { plugins: [onlyFrom(files, tool.transform)] });
}

/** Builds a bundle's code. `reach` decides where imports are looked for. */
export async function runBuild(
  { build }: Esbuild,
  entries: EntryPoints,
  reach: esbuild.BuildOptions,
): Promise<Compiled> {
  async function attempt(supported: Record<string, boolean>): Promise<Compiled> {
    const { outputFiles = [] } = await build({
      ...reach,
      stdin: { contents: entrySource(entries), sourcefile: ENTRY, resolveDir: reach.absWorkingDir },
      outfile: 'bundle.js',
      bundle: true,
      write: false,
      format: 'cjs',
      platform: 'neutral',
      target: 'es2022',
      supported: { 'dynamic-import': false, ...supported },
      sourcemap: 'external',
      sourcesContent: false,
      legalComments: 'none',
      tsconfigRaw: {},
      logLevel: 'silent',
    }).catch(refuseBuild);
    const textOf = (ending: string): string => outputFiles.find(({ path }) => path.endsWith(ending))?.text ?? '';
    const map: { sources: string[] } = JSON.parse(textOf('.map'));
    return {
      code: textOf('.js').replace(/^#!.*/, ''),
      map: JSON.stringify({ ...map, sources: map.sources.map(plain) }),
    };
  }
  const compiled = await attempt({});
  return offendsSes(compiled.code) ? evadeSes(await attempt({ 'template-literal': false })) : compiled;
}

/** The module whose exports are a `BundleExports`. Naming each export spares a bundle esbuild's 2 KB of glue. */
function entrySource({ main, content }: EntryPoints): string {
  const from = (path: string): string => JSON.stringify(`./${path}`);
  const defaults = content.map((path, index) => `${JSON.stringify(path)}: { default: content${index}.default }`);
  return [
    main && `import * as script from ${from(main)};`,
    ...content.map((path, index) => `import * as content${index} from ${from(path)};`),
    `module.exports = { content: { ${defaults.join(', ')} } };`,
    // CommonJS written by hand may set `exports.default`, which arrives one level down.
    main &&
      'module.exports.main = { default: script.default?.default ?? script.default, beforeLoad: script.beforeLoad };',
  ].join('\n');
}

function refuseBuild(error: unknown): never {
  const { errors } = error as Partial<esbuild.BuildFailure>;
  return refuse(...(errors?.slice(0, MAX_ERRORS).map(causeOf) ?? [describe(String(error))]));
}

function causeOf({ text, location, detail }: esbuild.Message): Cause {
  const known: Cause | undefined = detail instanceof Error ? undefined : detail;
  const cause = known ?? describe(plain(text));
  if (cause.file || !location || location.file.endsWith(ENTRY)) return cause;
  const file = plain(location.file);
  // esbuild counts columns in bytes.
  const before = new TextDecoder().decode(new TextEncoder().encode(location.lineText).subarray(0, location.column));
  const message = `in ${file}, line ${location.line}, ${cause.message}`;
  return { ...cause, message, file, line: location.line, column: before.length + 1 };
}

function describe(text: string): Cause {
  const code = 'compile-error';
  if (text.endsWith('the argument is not a string literal')) {
    return { code, message: 'the path of an import is computed', fix: 'Import each file by its own path, in quotes.' };
  }
  if (text.startsWith('Top-level await')) {
    return {
      code,
      message: '"await" stands outside a function',
      fix: "Move it into the mod's function, and make that async.",
    };
  }
  return { code, message: `its code does not compile: ${text}`, fix: "Correct the code, or tell the mod's author." };
}

function plain(text: string): string {
  return text.replaceAll(`${NAMESPACE}:`, '');
}
