import type { AnyNode, CallExpression, Program } from 'acorn';
import { own } from '../../kernel/data.js';
import { didYouMean } from '../../kernel/spelling.js';
import { memberOf, nodesIn, parseClassic, refuseCode, variableOf } from '../classic-syntax.js';
import type { Cause } from '../refusal.js';
import { positionAt } from '../text.js';
import { cleanVersion } from '../versions.js';
import type { Parameter, ScriptFormat } from './classic.js';
import type { Reading } from './format.js';
import { readFields } from './mod-fields.js';

const FIELD = '(id|name|version|author|description)';
/** `// @name Tips` or ` * Version: 1.2` */
const HEADER_LINE = new RegExp(`^[\\s/*]*(?:@${FIELD}:?|(?:mod )?${FIELD}:)[ \\t]+(.+?)[\\s*/]*$`, 'gim');
/** `MOD_NAME` or `modVersion` */
const CONSTANT = new RegExp(`^mod_?${FIELD}$`, 'i');
const RECORD = /^(mod_?)?(manifest|info|meta|metadata)$/i;
const ID = /^[\p{L}\p{N}][\p{L}\p{N}_.-]{0,99}$/u;
const MOST_WARNINGS = 20;

/** Reads what a classic script says of itself, and checks its calls of the API. None of it is run. */
export function readClassic(format: ScriptFormat, text: string, file: string, fileId: string): Reading {
  const program = parseClassic(text, file);
  const nodes = nodesIn(program);
  const { id = '', name, version = '', author, description } = metadataIn(text, program, nodes);
  const written = { name, description, authors: author && [author] };
  const identity = { id: ID.test(id) ? id : fileId, version: cleanVersion(version) ?? '0.0.0' };
  const given = Object.fromEntries(Object.entries(written).filter(([, value]) => value));
  const { manifest, warnings } = readFields({ ...given, game: format.game }, { file, text }, identity);

  const certain = new Set(program.body.map((line) => line.type === 'ExpressionStatement' && line.expression));
  const calls = nodes.filter((node) => node.type === 'CallExpression').sort((a, b) => a.start - b.start);
  const misuses: Cause[] = [];
  for (const call of calls) {
    const misuse = misuses.length < MOST_WARNINGS && misuseIn(call, format, text);
    if (!misuse) continue;
    if (misuse.code === 'unknown-api' && certain.has(call)) refuseCode(text, file, call.start, `it ${misuse.message}`);
    misuses.push({ ...misuse, file, ...positionAt(text, call.start) });
  }
  return { manifest: { ...manifest, classic: format }, warnings: [...warnings, ...misuses], format: format.name };
}

/** From the comments at its top, then from constants, then from a literal such as `MOD_INFO`. */
function metadataIn(text: string, { body }: Program, nodes: AnyNode[]): Record<string, string | undefined> {
  const header = text.slice(0, Math.min(body[0]?.start ?? 0, 4000));
  const found = [...header.matchAll(HEADER_LINE)].map(([, tag, label, value]) => [tag ?? label, value]);
  const topLevel = new Set<AnyNode>(
    body.flatMap((line) => (line.type === 'VariableDeclaration' ? line.declarations : [])),
  );
  for (const node of nodes) {
    const [target, value] =
      node.type === 'VariableDeclarator'
        ? [node.id, node.init]
        : node.type === 'AssignmentExpression'
          ? [node.left, node.right]
          : [];
    const name = (target && (variableOf(target) ?? memberOf(target))) ?? '';
    found.push([CONSTANT.exec(name)?.[1], textOf(value)]);
    // A bare `info` inside a function is more likely about something else.
    const describesMod = RECORD.test(name) && (/^mod|^manifest/i.test(name) || topLevel.has(node));
    for (const field of describesMod && value?.type === 'ObjectExpression' ? value.properties : []) {
      if (field.type === 'Property') found.push([variableOf(field.key) ?? textOf(field.key), textOf(field.value)]);
    }
  }
  return Object.fromEntries(found.flatMap(([key, value]) => (key && value ? [[key.toLowerCase(), value]] : [])));
}

function textOf(node: AnyNode | null | undefined): string | undefined {
  if (node?.type === 'Literal') return node.value === null ? undefined : String(node.value);
  const plain = node?.type === 'TemplateLiteral' && node.expressions.length === 0;
  return plain ? (node.quasis[0]?.value.cooked ?? undefined) : undefined;
}

function misuseIn(call: CallExpression, { api, members }: ScriptFormat, text: string): Cause | undefined {
  const { callee, arguments: given } = call;
  const member = callee.type === 'MemberExpression' && variableOf(callee.object) === api && memberOf(callee);
  if (!member) return undefined;
  const parameters = own(members, member);
  if (!parameters) {
    // A script may give the API a function of its own.
    if (text.includes(`.${member} =`)) return undefined;
    const message = `calls ${api}.${member}, which is not a function.${didYouMean(member, Object.keys(members))}`;
    return { code: 'unknown-api', message };
  }
  if (given.some(({ type }) => type === 'SpreadElement')) return undefined;
  const at = parameters.findIndex((parameter, index) => !fits(given[index], parameter));
  if (at < 0) return undefined;
  return {
    code: 'bad-api-call',
    message: `calls ${api}.${member} ${given[at] ? 'with the wrong kind of' : 'without its'} argument ${at + 1}.`,
    fix: `Call it as ${member}(${parameters.join(', ')}).`,
  };
}

function fits(argument: AnyNode | undefined, parameter: Parameter): boolean {
  if (!argument) return parameter.endsWith('?');
  const kind = kindOf(argument);
  return kind === undefined || parameter.startsWith('any') || parameter.startsWith(kind);
}

/** Nothing when only running the script would tell. */
function kindOf(node: AnyNode): string | undefined {
  if (node.type === 'Literal') return typeof node.value;
  if (node.type === 'TemplateLiteral') return 'string';
  if (node.type === 'ObjectExpression' || node.type === 'ArrayExpression') return 'object';
  return node.type.endsWith('FunctionExpression') ? 'function' : undefined;
}
