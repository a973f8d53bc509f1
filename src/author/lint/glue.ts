import type { CallExpression } from 'acorn';
import type { Heap } from './heap.js';
import { thingsIn, type Value } from './values.js';

/** What a call gives when it is of `defineMod` or `defineClient`, or of a function with which esbuild joins a mod's files. */
export function callGlue(heap: Heap, node: CallExpression, [first = [], second = []]: Value[][]): Value[] | undefined {
  switch (calleeName(node)) {
    case 'defineMod':
    case 'defineClient':
    case 'freeze':
    case '__toCommonJS':
      return first;
    case '__toESM': {
      const namespace = heap.thingAt(node);
      heap.spread(namespace, first);
      heap.write(namespace, 'default', node, first);
      return [namespace];
    }
    case '__export':
      for (const [name, { key, values }] of thingsIn(second).flatMap(({ fields }) => [...fields])) {
        for (const namespace of thingsIn(first)) heap.write(namespace, name, key, heap.call([...values], [], node));
      }
      return [];
    case '__commonJS': {
      // One thing serves as the file's `module` and as the function that requires it.
      const module = heap.thingAt(node);
      const exports = heap.thingAt(node.callee);
      const bodies = thingsIn(first).flatMap(({ fields }) => [...fields.values()].flatMap(({ values }) => [...values]));
      heap.write(module, 'exports', node, [exports]);
      heap.call([...first, ...bodies], [[exports], [module]], node);
      heap.add(module.result, heap.read([module], 'exports', node));
      return [module];
    }
    default:
      return undefined;
  }
}

/** esbuild writes a call of an import as `(0, namespace.name)(…)`. */
function calleeName({ callee }: CallExpression): string | undefined {
  const last = callee.type === 'SequenceExpression' ? callee.expressions.at(-1) : callee;
  const name = last?.type === 'MemberExpression' ? last.property : last;
  return name?.type === 'Identifier' ? name.name : undefined;
}
