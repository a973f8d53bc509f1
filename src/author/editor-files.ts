import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { PACKAGE_ROOT } from '../loader/node/package-root.js';
import { builtInGames, type GameFolder } from '../runtime/node/games.js';
import { LOCAL_TSCONFIG, type Project } from '../testing/project.js';
import { MANIFEST_SCHEMA } from './manifest-schema.js';

type Entry = string | { 'modloom-source': string; types: string };

const require = createRequire(join(PACKAGE_ROOT, 'package.json'));
const packageFolder = (name: string): string => dirname(require.resolve(`${name}/package.json`));

/**
 * The files that lead an editor to modloom's types and schema, by their paths in a project. They name folders of this
 * computer, so they lie in a hidden folder, which is neither packed nor committed.
 */
export function editorFiles(game: GameFolder | undefined): Record<string, string> {
  const compilerOptions = {
    target: 'es2023',
    module: 'preserve',
    moduleResolution: 'bundler',
    lib: ['es2023', 'dom', 'dom.iterable'],
    jsx: 'react-jsx',
    jsxImportSource: 'preact',
    strict: true,
    noUncheckedIndexedAccess: true,
    noEmit: true,
    skipLibCheck: true,
    allowImportingTsExtensions: true,
    noUncheckedSideEffectImports: false,
    types: ['node'],
    typeRoots: [dirname(packageFolder('@types/node'))],
    paths: Object.fromEntries(Object.entries(modulesOf(game)).map(([name, path]) => [name, [path]])),
  };
  return {
    [LOCAL_TSCONFIG]: `${JSON.stringify({ compilerOptions }, null, 2)}\n`,
    '.modloom/mod.schema.json': `${JSON.stringify(MANIFEST_SCHEMA, null, 2)}\n`,
    '.modloom/.gitignore': '*\n',
  };
}

/** Writes those files anew in a project that uses them, which may have been cloned, or have seen modloom move. */
export function refreshEditorFiles({ path, game }: Project): void {
  try {
    if (!readFileSync(join(path, 'tsconfig.json'), 'utf8').includes(LOCAL_TSCONFIG)) return;
    for (const [name, text] of Object.entries(editorFiles(game))) {
      const file = join(path, name);
      mkdirSync(dirname(file), { recursive: true });
      if (!existsSync(file) || readFileSync(file, 'utf8') !== text) writeFileSync(file, text);
    }
  } catch (error) {
    // With no tsconfig.json, or in a folder that cannot be written to, only the editor goes without.
    if (!(error instanceof Error && 'syscall' in error)) throw error;
  }
}

function modulesOf(game: GameFolder | undefined): Record<string, string> {
  const entries: Record<string, Entry> = require('./package.json').exports;
  // A published package has declarations, and lacks the types that its own source needs. A checkout is the reverse.
  const published = !existsSync(join(PACKAGE_ROOT, 'tsconfig.json'));
  const own = Object.entries(entries).flatMap(([name, entry]) =>
    typeof entry === 'string'
      ? []
      : [[`modloom${name.slice(1)}`, join(PACKAGE_ROOT, published ? entry.types : entry['modloom-source'])]],
  );
  const builtIn = game && builtInGames().some((name) => game.folder === join(PACKAGE_ROOT, 'games', name));
  return {
    ...Object.fromEntries(own),
    ...(game && !builtIn && { [`modloom/games/${game.id}`]: game.rules }),
    zod: join(packageFolder('zod'), 'index.d.ts'),
    preact: packageFolder('preact'),
    'preact/*': join(packageFolder('preact'), '*', 'src', 'index.d.ts'),
  };
}
