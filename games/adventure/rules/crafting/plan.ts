import { agree, allows, type Catalogue, type Choice, choicesFor, domainOf, itemFor, type Names } from './codes.js';
import { type Grid, SIDE, type Stack, totalsOf } from './grid.js';
import { type Ingredient, type Product, type Recipe, shapeOf } from './recipe.js';

/** A recipe read against the items that there are. */
export interface Plan {
  slots: Slot[];
  width: number;
  height: number;
  shapeless: boolean;
  output: Product;
  catalogue: Catalogue;
}

interface Slot {
  ingredient: Ingredient;
  choices: Choice[];
  /** Its cell when the pattern is in the grid's top left corner. */
  cell: number;
}

/** One way to carry a plan out. */
export interface Work {
  /** `wear` is set for a tool, which is kept. What is poured from a vessel lies in no cell. */
  uses: (Stack & { cell?: number; wear?: number })[];
  output: Stack;
  returned: Stack[];
}

/** A search through wildcards gives up after this many tries, which no honest recipe comes near. */
const MOST_TRIES = 20_000;

export function planOf(recipe: Recipe & { id: string }, items: readonly string[]): Plan {
  const { cells, width, shapeless, output } = shapeOf(recipe);
  const catalogue = { items, home: domainOf(recipe.id) };
  const listed = (lists: Record<string, string[]>, name: string): string[] | undefined =>
    Object.entries(lists).find(([key]) => key.toLowerCase() === name)?.[1];
  const allowed = ({ names }: Choice): boolean =>
    Object.entries(names).every(([name, value]) =>
      allows(
        { allowedVariants: listed(recipe.allowedVariants, name), skipVariants: listed(recipe.skipVariants, name) },
        value,
      ),
    );
  const slots = cells.flatMap((ingredient, index) => {
    const cell = Math.floor(index / width) * SIDE + (index % width);
    return ingredient ? [{ ingredient, cell, choices: choicesFor(ingredient, catalogue).filter(allowed) }] : [];
  });
  return { slots, width, height: Math.ceil(cells.length / width), shapeless, output, catalogue };
}

/** What a plan makes of a grid, if the grid fits it. A cell may hold more than is needed. */
export function match(plan: Plan, grid: Grid): Work | undefined {
  const stock = totalsOf(grid);
  if (plan.shapeless) {
    return find(plan, stock, ({ uses }) => totalsOf(uses.filter((use) => 'cell' in use)).size === stock.size);
  }
  if (grid.filter(Boolean).length !== plan.slots.length) return undefined;
  for (let down = 0; down <= SIDE - plan.height; down++) {
    for (let across = 0; across <= SIDE - plan.width; across++) {
      const slots = plan.slots.map((slot) => {
        const stack = grid[slot.cell + down * SIDE + across];
        const enough = stack && stack.quantity >= amountOf(slot.ingredient);
        return { ...slot, choices: slot.choices.filter(({ item }) => enough && item === stack.item) };
      });
      const work = find({ ...plan, slots }, stock);
      if (work) return work;
    }
  }
  return undefined;
}

/** The first way to carry a plan out from a stock of items that `accept` takes. With no stock, any item may be used. */
export function find(
  plan: Plan,
  stock?: ReadonlyMap<string, number>,
  accept: (work: Work) => boolean = () => true,
): Work | undefined {
  const slots = plan.slots.map((slot) => ({
    ...slot,
    choices: slot.choices.filter(({ item }) => !stock || stock.has(item)),
  }));
  if (slots.some(({ choices }) => choices.length === 0)) return undefined;
  // Cells of one ingredient can swap items freely, so each set of items is tried in one order only.
  const seen = new Set<string>();

  function extend(uses: Work['uses'], names: Names): Work | undefined {
    const slot = slots[uses.length];
    if (!slot) {
      const work = finish(plan, uses, names);
      return work && accept(work) ? work : undefined;
    }
    const { ingredient, cell } = slot;
    for (const { item, names: more } of slot.choices) {
      const wear = ingredient.isTool && { wear: ingredient.toolDurabilityCost };
      const next = [...uses, { item, quantity: amountOf(ingredient), cell, ...wear }];
      const agreed = agree(names, more);
      const totals = totalsOf(next);
      if (!agreed || (stock && (totals.get(item) ?? 0) > (stock.get(item) ?? 0))) continue;
      const key = JSON.stringify([next.length, agreed, [...totals].sort()]);
      if (seen.has(key) || seen.size >= MOST_TRIES) continue;
      seen.add(key);
      const work = extend(next, agreed);
      if (work) return work;
    }
    return undefined;
  }
  return extend([], {});
}

/** The grid that a piece of work is laid out in. */
export function gridOf({ uses }: Work): Grid {
  return Array.from({ length: SIDE * SIDE }, (_, index) => {
    const use = uses.find(({ cell }) => cell === index);
    return use ? { item: use.item, quantity: use.quantity } : null;
  });
}

function amountOf({ isTool, quantity }: Ingredient): number {
  return isTool ? 1 : quantity;
}

/** Nothing comes of a variant whose output or liquid no mod has added. */
function finish(plan: Plan, uses: Work['uses'], names: Names): Work | undefined {
  const stackOf = ({ code, quantity }: Product): Stack[] => {
    const item = itemFor(code, names, plan.catalogue);
    return item ? [{ item, quantity }] : [];
  };
  const [output] = stackOf(plan.output);
  const returned = plan.slots.flatMap(({ ingredient: { returnedStack } }) =>
    returnedStack ? stackOf(returnedStack) : [],
  );
  const poured = plan.slots.flatMap(({ ingredient: { holding } }) => (holding ? [stackOf(holding)] : []));
  if (poured.some((stacks) => stacks.length === 0)) return undefined;
  return output && { uses: [...uses, ...poured.flat()], output, returned };
}
