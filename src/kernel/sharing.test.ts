import { expect, it } from 'vitest';
import { modOf, rig, rigWithMod } from '../../test/rig.js';

const fails = () => {
  throw new Error('broken');
};
const library = (api) => modOf('lib', (mod) => mod.export(api));
const user = (id, use) => modOf(id, (mod) => use(mod.use('lib'), mod), { depends: ['lib'] });

it('blames a library for its functions, and each dependant for the callbacks that it passes', async () => {
  const apis = {};
  const { blamed } = await rig([
    library({ fails, call: (action) => action(), nested: { give: () => ({ fails }) }, pass: (to) => to(fails) }),
    ...['a', 'b'].map((id) => user(id, (api) => (apis[id] = api))),
  ]);
  for (const id of ['a', 'b']) {
    expect(blamed(() => apis[id].fails())).toBe('lib');
    expect(blamed(() => apis[id].nested.give().fails())).toBe('lib');
    expect(blamed(() => apis[id].pass((action) => action()))).toBe('lib');
    expect(blamed(() => apis[id].call(() => fails()))).toBe(id);
  }
});

it('keeps the identity of what crosses, there and back', async () => {
  const handlers = new Set();
  const api = { on: (handler) => void handlers.add(handler), off: (given) => handlers.delete(given), echo: (x) => x };
  const { mod } = await rigWithMod({ depends: ['lib'] }, [library(api)]);
  const handler = { run() {} };
  mod.use('lib').on(handler);
  expect(mod.use('lib').echo(handler)).toBe(handler);
  expect(mod.use('lib').off(handler)).toBe(true);
});

it.each([
  [
    'an object',
    () => ({
      count: 0,
      bump() {
        this.count++;
      },
    }),
  ],
  [
    'an instance',
    () =>
      new (class {
        #count = 0;
        get count() {
          return this.#count;
        }
        bump() {
          this.#count++;
        }
      })(),
  ],
])('shares %s live, and lets no dependant change it', async (_, make) => {
  const apis = [];
  await rig([library(make()), ...['a', 'b'].map((id) => user(id, (api) => apis.push(api)))]);
  apis[0].bump();
  expect(apis[1].count).toBe(1);
  expect(() => Object.assign(apis[0], { bump: fails })).toThrow(TypeError);
  expect(() => Object.assign(apis[0].bump, { call: fails })).toThrow(TypeError);
});

it('lets a library take back what a dependant added, without being reloaded', async () => {
  const tips = new Set();
  let loads = 0;
  const lib = modOf('lib', (mod) => {
    loads++;
    mod.export((dependant) => ({ add: (tip) => tips.add(tip) && dependant.onDispose(() => tips.delete(tip)) }));
  });
  const b = user('b', (api) => [api.add('kept'), api.add('taken back')()]);
  const { load } = await rig([lib, user('a', (api) => api.add('gone')), b]);
  await load(lib, b);
  expect([[...tips], loads]).toEqual([['kept'], 1]);
});

it("lets a library work with a dependant's mod object", async () => {
  const outfit = (mod) => {
    const count = mod.storage.run('count', { default: 0 });
    mod.on('turn', () => {
      mod.state.gold = ++count.value;
    });
  };
  const { mod, turn, kernel } = await rigWithMod({ depends: ['lib'] }, [library({ outfit })]);
  mod.use('lib').outfit(mod);
  turn();
  expect(kernel.stage.world).toMatchObject({ game: { gold: 1 }, saved: { 'a:count': { data: 1 } } });
});

it('never runs a callback of a mod that has gone', async () => {
  const kept = [];
  const lib = library({ keep: (action) => void kept.push(action) });
  const { mod, load } = await rigWithMod({ depends: ['lib'] }, [lib]);
  mod.use('lib').keep(fails);
  await load(lib);
  expect(kept[0]()).toBeUndefined();
});

it('finds a provider by the name that it provides, and asks for undeclared ones to be declared', async () => {
  const provider = modOf('lib', (mod) => mod.export({ name: 'lib' }), { provides: ['tips'] });
  const { mod } = await rigWithMod({ depends: ['tips'], optional: ['absent'] }, [provider]);
  expect([mod.use('tips'), mod.useOptional('absent')]).toEqual([{ name: 'lib' }, undefined]);
  expect(() => mod.use('lib')).toThrow('list it under "depends" or "optional"');
});
