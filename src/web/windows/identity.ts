import type { UiView } from '../../kernel/ui.js';

export interface Keyed {
  key: number;
  node: UiView;
}

/** Ways to know a node again, the surest first. */
const MARKS: ((node: UiView) => string)[] = [
  (node) => `${node.path} ${captionOf(node)}`,
  captionOf,
  (node) => `${node.path} ${node.type}`,
];

/**
 * Gives each node the key that it had before. A path will not do: it changes when a mod adds a line above a field,
 * and a field with a new key loses the focus.
 */
export function rekey(before: readonly Keyed[], nodes: readonly UiView[]): Keyed[] {
  const unclaimed = new Set(before);
  const keys = new Map<UiView, number>();
  for (const markOf of MARKS) {
    const byMark = new Map([...unclaimed].map((old) => [markOf(old.node), old]));
    for (const node of nodes) {
      const old = keys.has(node) ? undefined : byMark.get(markOf(node));
      if (old && unclaimed.delete(old)) keys.set(node, old.key);
    }
  }
  let last = Math.max(0, ...before.map(({ key }) => key));
  return nodes.map((node) => ({ node, key: keys.get(node) ?? ++last }));
}

/** The words on a node's controls. Labels are left out, as they are what changes most. */
function captionOf(node: UiView): string {
  if ('children' in node) return `${node.type}(${node.children.map(captionOf).join('')})`;
  if (node.type === 'button') return `button(${node.text})`;
  return 'label' in node ? `${node.type}(${node.label})` : '';
}
