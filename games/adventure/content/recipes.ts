import type { AdventureMod, RecipeInput } from 'modloom/games/adventure';

const [F, S] = [{ code: 'flint' }, { code: 'stick' }];
const K = { code: 'knife-*', isTool: true };

/** A recipe whose size is that of its rows. */
function drawn(rows: string[], ingredients: RecipeInput['ingredients'], code: string, quantity = 1): RecipeInput {
  const size = { width: rows[0]?.length, height: rows.length };
  return { ingredientPattern: rows.join(), ...size, ingredients, output: { code, quantity } };
}

export function addRecipes({ content: { recipes, verbs }, game }: AdventureMod): void {
  recipes.add('torch', drawn(['R', 'S'], { R: { code: 'resin' }, S }, 'torch'));
  recipes.add('wick', drawn(['X', 'X', 'X'], { X: { code: 'flax' } }, 'wick'));
  recipes.add('pickaxe', drawn(['FFF', '_S_', '_S_'], { F, S }, 'pickaxe'));
  recipes.add('axe', drawn(['FF', 'FS'], { F, S }, 'axe'));
  recipes.add('knife', drawn(['F', 'S'], { F, S }, 'knife-flint'));
  recipes.add('cudgel', drawn(['KW'], { K: { ...K, toolDurabilityCost: 2 }, W: { code: 'wood' } }, 'cudgel'));
  recipes.add('sticks', drawn(['K', 'W'], { K, W: { code: 'wood' } }, 'stick', 4));
  const B = { code: 'berry-*', name: 'fruit', quantity: 3 };
  recipes.add('jam', { ...drawn(['BJ'], { B, J: { code: 'jar' } }, 'jam-{fruit}'), name: 'jam', shapeless: true });
  recipes.add('tonic', { materials: ['herb', 'herb', 'water'], result: 'healing_potion', skill: 'alchemy' });

  verbs.add('craft', {
    words: ['craft', 'make', 'build', 'plait', 'brew'],
    help: 'craft a thing from what you carry',
    run: ({ target }) => game.craft(target),
  });
  verbs.add('combine', {
    words: ['combine', 'mix'],
    run: () => ({ success: false, message: 'Name what you want to end up with, as in "craft torch". See "recipes".' }),
  });
  verbs.add('recipes', {
    words: ['recipes', 'recipe'],
    help: 'what you could craft, and from what',
    free: true,
    run: () => game.listRecipes(),
  });
}
