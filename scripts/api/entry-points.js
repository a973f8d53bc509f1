import { readdirSync, readFileSync } from 'node:fs';
import { join, relative } from 'node:path';
import { SyntaxKind } from 'typescript/ast';
import { API, ModuleKind, SymbolFlags } from 'typescript/sync';

/** @import { Node } from 'typescript/ast' */
/** @import { Checker, Symbol as Declared } from 'typescript/sync' */

/**
 * The exports of each entry point, as dist/ declares them. After them come the types that they mention and that no entry
 * point exports, since a change to one of those reaches users just the same.
 * @param {string} root
 * @returns {Map<string, string>}
 */
export function describeEntryPoints(root) {
  const entries = entryPointsOf(root);
  const api = new API({ cwd: root });
  try {
    const program = api.createProgram([...entries.values()], { module: ModuleKind.NodeNext, types: [] });
    const { checker } = program.getProject();
    const modules = [...entries].map(([name, file]) => {
      const source = program.getSourceFile(file);
      const module = source && checker.getSymbolAtLocation(source);
      if (!module) throw new Error(`${name} has no declarations. Is it named in tsconfig.types.json?`);
      const exported = checker
        .getExportsOfModule(module)
        .map((symbol) => ({ as: symbol.name, symbol: targetOf(symbol, checker) }));
      return { name, exported: exported.sort((a, b) => (a.as < b.as ? -1 : 1)) };
    });

    // A declaration is spelled out once, under the first entry point that exports it or, failing that, leads to it.
    const homes = new Map(
      modules.toReversed().flatMap(({ name, exported }) => exported.map(({ symbol }) => [symbol, name])),
    );
    return new Map(
      modules.map(({ name, exported }) => {
        const reached = new Set(exported.map(({ symbol }) => symbol).filter((symbol) => homes.get(symbol) === name));
        const own = reached.size;
        for (const symbol of reached) {
          for (const mentioned of statementsOf(symbol, root).flatMap((node) => mentionsIn(node, checker))) {
            if (homes.has(mentioned) || statementsOf(mentioned, root).length === 0) continue;
            homes.set(mentioned, name);
            reached.add(mentioned);
          }
        }
        const exports = exported.map(({ as, symbol }) => {
          const home = homes.get(symbol);
          return `// export ${as}\n${home === name ? textOf(symbol, root) : `// as in ${home}`}`;
        });
        const hidden = [...reached]
          .slice(own)
          .map((symbol) => `// not exported: ${symbol.name}\n${textOf(symbol, root)}`);
        return [name, `${[`// ${name}, as written by "npm run api"`, ...exports, ...hidden.sort()].join('\n\n')}\n`];
      }),
    );
  } finally {
    api.close();
  }
}

/** The file of declarations for each name that users import. */
function entryPointsOf(/** @type {string} */ root) {
  /** @type {{ exports: Record<string, string | { types: string }> }} */
  const { exports } = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'));
  /** @type {Map<string, string>} */
  const entries = new Map();
  for (const [path, entry] of Object.entries(exports)) {
    if (typeof entry === 'string') continue;
    for (const game of path.includes('*') ? readdirSync(join(root, 'games')).sort() : ['']) {
      entries.set(`modloom${path.slice(1).replace('*', game)}`, join(root, entry.types.replace('*', game)));
    }
  }
  return entries;
}

function targetOf(/** @type {Declared} */ symbol, /** @type {Checker} */ checker) {
  return symbol.flags & SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;
}

/** The top-level statements of ours that declare a name. A member's or a library's name has none. */
function statementsOf(/** @type {Declared} */ symbol, /** @type {string} */ root) {
  return symbol.declarations.flatMap((handle) => {
    if (!/^dist[\\/]/.test(relative(root.toLowerCase(), handle.path.toLowerCase()))) return [];
    const node = handle.resolve();
    const statement = node?.kind === SyntaxKind.VariableDeclaration ? node.parent.parent : node;
    return statement?.parent?.kind === SyntaxKind.SourceFile ? [statement] : [];
  });
}

function mentionsIn(/** @type {Node} */ statement, /** @type {Checker} */ checker) {
  const nodes = [statement];
  for (const node of nodes) node.forEachChild((child) => void nodes.push(child));
  const symbols = checker.getSymbolAtLocation(nodes.filter(({ kind }) => kind === SyntaxKind.Identifier));
  return [...new Set(symbols)].flatMap((symbol) => (symbol ? [targetOf(symbol, checker)] : []));
}

/** Without comments and the paths of files, which may change freely. */
function textOf(/** @type {Declared} */ symbol, /** @type {string} */ root) {
  return statementsOf(symbol, root)
    .map((statement) => statement.getText().replace(/^(export )?(declare )?/, ''))
    .join('\n')
    .replaceAll('\r\n', '\n')
    .replace(/^ *\/\*\*[\s\S]*?\*\/\n/gm, '')
    .replace(/import\("[^"]*"\)\./g, '')
    .replace(/^ +/gm, (indent) => indent.slice(indent.length / 2));
}
