import { type AnyNode, parseExpressionAt } from 'acorn';

/** The line on which a patch starts, and for a group those of its members. */
export interface Lines {
  line: number | undefined;
  members: Lines[];
}

/** Where each patch is in a manifest or a list of patches. JSON with comments is JavaScript, so acorn can tell. */
export function linesOfPatches(json: string): Lines[] {
  try {
    const root = parseExpressionAt(json, 0, { ecmaVersion: 'latest', locations: true });
    return linesIn(fieldOf(root, 'patches') ?? root);
  } catch {
    return [];
  }
}

function linesIn(list: AnyNode | undefined): Lines[] {
  if (!list) return [];
  return (list.type === 'ArrayExpression' ? list.elements : [list]).map((patch) => ({
    line: patch?.loc?.start.line,
    members: linesIn(fieldOf(patch, 'group')),
  }));
}

function fieldOf(object: AnyNode | null, name: string): AnyNode | undefined {
  if (object?.type !== 'ObjectExpression') return undefined;
  for (const property of object.properties) {
    if (property.type !== 'Property') continue;
    const { key, value } = property;
    if (key.type === 'Identifier' ? key.name === name : key.type === 'Literal' && key.value === name) return value;
  }
  return undefined;
}
