// The programs whose start a user waits for. Each becomes one file, which starts several times faster than hundreds.
import { readFileSync } from 'node:fs';
import { basename, dirname, join, sep } from 'node:path';
import * as esbuild from 'esbuild';

const MAIN = 'src/cli/main.ts';
const WARDEN = 'src/runtime/node/warden.ts';
const WORKERS = [
  'src/runtime/node/worker.ts',
  'src/bots/playtest/worker.ts',
  'src/bots/play/thread.ts',
  'src/online/arena/worker.ts',
];
/** These find files of their own beside them, or are large and serve one command. */
const LEFT_OUT = ['esbuild', '@resvg/resvg-js', '@libsql/client', '@colyseus/*', 'openai'];

/** Each edition of the CLI declares every command, but holds only the code that its pattern finds among their imports. */
const EDITIONS = { help: /^$/, play: /\/(play|warden-process)\.js$/, all: /./ };

const RUN = "require('./code-cache.js').runWithCodeCache";
/**
 * Bytecode holds only what has run and is never added to, so each command keeps its own, and a call for a command's
 * help must not stand for the command. The general help is too small to gain from any.
 */
const CLI_STARTER = `
  const [, , first = 'help'] = process.argv;
  if (/^(help|--help|-h|--version|-V)$/.test(first)) require('./main.help.cjs');
  else {
    const edition = first === 'play' ? './main.play.cjs' : './main.all.cjs';
    const asks = process.argv.some((word) => /^(--help|-h|--version|-V)$/.test(word));
    ${RUN}(require.resolve(edition), { part: asks ? 'help' : /^[a-z-]{1,20}$/.exec(first)?.[0] });
  }`;

/** They become CommonJS, which Node starts sooner. */
export const BUNDLED = [MAIN, WARDEN, ...WORKERS].map((path) => path.replaceAll('/', sep));

/**
 * The files that take a module's place, by their endings, in the order in which to write them.
 * @param {string} root
 * @param {string} source
 * @returns {Promise<[ending: string, code: string][]>}
 */
export async function bundle(root, source) {
  const entry = source.replaceAll(sep, '/');
  if (entry === WARDEN) return [['.cjs', await build(root, { entryPoints: [entry] })]];
  const editions = Object.entries(entry === MAIN ? EDITIONS : { all: EDITIONS.all });
  /** @type {[string, string][]} */
  const files = await Promise.all(
    editions.map(async ([name, holds]) => [`.${name}.cjs`, await editionOf(root, entry, holds)]),
  );
  const starter = await build(root, {
    stdin: {
      contents: entry === MAIN ? CLI_STARTER : `${RUN}(require.resolve('./${basename(entry, '.ts')}.all.cjs'));`,
      resolveDir: join(root, dirname(WARDEN)),
    },
    external: ['*.cjs'],
    banner: { js: entry === MAIN ? '#!/usr/bin/env node' : '' },
  });
  return [...files, ['.cjs', starter]];
}

/**
 * @param {string} root
 * @param {string} entry
 * @param {RegExp} holds
 */
function editionOf(root, entry, holds) {
  const { peerDependencies } = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'));
  const declarations = join(root, dirname(MAIN), 'program');
  /** @type {esbuild.Plugin} */
  const edition = {
    name: 'edition',
    setup(bundler) {
      bundler.onResolve({ filter: /^\.\.\// }, ({ path, kind, resolveDir }) =>
        kind === 'dynamic-import' && resolveDir === declarations && !holds.test(path) ? { external: true } : undefined,
      );
      // Commander wants it only for commands that are other programs, and it would be a sixth of the help's time.
      bundler.onResolve({ filter: /^node:child_process$/ }, ({ path, importer }) =>
        importer.includes(`${sep}commander${sep}`) ? { path, namespace: 'unused' } : undefined,
      );
      bundler.onLoad({ filter: /./, namespace: 'unused' }, () => ({ contents: '' }));
      // Code that runs from bytecode cannot `import()`, so its starter lends it this one function.
      bundler.onLoad({ filter: /import-code\.ts$/ }, () => ({ contents: 'export const importCode = __importCode;' }));
    },
  };
  return build(root, {
    entryPoints: [entry],
    external: [...LEFT_OUT, ...Object.keys(peerDependencies)],
    supported: { 'dynamic-import': false },
    // It is only ever given to `createRequire`, which takes a path as well.
    define: { 'import.meta.url': '__filename' },
    plugins: [edition],
    // A third less to read. Stack traces keep their names.
    minifyWhitespace: true,
    lineLimit: 120,
  });
}

async function build(/** @type {string} */ root, /** @type {esbuild.BuildOptions} */ options) {
  const { outputFiles = [] } = await esbuild.build({
    absWorkingDir: root,
    bundle: true,
    platform: 'node',
    target: 'node20',
    format: 'cjs',
    write: false,
    ...options,
  });
  return outputFiles.map(({ text }) => text).join('');
}
