import { describe, expect, it } from 'vitest';
import { modOf, rig, rigWithMod } from '../../test/rig.js';

const base = modOf('base', (mod) => mod.content.items.add('sword', { cost: 3, values: { cut: 1, weight: 2 } }));
const changing = (id, patch) => modOf(id, (mod) => mod.content.items.modify('sword', patch));

describe('layers', () => {
  it('merge in load order, know who set each field, and come off in any order', async () => {
    const [a, b] = [
      changing('a', { cost: 5, values: { cut: 9 } }),
      changing('b', { cost: 7, values: { weight: null } }),
    ];
    const { items, load, kernel } = await rig([base, a, b]);
    expect(items.get('sword')).toEqual({ id: 'sword', cost: 7, tags: [], values: { cut: 9 } });
    expect(['cost', 'values.cut', 'tags'].map((field) => items.ownerOf('sword', field))).toEqual(['b', 'a', 'base']);
    expect(items.changesTo('sword')).toEqual([
      { mod: 'a', fields: ['cost', 'values.cut'] },
      { mod: 'b', fields: ['cost', 'values.weight'] },
    ]);
    expect(kernel.conflicts()).toEqual([{ subject: 'items sword: cost', mods: ['a', 'b'], winner: 'b' }]);
    await load(base, b);
    expect(items.get('sword').values).toEqual({ cut: 1 });
  });

  it('take a field away from an object that is not there yet', async () => {
    const changes = [changing('a', { values: null }), changing('b', { values: { cut: null, thrust: 2 } })];
    const { items, failures } = await rig([base, ...changes]);
    expect([failures, items.get('sword').values]).toEqual([[], { thrust: 2 }]);
  });

  it('make frozen copies, whose functions are blamed on the mod that wrote them', async () => {
    const tags = ['sharp'];
    const { items, blamed } = await rig([base, changing('a', { tags, used: () => null.field })]);
    tags.push('later');
    expect(items.get('sword').tags).toEqual(['sharp']);
    expect(() => items.get('sword').tags.push('x')).toThrow(TypeError);
    expect(blamed(items.get('sword').used)).toBe('a');
  });

  it.each([
    [{ cost: -1 }, /"sword" in items is not valid: cost: /],
    [() => ({ cost: 'free' }), /"sword" in items is not valid: cost: /],
    [{ tags: new Set() }, /tags must be plain data/],
  ])('that do not fit the schema fail their own mod at load', async (patch, message) => {
    const { failures, items } = await rig([base, changing('a', patch), changing('b', { tags: ['b'] })]);
    expect(failures).toEqual([{ mod: 'a', message: expect.stringMatching(message) }]);
    expect(items.get('sword')).toMatchObject({ cost: 3, tags: ['b'] });
  });

  it('that are computed follow settings, and fail every time once they stop fitting', async () => {
    const { mod, items, parts, blamed } = await rigWithMod({}, [base]);
    const cost = mod.settings.number('cost', { default: 4 });
    mod.content.items.modify('base:sword', (entry) => ({ ...entry, cost: cost.value }));
    expect(items.get('sword').cost).toBe(4);
    parts.settings.set({ 'a:cost': -1 });
    expect([blamed(() => items.get('sword')), blamed(() => items.get('sword'))]).toEqual(['a', 'a']);
    parts.settings.set({ 'a:cost': 6 });
    expect(items.get('sword').cost).toBe(6);
  });

  it('that are computed may read the entry that they change', async () => {
    const doubling = (mod) => mod.content.items.modifyAll(() => ({ cost: mod.content.items.get('sword').cost * 2 }));
    const { items } = await rig([base, modOf('a', (mod) => doubling(mod) && mod.content.items.all())]);
    expect(items.get('sword').cost).toBe(6);
  });
});

it('gives each absent entry a placeholder with its own id', async () => {
  const { items } = await rig([base, modOf('a', (mod) => mod.content.items.remove('sword'))]);
  expect(items.get('sword')).toBeUndefined();
  expect(['sword', 'b:hat'].map((id) => items.resolve(id).id)).toEqual(['sword', 'b:hat']);
});

it('keeps one array of entries until something changes', async () => {
  const { mod, items } = await rigWithMod({}, [base]);
  const before = items.all();
  expect(items.all()).toBe(before);
  expect(mod.content.items.add('hat', { cost: 1 })).toBe('a:hat');
  expect(items.all()).toEqual([before[0], mod.content.items.get('hat')]);
  expect(() => mod.content.items.add('hat', { cost: 1 })).toThrow('twice');
});

it('warns of a change to a mistyped id, but not to the content of an absent mod', async () => {
  const { mod, kernel } = await rigWithMod({}, [base]);
  for (const id of ['swrod', 'absent:hat']) mod.content.items.modify(id, { cost: 1 });
  expect(kernel.warnings().map(({ message }) => message)).toEqual([expect.stringContaining('Did you mean "sword"?')]);
});

describe('content files', () => {
  const file = (name, data, kind = 'items') => ({ kind, name, file: `content/${kind}/${name}.json`, data });

  it('add, modify and remove with no code at all', async () => {
    const list = [{ $id: 'cap', cost: 2 }, { $modify: 'big-hat', cost: 9 }, { $remove: ['sword'] }];
    const content = [file('big hat', { $schema: 'x', cost: 1 }), file('more', list)];
    const { items } = await rig([base, modOf('a', undefined, { code: undefined, content })]);
    expect(items.all().map(({ id, cost }) => `${id} ${cost}`)).toEqual(['a:big-hat 9', 'a:cap 2']);
  });

  it.each([
    [file('hat', { cost: 1 }, 'itmes'), 'Did you mean "items"?'],
    [file('hats', [{ cost: 1 }]), 'needs "$id"'],
    [file('hat', { cost: 'one' }), 'cost: '],
  ])('are named when they are wrong', async (wrong, message) => {
    const { failures } = await rig([modOf('a', undefined, { content: [wrong] })]);
    expect(failures).toEqual([{ mod: 'a', file: wrong.file, message: expect.stringContaining(message) }]);
  });
});
