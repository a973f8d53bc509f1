import { expect, it } from 'vitest';
import { modOf, rig, rigWithMod } from '../../test/rig.js';

it.each([
  ['toggle', { default: false }, 'On', true, 'maybe'],
  ['slider', { default: 1, min: 1, max: 9 }, '7', 7, 2.5],
  ['number', { default: 0, max: 1 }, ' 0.25', 0.25, 2],
  ['text', { default: '', maxLength: 3 }, 12, '12', 'long'],
  ['choice', { default: 'red', options: ['red', 'blue'] }, 'BLUE', 'blue', 'green'],
  ['key', { default: 'Space' }, 't', 'KeyT', '<b>'],
  ['colour', { default: '#000000' }, 'F80', '#ff8800', 'orange'],
])('reads a %s kindly, and keeps but does not use what does not fit', async (kind, options, typed, value, wrong) => {
  const { mod, parts, kernel } = await rigWithMod();
  const setting = mod.settings[kind]('myChoice', options);
  const changes = [];
  setting.onChange((...values) => changes.push(values));
  for (const given of [typed, value, wrong]) parts.settings.set({ 'a:myChoice': given });
  expect(changes).toEqual([
    [value, options.default],
    [options.default, value],
  ]);
  expect(parts.settings.list()).toMatchObject([
    { kind, label: 'My choice', category: 'General', value: options.default },
  ]);
  expect([kernel.stage.world.settings['a:myChoice'], kernel.warnings()[0].code]).toEqual([wrong, 'bad-setting']);
  expect(() =>
    mod.settings[kind]('other', { ...options, default: wrong, ...(kind === 'slider' && { step: 1 }) }),
  ).toThrow('needs a default');
});

it('presses the key that is bound now', async () => {
  const { mod, parts } = await rigWithMod();
  mod.settings.key('mine', { default: 'm' }).onPress(() => mod.state.gold++);
  parts.settings.set({ 'a:mine': 'n' });
  expect([parts.settings.press('KeyM'), parts.settings.press('KeyN'), mod.state.gold]).toEqual([false, true, 1]);
});

it('reloads a mod that read a setting while loading, once that setting changes', async () => {
  const mod = modOf('a', (mod) => mod.content.items.add('x', { cost: mod.settings.number('n', { default: 1 }).value }));
  const { parts, load, items } = await rig([mod]);
  parts.settings.set({ 'a:n': 2 });
  await load(mod);
  expect(items.get('a:x').cost).toBe(2);
});
