import { fileURLToPath } from 'node:url';
import { describe, expect, test } from 'vitest';
import { newStory } from './test-story.js';

const pathOf = (id) => fileURLToPath(new URL(`mods/${id}`, import.meta.url));
const withMods = (ids, settings = {}) => newStory({ mods: ids.split(' ').map(pathOf), settings });

describe('Tips and Homeward', () => {
  test('tips come on a timer, and those of Homeward go with it', async () => {
    const story = await withMods('tips homeward', { 'tips:interval': 2 });
    const authors = () => story.type('wait. '.repeat(10)).match(/(?<=Tip from )\w+/g);
    expect(authors()).toEqual(['Tips', 'Tips', 'Tips', 'homeward', 'homeward']);
    await story.enable('homeward', false);
    expect(authors()).toEqual(Array(5).fill('Tips'));
  });

  test('home takes the player back, and asks for a privilege', async () => {
    const story = await withMods('tips homeward');
    story.type('n. e');
    story.command('home');
    expect(story.api.here()).toBe('west_of_house');
    expect(story.command('help home')).toContain('privilege "travel"');
  });
});

describe('The Pedlar', () => {
  test('his humbugs are in the shop of a game saved without him', async () => {
    const story = await withMods('pedlar');
    await story.enable('pedlar', false);
    expect(story.type('n. w. buy humbug')).not.toContain('You buy');
    await story.restore();
    await story.enable('pedlar', true);
    story.type('buy humbug');
    expect(story.state.inventory).toEqual(['pedlar:humbug']);
  });

  test('he greets once, is heard as the day goes, and rewards custom', async () => {
    const story = await withMods('pedlar');
    expect(story.type('n')).toContain('A new face');
    expect(story.type('s. n')).not.toContain('A new face');
    story.type('buy humbug. g. g');
    expect(story.api.wares('pedlar').map(({ price }) => price)).toEqual([1, 3]);
    expect(story.type('wait until evening')).toContain('one tired clonk');
  });
});

test('Whittling, which is JSON alone, stains a boat and gives the jar back', async () => {
  const story = await withMods('whittling');
  for (const item of ['knife-kitchen', 'stick', 'wood', 'jam-rose']) story.api.give(item);
  story.type('craft boat');
  expect(story.state.inventory).toEqual(['knife-kitchen', 'whittling:boat-rose', 'jar']);
  expect(story.type('recipes')).not.toContain('cannot be made');
});

test('The Night Train asks who the player is, and can be won', async () => {
  const story = await withMods('night-train');
  expect(story.view().goals.map(({ id }) => id)).toEqual(['night-train:ticket', 'night-train:arrive']);
  story.type('Wren');
  expect(story.type('plumber')).toContain('conjuror or angler or piper');
  expect(story.type('an angler')).toContain('Wren the angler');
  expect(story.type('e. n. use rod. s. give ticket to guard')).toContain('quite in order, Wren');
  expect(story.outcome()).toBe('won');
});
