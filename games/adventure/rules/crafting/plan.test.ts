import { describe, expect, test } from 'vitest';
import { find, gridOf, match, planOf } from './plan.js';
import { recipeSchema } from './recipe.js';
import { readRecipeFile } from './recipe-files.js';

const ITEMS = 'stick stone knife-flint knife-iron log-oak log-elm log-ash plank-oak plank-elm jar kit:stick kit:box';
const plan = (recipe) =>
  planOf({ ...recipeSchema.parse(readRecipeFile(recipe, 'r')?.r ?? recipe), id: 'kit:r' }, ITEMS.split(' '));
const recipe = (pattern, ingredients, more = {}) => ({
  ingredientPattern: pattern,
  width: pattern.split(/[,\t\r\n]/)[0].length,
  height: pattern.split(/[,\t\n]/).length,
  ingredients,
  output: { code: 'box' },
  ...more,
});
/** Cells are parted by spaces: `_ stick*2` has two sticks in the second cell. */
const grid = (text) =>
  Array.from({ length: 9 }, (_, index) => {
    const [item, quantity = 1] = (text.split(' ')[index] ?? '_').split('*');
    return item === '_' ? null : { item, quantity: Number(quantity) };
  });
const made = (given, text) => match(plan(given), grid(text))?.output.item;
const [A, B] = [{ code: 'game:stone' }, { code: 'game:stick' }];

describe('patterns', () => {
  test.each(['A,B', 'A\tB', 'A\nB', 'A\r\nB'])('%j fits anywhere in the grid, the right way up', (pattern) => {
    const axe = recipe(pattern, { A, B });
    expect(made(axe, 'stone _ _ stick')).toBe('kit:box');
    expect(made(axe, '_ _ _ _ _ stone _ _ stick')).toBe('kit:box');
    expect(made(axe, 'stick _ _ stone')).toBeUndefined();
    expect(made(axe, 'stone _ jar stick')).toBeUndefined();
  });

  test('a row neither wraps nor mirrors, and a space is an empty cell', () => {
    expect(made(recipe('AB', { A, B }), '_ _ stone stick')).toBeUndefined();
    expect(made(recipe('AB', { A, B }), 'stick stone')).toBeUndefined();
    expect(made(recipe('A B', { A, B }), 'stone _ stick')).toBe('kit:box');
  });

  test('each cell needs its quantity, and no more is used', () => {
    const pair = recipe('BB', { B: { ...B, quantity: 2 } });
    expect(made(pair, 'stick*3 stick')).toBeUndefined();
    expect(match(plan(pair), grid('stick*5 stick*2')).uses.map(({ quantity }) => quantity)).toEqual([2, 2]);
  });

  test('a shapeless recipe takes any layout, and nothing besides', () => {
    const heap = recipe('ABB', { A, B }, { shapeless: true });
    expect(made(heap, '_ stick*2 _ _ _ _ stone')).toBe('kit:box');
    expect(made(heap, 'stick stone')).toBeUndefined();
    expect(made(heap, 'stick stick stone jar')).toBeUndefined();
  });

  test('a wide wildcard leaves an item for the ingredient that needs it', () => {
    const both = recipe('LO', { L: { code: 'game:log-*' }, O: { code: 'game:log-oak' } }, { shapeless: true });
    expect(made(both, 'log-oak log-elm')).toBe('kit:box');
  });

  test('a list of materials is a shapeless recipe', () => {
    expect(made({ materials: ['stone', 'jar', 'stone'], result: 'box' }, 'jar stone stone')).toBe('kit:box');
  });
});

describe('codes', () => {
  const planks = (more, pattern = 'L') =>
    recipe(pattern, { L: { code: 'game:log-*', name: 'wood', ...more } }, { output: { code: 'game:plank-{wood}' } });

  test('a named wildcard picks the output, if there is such an item', () => {
    expect(['log-oak', 'log-elm', 'log-ash'].map((log) => made(planks(), log))).toEqual([
      'plank-oak',
      'plank-elm',
      undefined,
    ]);
  });

  test('cells agree on a named wildcard, and may differ on another', () => {
    expect(made(planks({}, 'LL'), 'log-oak log-elm')).toBeUndefined();
    expect(made(recipe('LL', { L: { code: 'game:log-*' } }), 'log-oak log-elm')).toBe('kit:box');
  });

  test.each([{ allowedVariants: ['elm'] }, { skipVariants: ['oak'] }])('%j', (variants) => {
    expect([made(planks(variants), 'log-oak'), made(planks(variants), 'log-elm')]).toEqual([undefined, 'plank-elm']);
  });

  test.each([
    ['stick', ['kit:stick']],
    ['game:stick', ['stick']],
    ['*:stick', ['stick', 'kit:stick']],
    ['other:stick', []],
    ['Stone', ['stone']],
  ])('%s means %j', (code, items) => {
    expect(plan(recipe('S', { S: { code } })).slots[0].choices.map(({ item }) => item)).toEqual(items);
  });

  test('a tool has its wear, and a returned stack its names', () => {
    const K = { code: 'game:knife-*', isTool: true, toolDurabilityCost: 3 };
    const L = { code: 'game:log-*', name: 'wood', returnedStack: { code: 'game:plank-{wood}', stackSize: 2 } };
    const work = match(plan(recipe('KL', { K, L })), grid('knife-iron log-elm'));
    expect(work.uses.map(({ wear }) => wear)).toEqual([3, undefined]);
    expect(work.returned).toEqual([{ item: 'plank-elm', quantity: 2 }]);
  });

  test('a grid is laid out from the variant of which there is enough', () => {
    const stock = new Map(Object.entries({ 'log-oak': 1, 'log-elm': 2 }));
    expect(gridOf(find(plan(planks({}, 'L,L')), stock))).toEqual(grid('log-elm _ _ log-elm'));
  });
});

test.each([
  [recipe('AB', { A, B }, { height: 2 }), 'its pattern has 2 cells, but width 2 and height 2 make 4'],
  [recipe('AC', { A, B }), 'its pattern has "C", which is not among'],
  [recipe('_', {}), 'its pattern is empty'],
  [recipe('A', { A }, { output: null }), 'it needs an "output"'],
  [recipe('A', { A }, { output: { code: 'plank-{wood}' } }), 'no ingredient with a * has that "name"'],
  [recipe('A', { A }, { output: { code: 'plank-*' } }), 'cannot be made'],
])('a bad recipe is told its cause (%#)', (bad, cause) => {
  expect(recipeSchema.safeParse(readRecipeFile(bad, 'r').r).error.issues[0].message).toContain(cause);
});
