import * as z from 'zod';

/** The crafting grid is this many cells wide and high. */
export const SIDE = 3;
export const MOST_IN_A_CELL = 9999;

const stack = z.strictObject({ item: z.string(), quantity: z.int().min(1).max(MOST_IN_A_CELL).default(1) });

/** What the action `craft` and the query `craft` take: nine cells, row by row, with `null` for an empty one. */
export const craftArgs = z.strictObject({ grid: z.array(stack.nullable()).length(SIDE * SIDE) });

/** Some of one item. */
export type Stack = z.output<typeof stack>;
export type Grid = (Stack | null)[];

/** A stack as the page shows it. */
export interface NamedStack extends Stack {
  name: string;
}

/** What a grid would make. The query `craft` answers with this, or with `null` when it makes nothing. */
export interface CraftPreview {
  recipe: string;
  output: NamedStack;
  /** What comes back besides, such as an emptied jar. */
  returned: NamedStack[];
  /** The tools that it wears. `left` is the wear that each could still take afterwards, or `null` for no end. */
  tools: { item: string; name: string; cost: number; left: number | null }[];
  /** Why the player cannot make it now. */
  obstacle: string | null;
}

/** One recipe in the recipe book. */
export interface RecipePage {
  id: string;
  name: string;
  description: string;
  output: NamedStack;
  shapeless: boolean;
  /** Nine cells, filled with what the player carries where that will do. */
  grid: ((NamedStack & { tool: boolean }) | null)[];
  /** Whether `craft` would take this grid now. */
  ready: boolean;
}

/** How many of each item the stacks hold together. */
export function totalsOf(stacks: readonly (Stack | null)[]): Map<string, number> {
  const totals = new Map<string, number>();
  for (const stack of stacks) if (stack) totals.set(stack.item, (totals.get(stack.item) ?? 0) + stack.quantity);
  return totals;
}
