import { cpSync, mkdirSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { contentKind, defineGame } from 'modloom';
import { startRun } from 'modloom/testing';
import { afterAll, expect, test } from 'vitest';
import { describeWithData } from '../../../../test/needs.js';
import { find, gridOf, match, planOf } from './plan.js';
import { recipeSchema, shapeOf } from './recipe.js';
import { readRecipeFile } from './recipe-files.js';

const root = mkdtempSync(join(tmpdir(), 'modloom-recipes-'));
afterAll(() => rmSync(root, { recursive: true }));

const game = defineGame({
  content: { recipes: contentKind('', recipeSchema, { readFile: readRecipeFile }) },
  setup: () => ({}),
  actions: {},
  view: () => null,
});

/** The recipes of a mod `kit` with these files in its `content/recipes`, or with a copy of this folder. */
async function load(files) {
  const mod = mkdtempSync(join(root, 'kit-'));
  const folder = join(mod, 'content', 'recipes');
  writeFileSync(join(mod, 'mod.json'), '{ "id": "kit", "version": "1.0.0" }');
  if (typeof files === 'string') cpSync(files, folder, { recursive: true });
  else {
    for (const [path, text] of Object.entries(files)) {
      mkdirSync(dirname(join(folder, path)), { recursive: true });
      writeFileSync(join(folder, path), text);
    }
  }
  return (await startRun(game, { mods: [mod] })).content.recipes.all();
}

const PEG = `{ ingredientPattern: "S,S", width: 1, height: 2, ingredients: { S: { code: "game:stick" } }, output: { code: "peg" } }`;

test('a file is read however loosely it is written', async () => {
  const loose = `\uFEFF// "Pegs
    { IngredientPattern: "S\r\n\tS", WIDTH: "1", Height: 2, shapeless: 'False', recipeGroup: 2, name: null, /* it's */
      Ingredients: { 'S': { Type: "item", Code: "game:stick", }, }, Output: { CODE: "peg", StackSize: 1 }, }`;
  const [one, other] = await load({ 'a.json': PEG, 'b.json': loose });
  expect(shapeOf(other)).toEqual(shapeOf(one));
});

test('recipes are named after their place, and those not enabled are left out', async () => {
  const recipes = await load({
    'grid/tool/peg.json': PEG,
    'grid/peg.json': `[${PEG}, { enabled: false }, ${PEG}]`,
    'own.json': '[{ "$id": "plain", "materials": ["stick"], "result": "peg" }]',
  });
  expect(recipes.map(({ id }) => id).sort()).toEqual([
    'kit:grid/peg#1',
    'kit:grid/peg#3',
    'kit:grid/tool/peg',
    'kit:plain',
  ]);
});

test('a vessel is kept and its liquid is used, and the newer fields are read', async () => {
  const requires = `{ requiresContent: { type: "item", code: "water" }, requiresLitres: 1.5 }`;
  const dough = (bucket, more = '') => `{ ingredientPattern: "BFK", width: 3, height: 1, shapeless: true, ${more}
    requiresTrait: "baker", allowedVariants: { Grain: ["rye", "oat"] }, skipVariants: { grain: ["oat"] },
    ingredients: { B: { code: "woodbucket", ${bucket} }, F: { code: "flour-{grain}", stackSize: 3 },
      K: { code: "game:@(?:knife|shears)-\\\\D{4}", consume: false, durabilityChange: -4 } },
    output: { code: "dough-{grain}" } }`;
  const recipes = await load({
    'a.json': dough('', `attributes: { liquidContainerProps: ${requires} },`),
    'b.json': dough(`recipeAttributes: ${requires}`),
  });
  const grains = ['spelt', 'oat', 'rye'].flatMap((grain) => [`flour-${grain}`, `dough-${grain}`]);
  for (const recipe of recipes) {
    expect(recipe).toMatchObject({ skill: 'baker', skillLevel: 1 });
    const plan = planOf(recipe, [...grains, 'woodbucket', 'water', 'knife-1234', 'shears-iron']);
    expect(match(plan, gridOf(find(plan))).uses).toEqual([
      { item: 'woodbucket', quantity: 1, cell: 0, wear: 0 },
      { item: 'flour-rye', quantity: 3, cell: 1 },
      { item: 'shears-iron', quantity: 1, cell: 2, wear: 4 },
      { item: 'water', quantity: 2 },
    ]);
  }
  expect(recipes).toHaveLength(2);
  await expect(load({ 'peg.json': PEG.replace('game:stick', '@(stick') })).rejects.toThrow('not a regular expression');
});

test('a bad recipe is named, with its cause', async () => {
  await expect(load({ 'grid/pegs.json': `[${PEG}, ${PEG.replace('S,S', 'S,T')}]` })).rejects.toThrow(
    '"kit:grid/pegs#2" in recipes is not valid: its pattern has "T", which is not among its "ingredients".',
  );
  await expect(load({ 'peg.json': PEG.replace('"peg"', '"peg') })).rejects.toThrow(
    /peg\.json is not valid JSON at line 1/,
  );
});

describeWithData('recipes of real mods', (data) => {
  test('each loads, and makes its output from the grid that it lays out', async () => {
    const folder = data('mods', 'recipes');
    const recipes = await load(folder);
    const files = readdirSync(folder, { recursive: true }).filter((path) => path.endsWith('.json'));
    expect(new Set(recipes.map(({ id }) => id.split('#')[0])).size).toBe(files.length);

    for (const recipe of recipes) {
      const { cells, output } = shapeOf(recipe);
      const ingredients = cells.filter(Boolean);
      const variant = ({ allowedVariants }) => allowedVariants?.[0] ?? 'some';
      const named = (_, name) => variant(ingredients.find((one) => one.name === name) ?? {});
      const idOf = (thing) => {
        const code = thing.code.replaceAll('*', variant(thing)).replace(/\{(.+?)\}/g, named);
        return (code.includes(':') ? code : `kit:${code}`).replace('game:', '');
      };
      const plan = planOf(recipe, [
        ...new Set([...ingredients, ...ingredients.flatMap(({ holding }) => holding ?? []), output].map(idOf)),
      ]);
      expect(match(plan, gridOf(find(plan)))?.output, recipe.id).toEqual({
        item: idOf(output),
        quantity: output.quantity,
      });
    }
  });
});
