import { describe, expect, test } from 'vitest';
import { newStory } from '../test-story.js';
import { WALKTHROUGH } from '../walkthrough.js';

const KITCHEN = 'examine gnome. take door key. e';

describe('Lantern Hollow', () => {
  test('is won by typed commands, with every point and not a blow struck', async () => {
    const story = await newStory();
    for (const [line, told] of WALKTHROUGH) expect(story.type(line), line).toContain(told);
    expect(story.outcome()).toBe('won');
    expect(story.view().stats).toMatchObject({ score: 100, maxScore: 100, health: 50 });
  });

  test.each([
    ['goose', 'bridge', 'Get past the goose'],
    ['crab', 'sea_cave', 'surrenders its hat'],
  ])('the %s also gives way to an umbrella', async (foe, room, told) => {
    const story = await newStory();
    story.type(`${KITCHEN}. u. take umbrella`);
    story.api.give('torch');
    story.api.teleport(room);
    expect(story.type(`attack ${foe}. g. g. g`)).toContain(told);
  });

  test('"it" may be what was found, "door" is not its key, and things put together are made', async () => {
    const story = await newStory();
    expect(story.type('open mailbox and read it')).toContain('Dear Relation');
    expect(story.type('x gnome. take key. open door. go inside')).toMatch(/You unlock the way east.*Kitchen/s);
    expect(story.type('go outside. go to orchard. w. get stick. get resin. use resin on stick')).toContain(
      'You make a torch',
    );
  });

  test('the lamp waits for dusk, and for a match', async () => {
    const story = await newStory();
    for (const part of ['wick', 'oil', 'lens']) story.api.give(part);
    story.api.teleport('lamp_room');
    expect(story.type('fit wick, oil and lens. light lamp')).toContain('only a match');
    story.api.give('matches');
    expect(story.type('light lamp')).toContain('Wait until evening');
    expect(story.type('wait until evening. strike a match')).toContain('You have won!');
  });

  test('every exit has a way back, and every id names something', async () => {
    const { content, api } = await newStory();
    for (const { id, exits, items, hiddenItems, key, gatheringResources } of content.rooms.all()) {
      for (const to of Object.values(exits)) expect(Object.values(content.rooms.resolve(to).exits), to).toContain(id);
      const gathered = Object.values(gatheringResources).flatMap(({ materials, tool }) => [...materials, tool]);
      for (const item of [...items, ...hiddenItems, ...gathered, key].filter(Boolean)) {
        expect(api.idOf('items', item)).toBe(item);
      }
    }
    const [, ...makeable] = api.listRecipes().split('\n');
    expect(makeable).toHaveLength(content.recipes.all().length);
  });
});
