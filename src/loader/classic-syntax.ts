import { type AnyNode, type Options, type Program, parse } from 'acorn';
import { refuse } from './refusal.js';
import { positionAt } from './text.js';

/** Parses a classic script, which is the body of a function in sloppy mode. Throws a `ProblemError` when it is none. */
export function parseClassic(text: string, file: string, listeners: Partial<Options> = {}): Program {
  try {
    return parse(text, { ecmaVersion: 'latest', allowReturnOutsideFunction: true, ...listeners });
  } catch (error) {
    const { message, pos = 0 } = error as SyntaxError & { pos?: number };
    return refuseCode(text, file, pos, `its code does not compile: ${message.replace(/ \(\d+:\d+\)$/, '')}`);
  }
}

export function refuseCode(text: string, file: string, offset: number, cause: string): never {
  const place = positionAt(text, offset);
  const message = `in ${file}, line ${place.line}, ${cause}`;
  return refuse({ code: 'compile-error', message, fix: "Correct the code, or tell the mod's author.", file, ...place });
}

/** Every node of a tree, outermost first. */
export function nodesIn(root: AnyNode): AnyNode[] {
  const nodes = [root];
  for (const node of nodes) for (const child of childrenOf(node)) nodes.push(child);
  return nodes;
}

export function childrenOf(node: AnyNode): AnyNode[] {
  return Object.values(node)
    .flat()
    .filter((child) => typeof child?.type === 'string');
}

/** The name of a variable, or of a property of the global object. */
export function variableOf(node: AnyNode): string | undefined {
  if (node.type === 'Identifier') return node.name;
  const onGlobal =
    node.type === 'MemberExpression' && node.object.type === 'Identifier' && GLOBAL_OBJECT.includes(node.object.name);
  return onGlobal ? memberOf(node) : undefined;
}

/** The `b` of `a.b`. */
export function memberOf(node: AnyNode): string | undefined {
  const named = node.type === 'MemberExpression' && !node.computed && node.property.type === 'Identifier';
  return named && 'name' in node.property ? node.property.name : undefined;
}

/** What scripts call the global object. */
export const GLOBAL_OBJECT = ['window', 'self', 'globalThis', 'global'];
