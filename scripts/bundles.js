// The modules whose start a user waits for. Each becomes one file, which starts several times faster than hundreds.
import { basename, dirname, join, posix, relative, sep } from 'node:path';
import * as esbuild from 'esbuild';

const MAIN = 'src/cli/main.ts';
const PLAY = 'src/cli/play.ts';
const WORKERS = ['src/runtime/node/worker.ts', 'src/bots/playtest/worker.ts', 'src/online/arena/worker.ts'];
/** A process must have only one of each of these, so the CLI's bundles import them and hold no copy. */
const SHARED = [
  'src/cli/wrong-call.js',
  'src/kernel/problem.js',
  'src/runtime/node/import-code.js',
  'src/runtime/node/warden-process.js',
];

export const BUNDLED = [MAIN, PLAY, ...WORKERS].map((path) => path.replaceAll('/', sep));

/**
 * The files that take a module's place, by their endings, in the order in which to write them.
 * @param {string} root
 * @param {string} source
 * @returns {Promise<[ending: string, code: string][]>}
 */
export async function bundle(root, source) {
  const entry = source.replaceAll(sep, '/');
  if (entry === MAIN) return [['.js', await bundleMain(root)]];
  const shared = entry === PLAY ? SHARED : [];
  const code = await build(root, entry, (path) => shared.includes(path), {
    format: 'cjs',
    // These find files of their own beside them.
    external: ['esbuild', '@resvg/resvg-js'],
    supported: { 'dynamic-import': false },
    define: { 'import.meta.url': '__url' },
  });
  const names = shared.map((path) => JSON.stringify(specifier(entry, path)));
  const file = `new URL('${basename(entry, '.ts')}.cjs', import.meta.url)`;
  const starter = [
    `import { runWithCodeCache } from '${specifier(entry, 'src/runtime/node/code-cache.js')}';`,
    ...names.map((name, at) => `import * as shared${at} from ${name};`),
    `const given = { ${names.map((name, at) => `${name}: shared${at}`).join(', ')} };`,
    `${entry === PLAY ? 'export const { play } = ' : ''}runWithCodeCache(${file}, given);\n`,
  ];
  return [
    ['.cjs', code],
    ['.js', starter.join('\n')],
  ];
}

/** The declarations of the commands, without their code. */
function bundleMain(/** @type {string} */ root) {
  return build(root, MAIN, (path, kind) => kind === 'dynamic-import' || SHARED.includes(path), {
    format: 'esm',
    minifyWhitespace: true,
    banner: {
      js: "import { createRequire as requireAt } from 'node:module'; const require = requireAt(import.meta.url);",
    },
  });
}

/**
 * @param {string} root
 * @param {string} entry
 * @param {(path: string, kind: esbuild.ImportKind) => boolean} isLeftOut
 * @param {esbuild.BuildOptions} options
 */
async function build(root, entry, isLeftOut, options) {
  /** @type {esbuild.Plugin} */
  const leaveOut = {
    name: 'leave-out',
    setup: (bundler) =>
      bundler.onResolve({ filter: /^\./ }, ({ path, kind, resolveDir }) => {
        const target = relative(root, join(resolveDir, path)).replaceAll(sep, '/');
        const ours = target.startsWith('src/');
        return ours && isLeftOut(target, kind) ? { path: specifier(entry, target), external: true } : undefined;
      }),
  };
  const { outputFiles = [] } = await esbuild.build({
    absWorkingDir: root,
    entryPoints: [join(root, entry)],
    bundle: true,
    platform: 'node',
    target: 'node20',
    write: false,
    plugins: WORKERS.includes(entry) ? [] : [leaveOut],
    ...options,
  });
  return outputFiles.map(({ text }) => text).join('');
}

/** How one module names another. */
function specifier(/** @type {string} */ from, /** @type {string} */ to) {
  return `./${posix.relative(dirname(from), to)}`;
}
