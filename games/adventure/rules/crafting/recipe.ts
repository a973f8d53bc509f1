import * as z from 'zod';
import { namesIn, patternOf, placeholdersIn } from './codes.js';
import { MOST_IN_A_CELL, SIDE } from './grid.js';

const code = z.string().min(1).max(200);
const quantity = z.int().min(1).max(MOST_IN_A_CELL).default(1);
const side = z.int().min(1).max(SIDE).default(SIDE);
const product = z.strictObject({ code, quantity });

const variantsByName = z.record(z.string(), z.array(z.string())).default({});

const ingredient = z.strictObject({
  code: code.describe(
    'An item. `*` stands for any text, `@` begins a regular expression, and `game:` means the game itself.',
  ),
  quantity,
  name: z.string().optional().describe('Keeps what `*` stood for, to fill in `{name}` in the other codes.'),
  allowedVariants: z.array(z.string()).optional().describe('All that `*` may stand for.'),
  skipVariants: z.array(z.string()).optional().describe('What `*` may not stand for.'),
  isTool: z.boolean().default(false).describe('It is worn a little, and not used up.'),
  toolDurabilityCost: z.int().min(0).default(1),
  returnedStack: product.optional().describe('What is given back for it.'),
  holding: product.optional().describe('What is poured from it. That is taken from the pack, and not from the grid.'),
});

const fields = z.strictObject({
  name: z.string().optional(),
  description: z.string().default(''),
  ingredientPattern: z.string().optional().describe('A letter for each cell, or `_`. Commas may part the rows.'),
  width: side,
  height: side,
  shapeless: z.boolean().default(false).describe('The ingredients may lie anywhere in the grid.'),
  ingredients: z.record(z.string(), ingredient).default({}).describe('By their letters in the pattern.'),
  allowedVariants: variantsByName.describe('All that each `{name}` may stand for.'),
  skipVariants: variantsByName.describe('What each `{name}` may not stand for.'),
  output: product.optional(),
  materials: z.array(code).optional().describe('With `result`, a short way to write a shapeless recipe.'),
  result: code.optional(),
  skill: z.string().optional().describe('The skill that it calls for, at `skillLevel` or more.'),
  skillLevel: z.number().min(0).default(0),
  discovered: z.boolean().default(true).describe('False keeps it out of the recipe book until it has been made.'),
});

/** The schema of a recipe: a grid recipe as Vintage Story has them, or a plain list of materials. */
export const recipeSchema = fields.superRefine((recipe, context) => {
  const message = faultIn(recipe);
  if (message) context.addIssue({ code: 'custom', message });
});

export type Recipe = z.output<typeof fields>;
export type Ingredient = z.output<typeof ingredient>;
export type Product = z.output<typeof product>;

/** What a recipe asks for, whichever way it was written. */
export interface Shape {
  /** Row by row, `width` to a row. */
  cells: (Ingredient | null)[];
  width: number;
  shapeless: boolean;
  output: Product;
}

/** The shape of a recipe that its schema has accepted. */
export function shapeOf(recipe: Recipe): Shape {
  const { materials, width, shapeless, ingredients } = recipe;
  const output = recipe.output ?? { code: recipe.result ?? '', quantity: 1 };
  if (!materials) return { cells: lettersOf(recipe).map((key) => ingredients[key] ?? null), width, shapeless, output };
  const cells = [...new Set(materials)].map((code) => ({
    code,
    quantity: materials.filter((other) => other === code).length,
    isTool: false,
    toolDurabilityCost: 0,
  }));
  return { cells, width: SIDE, shapeless: true, output };
}

/** Row marks are only for the eye: `width` alone says where a row ends. */
function lettersOf({ ingredientPattern = '' }: Recipe): string[] {
  return [...ingredientPattern.replace(/[,\t\r\n]/g, '').replaceAll(' ', '_')];
}

function faultIn(recipe: Recipe): string | undefined {
  if (!recipe.output && !recipe.result) return 'it needs an "output"';
  if (recipe.materials) {
    const kinds = new Set(recipe.materials).size;
    return kinds < 1 || kinds > SIDE * SIDE
      ? `"materials" holds ${kinds} kinds, and needs 1 to 9`
      : faultInCodes(recipe);
  }
  return faultInPattern(recipe) ?? faultInCodes(recipe) ?? faultInNames(shapeOf(recipe));
}

function faultInPattern(recipe: Recipe): string | undefined {
  const { ingredientPattern, ingredients, width, height } = recipe;
  if (ingredientPattern === undefined) return 'it needs an "ingredientPattern"';
  const letters = lettersOf(recipe);
  if (letters.length !== width * height) {
    return `its pattern has ${letters.length} cells, but width ${width} and height ${height} make ${width * height}. Write _ for an empty cell`;
  }
  const used = letters.filter((letter) => letter !== '_');
  if (used.length === 0) return 'its pattern is empty';
  const unknown = used.find((letter) => !ingredients[letter]);
  return unknown && `its pattern has "${unknown}", which is not among its "ingredients"`;
}

function faultInCodes(recipe: Recipe): string | undefined {
  for (const { code } of shapeOf(recipe).cells.flatMap((cell) => cell ?? [])) {
    try {
      patternOf(code);
    } catch {
      return `"${code}" is not a regular expression, which is what follows an @`;
    }
  }
  return undefined;
}

function faultInNames({ cells, output }: Shape): string | undefined {
  const known = cells.flatMap((cell) => (cell ? namesIn(cell) : []));
  for (const { code } of [output, ...cells.flatMap((cell) => cell?.returnedStack ?? [])]) {
    if (code.includes('*')) return `"${code}" cannot be made: give the ingredient a "name", and write {name} for the *`;
    const unknown = placeholdersIn(code).find((name) => !known.includes(name));
    if (unknown) return `"${code}" has {${unknown}}, but no ingredient with a * has that "name"`;
  }
  return undefined;
}
