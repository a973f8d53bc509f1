import { isUtf8 } from 'node:buffer';
import { type AnyNode, type Node, parse, type Token, tokTypes } from 'acorn';
import { type DefaultTreeAdapterTypes as Html, parse as parseHtml } from 'parse5';
import { isPage } from './locate.js';

/** An object, a list of variables or a run of expressions stays on one line up to this many characters. */
const SHORT = 60;
const DEEPEST_INDENT = 40;
const SPACE_AFTER = /^(,|;|:|=>|if|for|while|switch|catch|return|case|else|throw|var|const)$/;
const SPACE_BEFORE = /^(=>|else|catch|finally)$/;

/** Where white space goes, by offset. */
interface Spacing {
  /** The indent of each line that starts here. */
  lines: Map<number, number>;
  spaces: Set<number>;
}

export function canReformat(path: string): boolean {
  return isPage(path) || /\.[cm]?js$/i.test(path);
}

/** A script or a page with its minified code laid out for reading. Nothing when it has none that parses. */
export function reformatFile(path: string, bytes: Uint8Array): Uint8Array | undefined {
  // Latin-1 gives every byte back as it was, whatever the real encoding.
  const encoding = isUtf8(bytes) ? 'utf8' : 'latin1';
  const text = Buffer.from(bytes).toString(encoding);
  const result = isPage(path) ? reformatPage(text) : reformat(text);
  return result === text ? undefined : Buffer.from(result, encoding);
}

function reformatPage(html: string): string {
  const spans: { startOffset: number; endOffset: number }[] = [];
  const nodes: Html.Node[] = [parseHtml(html, { sourceCodeLocationInfo: true })];
  for (const node of nodes) {
    if (!('childNodes' in node)) continue;
    for (const child of node.childNodes) nodes.push(child);
    if (!('tagName' in node) || node.tagName !== 'script') continue;
    const type = node.attrs.find(({ name }) => name === 'type')?.value.trim() ?? '';
    const span = node.childNodes[0]?.sourceCodeLocation;
    if (span && /^(module|(text|application)\/(java|ecma)script)?$/i.test(type)) spans.push(span);
  }
  return spans
    .sort((a, b) => b.startOffset - a.startOffset)
    .reduce(
      (page, { startOffset, endOffset }) =>
        page.slice(0, startOffset) + reformat(html.slice(startOffset, endOffset)) + page.slice(endOffset),
      html,
    );
}

/** Only adds white space. Printers such as esbuild's rename shadowed variables, and patches go by the real names. */
function reformat(code: string): string {
  const count = (pattern: RegExp): number => code.match(pattern)?.length ?? 0;
  const parsed = count(/[;{]\S/g) > 2 * count(/\n/g) ? parseEither(code) : undefined;
  if (!parsed) return code;
  const { lines, spaces } = spacingOf(parsed.tree);
  const parts: string[] = [];
  let end = 0;
  let previous = '';
  for (const token of parsed.tokens) {
    let gap = code.slice(end, token.start);
    const indent = lines.get(token.start);
    const word = token.type.keyword ?? token.type.label;
    if (indent !== undefined && end > 0) gap = `${gap.trimEnd()}\n${'  '.repeat(Math.min(indent, DEEPEST_INDENT))}`;
    else if (token.type === tokTypes.eof) gap = `${gap.trimEnd()}\n`;
    else if (gap === '' && end > 0 && !/^[;,)\]]$/.test(word)) {
      if (spaces.has(token.start) || SPACE_AFTER.test(previous) || SPACE_BEFORE.test(word)) gap = ' ';
    }
    parts.push(gap, code.slice(token.start, token.end));
    [end, previous] = [token.end, word];
  }
  return parts.join('');
}

function parseEither(code: string): { tree: AnyNode; tokens: Token[] } | undefined {
  for (const sourceType of ['script', 'module'] as const) {
    const tokens: Token[] = [];
    try {
      const options = { preserveParens: true, allowReturnOutsideFunction: true, onToken: tokens };
      return { tree: parse(code, { ...options, sourceType, ecmaVersion: 'latest' }), tokens };
    } catch {}
  }
  return undefined;
}

function spacingOf(tree: AnyNode): Spacing {
  const spacing: Spacing = { lines: new Map(), spaces: new Set() };
  const stack: [AnyNode, number][] = [[tree, 0]];
  for (let next = stack.pop(); next; next = stack.pop()) {
    const [node, depth] = next;
    const stacked = new Set(stackedIn(node));
    const inner = node.type === 'Program' ? depth : depth + 1;
    for (const child of stacked) spacing.lines.set(child.start, inner);
    if (
      stacked.size > 0 &&
      /^(BlockStatement|StaticBlock|ClassBody|SwitchStatement|ObjectExpression)$/.test(node.type)
    ) {
      spacing.lines.set(node.end - 1, depth);
    }
    for (const offset of spacesIn(node)) spacing.spaces.add(offset);
    for (const child of Object.values(node).flat()) {
      if (typeof child?.type === 'string') stack.push([child, stacked.has(child) ? inner : depth]);
    }
  }
  return spacing;
}

/** The children that each start a line. A line break before any of them never changes the meaning. */
function stackedIn(node: AnyNode): readonly Node[] {
  const long = node.end - node.start > SHORT;
  switch (node.type) {
    case 'Program':
    case 'BlockStatement':
    case 'StaticBlock':
    case 'ClassBody':
      return node.body;
    case 'SwitchStatement':
      return node.cases;
    case 'SwitchCase':
      return node.consequent;
    case 'ObjectExpression':
      return long ? node.properties : [];
    case 'VariableDeclaration':
      return long ? node.declarations.slice(1) : [];
    case 'SequenceExpression':
      return long ? node.expressions.slice(1) : [];
    default:
      return [];
  }
}

function spacesIn(node: AnyNode): number[] {
  const between = (left: Node, right?: Node | null): number[] => (right ? [left.end, right.start] : []);
  if ('left' in node) return between(node.left, node.right);
  switch (node.type) {
    case 'VariableDeclarator':
      return between(node.id, node.init);
    case 'ConditionalExpression':
      return [...between(node.test, node.consequent), ...between(node.consequent, node.alternate)];
    case 'IfStatement':
      return [node.consequent.start];
    case 'BlockStatement':
    case 'ClassBody':
      return [node.start];
    default:
      return [];
  }
}
