import { type Identifier, type ImportDeclaration, type Literal, type Program, parse } from 'acorn';
import MagicString from 'magic-string';
import type { Compiled, EntryPoints } from '../loader/compile/bundle.js';
import { offendsSes } from '../loader/compile/evade.js';
import { type ModPackage, readText } from '../loader/package.js';
import { refuse } from '../loader/refusal.js';

const DEFAULT = '__modloomDefault';
const PLATFORM = /^modloom(\/games\/[^/]+)?$/;

/**
 * Stands in for the compiler where there is none. It takes one JavaScript module that imports only modloom, and
 * throws a `ProblemError` that asks for a pack for anything more.
 */
export function compilePlainScript(files: ModPackage, { main, content }: EntryPoints): Compiled {
  if (!main || content.length > 0) refuseUnpacked('it has content scripts');
  if (!/\.m?js$/i.test(main)) refuseUnpacked(`${main} is not a plain JavaScript module`);
  const source = readText(files, main).replace(/^#!/, '//');
  const code = new MagicString(source);
  const exported = new Map<string, string>();
  const imports: string[] = [];
  for (const node of parsed(source, main).body) {
    const from = 'source' in node ? node.source : undefined;
    if (node.type === 'ImportDeclaration' && PLATFORM.test(String(node.source.value))) {
      imports.push(...requiresOf(node));
      code.remove(node.start, node.end);
    } else if (from) refuseUnpacked(`${main} imports ${from.raw}`);
    else if (node.type === 'ExportDefaultDeclaration') {
      const { declaration } = node;
      const name = declaration.type.endsWith('Declaration') && 'id' in declaration && declaration.id?.name;
      // Only the two keywords go, since a bracket may stand between them and the expression.
      const keywords = source.indexOf('default', node.start) + 'default'.length;
      code.overwrite(node.start, keywords, name ? ';' : `;const ${DEFAULT} =`).appendLeft(node.end, ';');
      exported.set('default', name || DEFAULT);
    } else if (node.type === 'ExportNamedDeclaration') {
      const { declaration, specifiers } = node;
      code.overwrite(node.start, declaration?.start ?? node.end, ';');
      for (const { local, exported: as } of specifiers) exported.set(nameOf(as), nameOf(local));
      const declared = declaration?.type === 'VariableDeclaration' ? declaration.declarations : [declaration];
      for (const one of declared) if (one?.id.type === 'Identifier') exported.set(one.id.name, one.id.name);
    }
  }
  if (exported.size === 0) refuseUnpacked(`${main} is not a JavaScript module with an export`);
  code.prepend(`${imports.join('')}\n`);
  code.append(
    `\n;module.exports = { main: { default: ${exported.get('default')}, beforeLoad: ${exported.get('beforeLoad')} } };`,
  );
  if (offendsSes(code.toString())) refuseUnpacked(`${main} holds text that the sandbox takes only when it is compiled`);
  return { code: code.toString(), map: code.generateMap({ source: main, hires: 'boundary' }).toString() };
}

function requiresOf({ specifiers, source }: ImportDeclaration): string[] {
  return specifiers.map((specifier) => {
    const part = specifier.type === 'ImportSpecifier' ? `[${JSON.stringify(nameOf(specifier.imported))}]` : '';
    return `const ${specifier.local.name} = require(${source.raw})${part};`;
  });
}

function nameOf(node: Identifier | Literal): string {
  return node.type === 'Identifier' ? node.name : String(node.value);
}

function parsed(source: string, file: string): Program {
  try {
    return parse(source, { ecmaVersion: 'latest', sourceType: 'module' });
  } catch (error) {
    const { message, loc } = error as SyntaxError & { loc?: { line: number } };
    return refuse({
      code: 'compile-error',
      message: `its code does not compile: ${message}`,
      fix: "Correct the code, or tell the mod's author.",
      file,
      line: loc?.line,
    });
  }
}

function refuseUnpacked(cause: string): never {
  return refuse({
    code: 'not-packed',
    message: `${cause}, and a browser has no compiler`,
    fix: 'Run "modloom pack" on the mod, or ask its author to, and add the zip that this makes.',
  });
}
