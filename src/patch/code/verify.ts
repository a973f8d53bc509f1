import { parse } from 'acorn';
import type { Span } from './edits.js';
import { causeOf } from './finder.js';
import { excerpt } from './nearest.js';
import { isFunction, type Outline, type Part, partsAround } from './outline.js';
import type { Script } from './scripts.js';
import { type Work, weave } from './weave.js';

/**
 * Why a patched script would not run, if it would not. Only the functions that changed are parsed again. One that
 * fails by itself may only be missing its surroundings, such as a class's private names, so then they are tried too.
 */
export function faultIn(script: Script, outline: Outline, work: Work): string | undefined {
  const chains = [
    ...work.edits.map((edit) => partsAround(outline, edit.start, edit.end).filter((part) => encloses(part, edit))),
    ...work.hooks.map(({ fn }) => partsAround(outline, fn.node.start, fn.node.end)),
  ];
  const verdicts = new Map<Part, boolean>();
  const isSound = (part: Part): boolean => {
    const verdict = verdicts.get(part) ?? parsesAlone(script, outline, work, part);
    verdicts.set(part, verdict);
    return verdict;
  };
  const whole = { start: 0, end: script.text.length };
  if (script.file.isPage && work.edits.length > 0) {
    const marks = (text: string): number => text.match(/<\/script[\s/>]|<!--/gi)?.length ?? 0;
    if (marks(weave(script, whole, work)) > marks(script.text)) return "it would end the page's <script> early";
  }
  if (chains.every((chain) => chain.length > 0) && chains.every((chain) => chain.some(isSound))) return undefined;
  const text = weave(script, whole, work);
  try {
    parse(text, { ecmaVersion: 'latest', sourceType: outline.sourceType });
    return undefined;
  } catch (error) {
    if (!(error instanceof Error)) throw error;
    return `${causeOf(error)} in ${excerpt(text, 'pos' in error ? Number(error.pos) : 0)}`;
  }
}

function encloses({ node }: Part, { start, end }: Span): boolean {
  const braces = 'expression' in node && node.expression ? 0 : 1;
  return node.body.start + braces <= start && end <= node.body.end - braces;
}

function parsesAlone(script: Script, { sourceType }: Outline, work: Work, part: Part): boolean {
  const { node } = part;
  const code = weave(script, node, {
    edits: work.edits.filter((edit) => edit.start > node.start && edit.start < node.end + Number(encloses(part, edit))),
    hooks: work.hooks.filter(({ fn }) => fn.node.start >= node.start && fn.node.end <= node.end),
    exposures: work.exposures.filter(({ at }) => at > node.start && at < node.end),
  });
  // What an arrow may do with these words depends on where it is.
  if (node.type === 'ArrowFunctionExpression' && part.parent && /\b(arguments|yield)\b/.test(code)) return false;
  const method =
    isFunction(part) && part.isShort && `${part.node.async ? 'async ' : ''}${part.node.generator ? '*' : ''}m`;
  const strict = (part.parent?.isStrict ?? part.isStrict) ? '"use strict";' : ';';
  const alone = `${strict}(${method ? `{${method}${code}}` : code})`;
  try {
    const [, statement, extra] = parse(alone, { ecmaVersion: 'latest', sourceType }).body;
    if (extra || statement?.type !== 'ExpressionStatement') return false;
    // It must still be one function: `},{` parses here, and means something else in its place.
    const { expression } = statement;
    if (method) return expression.type === 'ObjectExpression' && expression.properties.length === 1;
    return expression.type === node.type.replace('Declaration', 'Expression');
  } catch {
    return false;
  }
}
