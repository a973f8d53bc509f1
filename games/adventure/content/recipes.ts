import type { AdventureMod, RecipeInput } from 'modloom/games/adventure';

const [F, S] = [{ code: 'flint' }, { code: 'stick' }];
const MINUTES_OF_PRACTICE = 170;
const K = { code: 'knife-*', isTool: true };

/** A recipe whose size is that of its rows. */
function drawn(rows: string[], ingredients: RecipeInput['ingredients'], code: string, quantity = 1): RecipeInput {
  const size = { width: rows[0]?.length, height: rows.length };
  return { ingredientPattern: rows.join(), ...size, ingredients, output: { code, quantity } };
}

export function addRecipes(mod: AdventureMod): void {
  const { game } = mod;
  const { recipes, verbs } = mod.content;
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
    run: ({ target }) => game.craft(target.replace(/ with /i, ' and ')),
  });
  verbs.add('practise', {
    words: ['practise', 'practice'],
    run({ objectText }) {
      const skills = [...new Set(recipes.all().flatMap(({ skill }) => skill ?? []))];
      const named = skills.map((name) => ({ name, aliases: [] }));
      const skill = game.match(objectText, named)[0]?.name;
      if (!skill) return { success: false, message: `Say what to practise: ${skills.join(', ')}.` };
      const level = (Object.hasOwn(mod.state.skills, skill) ? (mod.state.skills[skill] ?? 0) : 0) + 1;
      mod.state.skills = { ...mod.state.skills, [skill]: level };
      game.passTime(MINUTES_OF_PRACTICE);
      return `You practise for a good while, and reach level ${level} in ${skill}.`;
    },
  });
  verbs.add('recipes', {
    words: ['recipes', 'recipe'],
    help: 'what you could craft, and from what',
    free: true,
    run: () => game.listRecipes(),
  });
}
