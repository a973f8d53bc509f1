import { type AnyNode, type Comment, type Program, type Token, tokTypes } from 'acorn';
import MagicString from 'magic-string';
import { GLOBAL_OBJECT, memberOf, nodesIn, parseClassic, refuseCode, variableOf } from '../classic-syntax.js';
import type { ScriptFormat } from '../formats/classic.js';
import type { Compiled } from './bundle.js';
import { escapeOf, REJECTED } from './evade.js';

/** Names that only sloppy mode allows a variable. */
const RESERVED = /^(implements|interface|package|private|protected|public|static)$/;
const NEVER_DECLARED = ['arguments', 'eval', 'undefined', 'console', 'module', 'exports', 'let', 'yield'];

/**
 * Wraps a classic script as a mod whose function hands it to the game's runner. The sandbox knows only strict mode,
 * so what sloppy scripts do is rewritten. It needs no compiler, and so works in a browser too.
 */
export function compileClassic(format: ScriptFormat, text: string, file: string): Compiled {
  const tokens: Token[] = [];
  const comments: Comment[] = [];
  const program = parseClassic(text, file, { onToken: tokens, onComment: comments });
  const nodes = nodesIn(program);
  const scoped = nodes.find(({ type }) => type === 'WithStatement');
  if (scoped) refuseCode(text, file, scoped.start, 'it uses "with", which the sandbox cannot run');

  const code = new MagicString(text);
  const operators = new Set(tokens.filter(({ type }) => type === tokTypes.relational).map(({ start }) => start));
  for (const { 0: character, index } of text.matchAll(REJECTED)) {
    code.overwrite(index, index + 1, operators.has(index) ? ` ${character}` : escapeOf(character));
  }
  for (const { start, end } of comments) if (text[start] !== '/') code.overwrite(start, end, '');
  modernise(code, text, nodes);
  allowOverrides(code, nodes);

  const { api, game, globals, runner } = format;
  const supplied = [api, ...globals];
  const loose = [...assignedIn(nodes)].filter((name) => !supplied.includes(name) && isFree(name));
  const bridges = loose.map((name) => `${name}: { get: () => ${renamed(name)}, set(_$) { ${renamed(name)} = _$; } }`);
  const variables = [...GLOBAL_OBJECT.map((name) => `${name} = this`), `{ ${supplied} } = this`, ...loose.map(renamed)];
  code.prepend(
    `module.exports = { main: { default: (_$) => require("modloom/games/${game}").${runner}(_$, function () {` +
      `var module = { exports: {} }, exports = module.exports, require, ${variables.join(', ')};` +
      `Object.defineProperties(this, { ${bridges.join(', ')} });` +
      `(function (${declaresLexically(program, api) ? '' : api}) {\n`,
  );
  code.append(`\n}).call(this, ${api}); return module.exports; }) } };`);
  return { code: code.toString(), map: code.generateMap({ source: file, hires: 'boundary' }).toString() };
}

/** Rewrites octal literals, and renames the variables whose names strict mode keeps for itself. */
function modernise(code: MagicString, text: string, nodes: AnyNode[]): void {
  const labels = new Set<AnyNode>();
  const done = new Set<number>();
  for (const node of nodes) {
    const { start, end } = node;
    if (node.type === 'MemberExpression' && !node.computed) labels.add(node.property);
    if ('key' in node && 'computed' in node && !node.computed) {
      const short = node.type === 'Property' && node.shorthand && RESERVED.test(variableOf(node.key) ?? '');
      if (short) code.appendLeft(start, `${variableOf(node.key)}: `);
      else labels.add(node.key);
    }
    if (node.type === 'Literal' && !node.regex && /^0\d|\\(0\d|[1-9])/.test(text.slice(start, end))) {
      code.overwrite(start, end, JSON.stringify(node.value).replace(REJECTED, escapeOf));
    } else if (node.type === 'Identifier' && RESERVED.test(node.name) && !labels.has(node) && !done.has(start)) {
      done.add(start);
      code.appendLeft(end, '$');
    }
  }
}

/** With the built-ins frozen, `Dog.prototype.constructor = Dog` throws unless the object has that property already. */
function allowOverrides(code: MagicString, nodes: AnyNode[]): void {
  for (const node of nodes) {
    if (node.type !== 'AssignmentExpression' || node.left.type !== 'MemberExpression') continue;
    const { object } = node.left;
    const name = memberOf(node.left) ?? '';
    if (memberOf(object) !== 'prototype' || !Object.hasOwn(Object.prototype, name)) continue;
    code.appendRight(object.start, 'Object.defineProperty(');
    code.appendLeft(object.end, `, "${name}", { writable: true, configurable: true })`);
  }
}

/** The variables that a script assigns to. Sloppy mode makes globals of those that it never declares. */
function assignedIn(nodes: AnyNode[]): Set<string> {
  const assigns = ['AssignmentExpression', 'ForInStatement', 'ForOfStatement'];
  const targets = nodes.flatMap((node): AnyNode[] => {
    if (!assigns.includes(node.type) || !('left' in node)) return [];
    return node.left.type.endsWith('Pattern') ? nodesIn(node.left) : [node.left];
  });
  return new Set(targets.flatMap((target) => variableOf(target) ?? []));
}

/** Whether a variable of this name can be declared around a script without hiding one that it needs. */
function isFree(name: string): boolean {
  const builtIn = /^[A-Z]/.test(name) && name in globalThis;
  return !builtIn && !(`_${name}` in tokTypes) && !NEVER_DECLARED.includes(name) && !GLOBAL_OBJECT.includes(name);
}

function renamed(name: string): string {
  return RESERVED.test(name) ? `${name}$` : name;
}

function declaresLexically({ body }: Program, name: string): boolean {
  return body.some(
    (line) =>
      line.type === 'VariableDeclaration' &&
      line.kind !== 'var' &&
      line.declarations.some(({ id }) => nodesIn(id).some((part) => variableOf(part) === name)),
  );
}
