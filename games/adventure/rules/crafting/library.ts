import type { Entry } from 'modloom';
import type { AdventureRun } from '../run.js';
import { find, type Plan, planOf, type Work } from './plan.js';
import type { Recipe } from './recipe.js';

/** A recipe with its plan, and one way in which it could be made, if the world has the items for any. */
export interface Shelved {
  recipe: Entry<Recipe>;
  plan: Plan;
  example: Work | undefined;
}

/** Content gives the same arrays until a mod changes something. */
const shelves = new WeakMap<object, { items: object; shelved: Shelved[] }>();

export function library({ content }: AdventureRun): Shelved[] {
  const [recipes, items] = [content.recipes.all(), content.items.all()];
  const kept = shelves.get(recipes);
  if (kept?.items === items) return kept.shelved;
  const ids = items.map(({ id }) => id);
  const shelved = recipes.map((recipe) => {
    const plan = planOf(recipe, ids);
    return { recipe, plan, example: find(plan) };
  });
  shelves.set(recipes, { items, shelved });
  return shelved;
}
