import type { AnyNode } from 'acorn';
import { groupBy } from 'es-toolkit';
import { compareText } from '../../loader/text.js';
import { HOOKS_GLOBAL, type HookKind, keyOf, type Site } from '../page/hooks.js';
import { type Edit, overlap, type Piece, render, type Span, View } from './edits.js';
import { directivesOf, type Fn } from './outline.js';
import type { Origin } from './schema.js';
import type { Script } from './scripts.js';

export interface HookUse {
  fn: Fn;
  kind: HookKind;
  name: string;
  origin: Origin;
}

export interface Exposure {
  at: number;
  variable: string;
  name: string;
  origin: Origin;
}

/** Everything that patches do to one script. */
export interface Work {
  edits: readonly Edit[];
  hooks: readonly HookUse[];
  exposures: readonly Exposure[];
}

export const NO_WORK: Work = { edits: [], hooks: [], exposures: [] };

/** The order of what is inserted at one offset. */
const RANK = { closing: 0, exposure: 1, edit: 2, closingExpression: 3, editAfterExpression: 4, opening: 5 };
type Ranked = Piece & { rank: number };

const [BODY, SITE, ARGS] = ['__modloomBody', '__modloomSite', '__modloomArgs'];
const COMMENT = String.raw`\/\*[^]*?\*\/|\/\/.*`;
const SUPER = /\bsuper\s*[.[(]/;

/** The changes to a script, in order. Hooks and exposures add no line, so the game's line numbers stay true. */
export function piecesOf(script: Script, { edits, hooks, exposures }: Work): Piece[] {
  const innermostFirst = [...new Set(hooks.map(({ fn }) => fn))].sort((a, b) => b.node.start - a.node.start);
  const uses = groupBy(hooks, ({ fn }) => fn.node.start);
  const usesOf = (fn: Fn): HookUse[] => byMod(uses[fn.node.start] ?? []);
  const inserted = [
    ...innermostFirst.flatMap((fn) => wrap(script, fn, usesOf(fn), edits)),
    ...byMod(exposures).map((exposure) => insertion(exposure.at, expose(script, exposure), RANK.exposure)),
  ];
  const rankOf = ({ start, end, text }: Edit): number => {
    if (start < end) return RANK.opening + 1;
    return /^\s*[,;]/.test(text) ? RANK.editAfterExpression : RANK.edit;
  };
  // Edits that start at one offset must keep the order they are in.
  const ranked = edits.map((edit) => ({ ...edit, rank: rankOf(edit) }));
  for (const [index, edit] of ranked.entries()) {
    const before = ranked[index - 1];
    if (before?.start === edit.start) edit.rank = Math.max(edit.rank, before.rank);
  }
  return [...inserted, ...ranked].sort((a, b) => a.start - b.start || a.rank - b.rank);
}

/** The page ranks hooks itself. In a fixed order, a script stays the same when a mod is switched, and needs no reload. */
function byMod<T extends { origin: Origin }>(uses: readonly T[]): T[] {
  return uses.toSorted((a, b) => compareText(a.origin.mod, b.origin.mod));
}

export function weave(script: Script, span: Span, work: Work): string {
  return render(script.text, span, piecesOf(script, work));
}

/** Why a function cannot take a hook, if it cannot. */
export function whyUnhookable({ text }: Script, fn: Fn, kind: HookKind): string | undefined {
  const source = text.slice(fn.node.start, fn.node.end);
  if (fn.node.generator && fn.isShort && SUPER.test(source)) return 'is a generator that uses super';
  const owner = fn.parent?.node;
  if (kind === 'instead' && fn.role === 'constructor' && owner && 'superClass' in owner && owner.superClass)
    return 'is the constructor of a subclass, which has to call super()';
  for (let part: Fn['parent'] = fn; part; part = part.parent)
    if (directivesOf(part.node.body).includes('use asm')) return 'is asm.js, which allows no other code inside';
  return undefined;
}

/** Whether an edit rewrites the places where a function's hooks go. */
export function upsets({ text }: Script, edit: Span, fn: Fn): boolean {
  const { node } = fn;
  if (!overlap(edit, node)) return false;
  if (edit.start <= node.start && node.end <= edit.end) return true;
  const head = node.type === 'ArrowFunctionExpression' ? [node.start] : Object.values(parenthesesOf(text, fn));
  return [...head, node.end].some((at) => edit.start < at && at < edit.end);
}

/** The first offset in a scope at which a statement can go, if there is one. */
export function openingOf(scope: AnyNode): number | undefined {
  if (scope.type === 'Program' || scope.type === 'BlockStatement') {
    const lastDirective = scope.body[directivesOf(scope).length - 1];
    return lastDirective?.end ?? (scope.type === 'Program' ? scope.body[0]?.start : scope.start + 1);
  }
  return scope.type.startsWith('For') && 'body' in scope && scope.body && 'type' in scope.body
    ? openingOf(scope.body)
    : undefined;
}

/**
 * Keeps the function where and what it is, and moves its parameters and body into a function inside it:
 * `function f(a, b = 1) {…}` becomes `function f(a) { var body = (a, b = 1) => {…}; return hooked ? … : body(…) }`.
 */
function wrap(script: Script, fn: Fn, uses: readonly HookUse[], edits: readonly Edit[]): Ranked[] {
  const { node } = fn;
  const isAsync = node.async ? 'async ' : '';
  const site: Site = [node.async && !node.generator];
  for (const { origin, name, kind } of uses) site.push([origin.mod, name, kind]);
  const key = script.file.spell(JSON.stringify(JSON.stringify(site)));
  const closing = (args: string, self: string, prepare = ''): string => {
    const hooked = `${SITE}(()=>this,${args},${ARGS}=>(${prepare}${BODY}.apply(${self},${ARGS})))`;
    const call = `(${SITE}?${hooked}${node.generator ? '||[]' : ''}:${BODY}.apply(${self},${args.replace(/^\[\.\.\.(\w+)\]$/, '$1')}))`;
    const lookUp = `typeof ${HOOKS_GLOBAL}=="object"&&${HOOKS_GLOBAL}.at&&${HOOKS_GLOBAL}.at(${key})`;
    return `,${SITE}=${lookUp};return ${node.generator ? 'yield*' : node.async ? 'await' : ''}${call}}`;
  };
  const names = countedParametersOf(fn);

  if (node.type === 'ArrowFunctionExpression') {
    const all = [...names, `...${ARGS}`].join();
    return [
      insertion(node.start, `${isAsync}(${all})=>{var ${BODY}=`, RANK.opening),
      insertion(node.end, closing(`[${all}]`, 'void 0'), node.expression ? RANK.closingExpression : RANK.closing),
    ];
  }

  const source = new View(script.text, edits, node).text;
  const { open, close } = parenthesesOf(script.text, fn);
  const strict = directivesOf(node.body).includes('use strict') ? '"use strict";' : '';
  const opening = `(${names.join()}){${strict}var ${BODY}=${isAsync}`;
  // Only an arrow sees the outer `super`, `new.target` and `arguments.callee`, but it has no `arguments` of its own.
  const readsArguments = /\b(arguments|eval)\b/.test(source);
  const needsArrow = SUPER.test(source) || /\bnew\s*\.\s*target\b|\.callee\b/.test(source);
  if (node.generator || (!needsArrow && (readsArguments || new Set(names).size < names.length)))
    return [
      insertion(open, `${opening}function${node.generator ? '*' : ''}`, RANK.opening),
      insertion(node.end, closing('[...arguments]', 'this'), RANK.closing),
    ];
  const passOn = readsArguments ? `[].splice.call(arguments,0,arguments.length,...${ARGS}),` : '';
  return [
    insertion(open, opening, RANK.opening),
    insertion(close, '=>', RANK.closing),
    insertion(node.end, closing('[...arguments]', 'void 0', passOn), RANK.closing),
  ];
}

/** The parameters that count towards `length`. They keep their names, which some frameworks read. */
function countedParametersOf({ node: { params }, role, isShort }: Fn): string[] {
  const firstUncounted = params.findIndex(({ type }) => type === 'AssignmentPattern' || type === 'RestElement');
  const counted = firstUncounted < 0 || (role === 'set' && isShort) ? params : params.slice(0, firstUncounted);
  return counted.map((each, index) =>
    each.type === 'Identifier' && each.name !== 'arguments' ? each.name : `${ARGS}${index}`,
  );
}

/** The offsets just outside the parentheses of a function that is not an arrow. */
function parenthesesOf(text: string, { node }: Fn): { open: number; close: number } {
  const next = (sign: string, from: number): number => {
    const pattern = new RegExp(`${COMMENT}|\\${sign}`, 'g');
    pattern.lastIndex = from;
    let match = pattern.exec(text);
    while (match && match[0] !== sign) match = pattern.exec(text);
    return match?.index ?? from;
  };
  const open = next('(', node.id?.end ?? node.start);
  return { open, close: next(')', node.params.at(-1)?.end ?? open) + 1 };
}

function expose({ file }: Script, { variable, name, origin }: Exposure): string {
  const table = `(globalThis.${HOOKS_GLOBAL}||(globalThis.${HOOKS_GLOBAL}={variables:{}}))`;
  const key = JSON.stringify(keyOf(origin.mod, name));
  return file.spell(`;${table}.variables[${key}]=[()=>${variable},${ARGS}=>{${variable}=${ARGS}}];`);
}

function insertion(at: number, text: string, rank: number): Ranked {
  return { start: at, end: at, text, by: [], rank };
}
