import { type AnyNode, type Comment, type Program, type Token, tokTypes } from 'acorn';
import MagicString from 'magic-string';
import { unicodeEscape } from '../../kernel/unicode-escape.js';
import { GLOBAL_OBJECT, memberOf, nodesIn, parseClassic, variableOf } from '../classic-syntax.js';
import type { ScriptFormat } from '../formats/classic.js';
import type { Compiled } from './bundle.js';
import { REJECTED } from './evade.js';
import { renamed, rewriteSloppy, SLOPPY_SUPPORT } from './sloppy.js';

const STANDARD = /^(parse(Int|Float)|is(NaN|Finite)|(en|de)codeURI(Component)?|(un)?escape|await|enum)$/;
const NEVER_DECLARED = ['arguments', 'eval', 'undefined', 'console', 'module', 'exports'];

/**
 * Wraps a classic script as a mod whose function hands it to the game's runner. The sandbox knows only strict mode,
 * so what sloppy scripts do is rewritten. It needs no compiler, and so works in a browser too.
 */
export function compileClassic(format: ScriptFormat, text: string, file: string): Compiled {
  const tokens: Token[] = [];
  const comments: Comment[] = [];
  const program = parseClassic(text, file, { onToken: tokens, onComment: comments });
  const nodes = nodesIn(program);

  const code = new MagicString(text);
  const operators = new Set(tokens.filter(({ type }) => type === tokTypes.relational).map(({ start }) => start));
  for (const { 0: character, index } of text.matchAll(REJECTED)) {
    code.overwrite(index, index + 1, operators.has(index) ? ` ${character}` : unicodeEscape(character));
  }
  for (const { start, end } of comments) if (text[start] !== '/') code.overwrite(start, end, '');
  rewriteSloppy(code, nodes);

  const { api, game, globals, runner } = format;
  const supplied = [api, ...globals];
  const loose = [...assignedIn(nodes)].filter((name) => !supplied.includes(name) && isFree(name));
  const bridges = loose.map((name) => `${name}: { get: () => ${renamed(name)}, set(_$) { ${renamed(name)} = _$; } }`);
  const variables = [...GLOBAL_OBJECT.map((name) => `${name} = this`), `{ ${supplied} } = this`, ...loose.map(renamed)];
  code.prepend(
    `module.exports = { main: { default: (_$) => require("modloom/games/${game}").${runner}(_$, function () {` +
      `var module = { exports: {} }, exports = module.exports, require, ${variables.join(', ')};` +
      `Object.defineProperties(this, { ${bridges.join(', ')} });${SLOPPY_SUPPORT}` +
      `(function (${declaresLexically(program, api) ? '' : api}) {\n`,
  );
  code.append(`\n}).call(this, ${api}); return module.exports; }) } };`);
  return { code: code.toString(), map: code.generateMap({ source: file, hires: 'boundary' }).toString() };
}

/**
 * The variables that a script assigns to. Sloppy mode makes globals of those that it never declares. Any object may be
 * the global one, as `this` often is, so a property counts too if a variable has its name.
 */
function assignedIn(nodes: AnyNode[]): Set<string> {
  const assigns = ['AssignmentExpression', 'ForInStatement', 'ForOfStatement'];
  const targets = nodes.flatMap((node): AnyNode[] => {
    if (!assigns.includes(node.type) || !('left' in node)) return [];
    return node.left.type.endsWith('Pattern') ? nodesIn(node.left) : [node.left];
  });
  const properties = new Set<AnyNode>(nodes.flatMap((node) => (node.type === 'MemberExpression' ? node.property : [])));
  const used = new Set(nodes.filter((node) => !properties.has(node)).map(variableOf));
  const members = targets
    .flatMap((target) => memberOf(target) ?? [])
    .filter((name) => used.has(name) && !STANDARD.test(name));
  return new Set([...targets.flatMap((target) => variableOf(target) ?? []), ...members]);
}

/** Whether a variable of this name can be declared around a script without hiding one that it needs. */
function isFree(name: string): boolean {
  const builtIn = /^[A-Z]/.test(name) && name in globalThis;
  return !builtIn && !(`_${name}` in tokTypes) && !NEVER_DECLARED.includes(name) && !GLOBAL_OBJECT.includes(name);
}

function declaresLexically({ body }: Program, name: string): boolean {
  return body.some(
    (line) =>
      line.type === 'VariableDeclaration' &&
      line.kind !== 'var' &&
      line.declarations.some(({ id }) => nodesIn(id).some((part) => variableOf(part) === name)),
  );
}
