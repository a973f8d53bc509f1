type Fields = Record<string, unknown>;
/** For each field that is kept, how its value is read. */
type Readers = Record<string, (value: unknown) => unknown>;

const OUR_OWN = ['$id', '$modify', '$remove', 'materials'];

const asIs = (value: unknown): unknown => value;
const number = (value: unknown): unknown => (typeof value === 'string' && /^\d+$/.test(value) ? Number(value) : value);
const flag = (value: unknown): unknown =>
  typeof value === 'string' && /^(true|false)$/i.test(value) ? /^t/i.test(value) : value;

function product(value: unknown): unknown {
  if (!isFields(value)) return value;
  const { stackSize, ...rest } = pick(value, { code: asIs, quantity: number, stackSize: number });
  return { quantity: stackSize ?? 1, ...rest };
}

const INGREDIENT: Readers = {
  code: asIs,
  name: asIs,
  quantity: number,
  allowedVariants: asIs,
  skipVariants: asIs,
  isTool: flag,
  toolDurabilityCost: number,
  returnedStack: product,
};

const RECIPE: Readers = {
  enabled: flag,
  name: asIs,
  description: asIs,
  ingredientPattern: asIs,
  width: number,
  height: number,
  shapeless: flag,
  output: product,
  skill: asIs,
  skillLevel: number,
  discovered: flag,
  ingredients: (all) =>
    isFields(all)
      ? Object.fromEntries(Object.entries(all).map(([key, one]) => [key, isFields(one) ? pick(one, INGREDIENT) : one]))
      : all,
};

/**
 * The recipes in a file written for Vintage Story, by name. As there, keys may be in any case, and those that mean
 * nothing here are passed over. A value of the wrong sort is left for the schema to name.
 */
export function readRecipeFile(data: unknown, name: string): Record<string, unknown> | undefined {
  const recipes: unknown[] = [data].flat();
  if (!recipes.every(isFields) || recipes.some((recipe) => OUR_OWN.some((key) => key in recipe))) return undefined;
  return Object.fromEntries(
    recipes.flatMap((recipe, index) => {
      const { enabled, ...fields } = pick(recipe, RECIPE);
      return enabled === false ? [] : [[Array.isArray(data) ? `${name}#${index + 1}` : name, fields]];
    }),
  );
}

function pick(fields: Fields, readers: Readers): Fields {
  const given = new Map(Object.entries(fields).map(([key, value]) => [key.toLowerCase(), value]));
  return Object.fromEntries(
    Object.entries(readers).flatMap(([key, read]) => {
      const value = given.get(key.toLowerCase());
      return value === undefined || value === null ? [] : [[key, read(value)]];
    }),
  );
}

function isFields(value: unknown): value is Fields {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}
