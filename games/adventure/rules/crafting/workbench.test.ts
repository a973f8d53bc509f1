import { expect, test } from 'vitest';
import { newStory } from '../../test-story.js';

const gridOf = (...items) => ({ grid: Array.from({ length: 9 }, (_, at) => (items[at] ? { item: items[at] } : null)) });

async function holding(items, setup = () => {}) {
  const story = await newStory({ mods: [{ id: 'kit', setup }] });
  for (const [item, count] of Object.entries(items)) story.api.give(item, count);
  return story;
}

test('a grid is previewed, and made in one turn', async () => {
  const story = await holding({ resin: 1, stick: 2 });
  const torch = gridOf(null, 'resin', null, null, 'stick');
  expect(story.query('craft', torch)).toMatchObject({ output: { item: 'torch', quantity: 1 }, obstacle: null });
  story.act('craft', torch);
  expect([story.state.inventory, story.state.turn]).toEqual([['stick', 'torch'], 1]);
  expect(story.attempt('craft', torch).message).toBe('You are short of a lump of resin.');
  expect(story.query('craft', gridOf('stick'))).toBeNull();
  expect(story.attempt('craft', gridOf('stick')).refused).toBe('no-recipe');
});

test('a tool wears out, and its spare starts fresh', async () => {
  const story = await holding({ 'knife-flint': 2, wood: 2 });
  const left = () => story.query('craft', gridOf('knife-flint', 'wood')).tools[0].left;
  expect(left()).toBe(2);
  story.type('craft cudgel');
  expect(left()).toBe(0);
  expect(story.type('craft cudgel')).toContain('Your flint knife has worn out.');
  expect([story.state.inventory, left()]).toEqual([['knife-flint', 'cudgel', 'cudgel'], 2]);
});

test('a typed name picks the variant, and is told what it lacks', async () => {
  const story = await holding({ 'berry-black': 3, 'berry-rose': 3, jar: 1 });
  expect(story.type('make some rosehip jam')).toContain('You make some rosehip jam.');
  expect(story.type('craft jam')).toContain('You are short of a jar.');
  expect(story.type('craft torches')).toContain('For a torch you need a lump of resin and a stick.');
  expect(story.type('craft spaceship')).toContain('You know no recipe');
});

test('each ready page of the book is a grid that makes its output', async () => {
  const story = await holding({ flint: 3, stick: 2, herb: 2, water: 1 });
  const ready = story.query('recipes').filter((page) => page.ready);
  expect(ready.map(({ id }) => id)).toEqual(['pickaxe', 'axe', 'knife', 'tonic']);
  for (const page of ready) {
    const grid = page.grid.map((cell) => cell && { item: cell.item, quantity: cell.quantity });
    expect(story.query('craft', { grid }).output).toEqual(page.output);
  }
});

test('a recipe may need practice, stay secret until made, or fit no item', async () => {
  const story = await holding({ herb: 3, water: 1 }, ({ content: { recipes } }) => {
    recipes.add('brew', {
      materials: ['herb'],
      result: 'nettle_tea',
      skill: 'alchemy',
      skillLevel: 1,
      discovered: false,
    });
    recipes.add('odd', { materials: ['moonbeam'], result: 'bun' });
  });
  expect(story.attempt('craft', gridOf('herb')).message).toContain('level 1 in alchemy');
  expect(story.type('recipes')).not.toContain('nettle');
  expect(story.type('craft tonic. craft nettle tea. recipes')).toMatch(/nettle tea: a herb\n.*kit:odd.*"moonbeam"/);
});
