/** The names that begin with one template and the same values. */
interface Branch {
  name: string | undefined;
  next: Map<unknown, Branch>;
}

const MOST_NAMES = 10_000;
const root: Branch = { name: undefined, next: new Map() };
let kept = 0;

/**
 * Tags the template of a stream's name, to get the very same string each time. One that has just been joined takes
 * longer to look up in the state than the draw itself takes.
 */
export function named(template: TemplateStringsArray, ...values: (string | number | undefined)[]): string {
  let branch = follow(root, template);
  for (const value of values) branch = follow(branch, value);
  if (branch.name === undefined) {
    if (++kept % MOST_NAMES === 0) root.next.clear();
    branch.name = String.raw({ raw: template }, ...values);
  }
  return branch.name;
}

function follow({ next }: Branch, key: unknown): Branch {
  let branch = next.get(key);
  if (!branch) {
    branch = { name: undefined, next: new Map() };
    next.set(key, branch);
  }
  return branch;
}
