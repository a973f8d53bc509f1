import { mapValues } from 'es-toolkit';

type Fields = Record<string, unknown>;
/** For each field that is kept, how its value is read. */
type Readers = Record<string, (value: unknown) => unknown>;

const OUR_OWN = ['$id', '$modify', '$remove', 'materials'];
/** What holds liquids in Vintage Story. A recipe does not say which of its ingredients that is. */
const VESSEL = /bucket|bowl|jug|bottle/i;

const asIs = (value: unknown): unknown => value;
const number = (value: unknown): unknown => (typeof value === 'string' && /^\d+$/.test(value) ? Number(value) : value);
const byName = (value: unknown): unknown => (isFields(value) ? value : {});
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
  holding: product,
};

/** `liquid` is what the whole recipe says of the one vessel in it. */
function ingredient(value: unknown, liquid: unknown): unknown {
  if (!isFields(value)) return value;
  const fields = pick(value, INGREDIENT);
  const { stackSize, consume, durabilityChange, recipeAttributes } = pick(value, {
    stackSize: number,
    consume: flag,
    durabilityChange: number,
    recipeAttributes: asIs,
  });
  const holding = contentOf(recipeAttributes) ?? (VESSEL.test(String(fields.code)) ? contentOf(liquid) : undefined);
  const kept = !fields.isTool && (consume === false || (holding && !fields.returnedStack));
  return {
    ...(stackSize !== undefined && { quantity: stackSize }),
    ...(holding && { holding }),
    ...fields,
    ...(kept && { isTool: true, toolDurabilityCost: Math.max(0, -Number(durabilityChange ?? 0)) }),
  };
}

/** One item stands for each litre that is begun. */
function contentOf(attributes: unknown): Fields | undefined {
  const { requiresContent, requiresLitres = 1 } = pick(attributes, { requiresContent: product, requiresLitres: asIs });
  return isFields(requiresContent)
    ? { ...requiresContent, quantity: Math.ceil(Number(requiresLitres)) || 1 }
    : undefined;
}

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
  allowedVariants: byName,
  skipVariants: byName,
  ingredients: asIs,
  attributes: asIs,
  requiresTrait: asIs,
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
      const { enabled, ...fields } = recipeOf(recipe);
      return enabled === false ? [] : [[Array.isArray(data) ? `${name}#${index + 1}` : name, fields]];
    }),
  );
}

/** The game has no classes, so a trait is a skill to be learnt. */
function recipeOf(written: Fields): Fields {
  const { ingredients, attributes, requiresTrait, ...fields } = pick(written, RECIPE);
  const { liquidContainerProps: liquid } = pick(attributes, { liquidContainerProps: asIs });
  return {
    ...(requiresTrait ? { skill: requiresTrait, skillLevel: 1 } : {}),
    ...fields,
    ingredients: isFields(ingredients) ? mapValues(ingredients, (one) => ingredient(one, liquid)) : ingredients,
  };
}

function pick(fields: unknown, readers: Readers): Fields {
  const given = new Map(
    Object.entries(isFields(fields) ? fields : {}).map(([key, value]) => [key.toLowerCase(), value]),
  );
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
