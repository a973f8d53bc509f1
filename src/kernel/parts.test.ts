import { expect, it } from 'vitest';
import { modOf, rig } from '../../test/rig.js';

/** Loads two mods that use every feature, and gives all that each was handed: results, arguments and `this`. */
async function handedToTwoMods() {
  const handed = { a: [], b: [] };
  const setup = (mod) => {
    const mine = handed[mod.id];
    const spy = (result) =>
      function (...args) {
        mine.push(this, args);
        return result;
      };
    const setting = mod.settings.key('key', { default: 'k' });
    const { items } = mod.content;
    mine.push(mod, setting, mod.pool('loot'), mod.random.stream('s'), mod.events.notify('e'), new mod.kit.SelectCase());
    mine.push(mod.storage.run('s', { default: {} }), mod.on('price', spy()), mod.once('price', spy()));
    mine.push(mod.after('price', spy()), mod.on('allLoaded', spy()), mod.on('dispose', spy()));
    mine.push(setting.onChange(spy()), setting.onPress(spy()), mod.timers.after(1, spy()));
    mine.push(items.add('x', { cost: 1, used: spy() }), items.modify('x', spy()), items.modifyAll(spy()), items.all());
    mine.push(mod.pool('loot').add({}), mod.pool('loot').reweigh(spy()), mod.pool('loot').drawMany(2, spy(true)));
    mod.commands.add(mod.id, { help: '', args: { word: { type: 'choice', options: spy(['x']) } }, run: spy() });
    mod.commands.override(mod.id, (...args) => spy()(...args) ?? args[1]());
    mod.ui.panel({ title: '', render: spy(mod.ui.button('Go', spy())) });
    mod.ui.dialog({ title: '', render: spy('text'), onClose: spy() });
    mod.ui.target({ title: '', kind: 'card', onPick: spy() });
    mod.export(spy({ call: spy() }));
    if (mod.id === 'b') mod.use('a');
  };
  const game = await rig([modOf('a', setup), modOf('b', setup, { depends: ['a'] })]);
  const { settings, windows } = game.parts;
  game.fire.price(1);
  game.advance(1);
  settings.press('KeyK');
  for (const id of ['a', 'b']) {
    settings.set({ [`${id}:key`]: 'j' });
    game.items.get(`${id}:x`).used();
    game.command(`${id} x`);
    windows.answer({ window: `${id}:panel0`, path: '0.0' });
    windows.answer({ window: `${id}:dialog0` });
    windows.answer({ window: `${id}:target0`, value: 1 });
  }
  await game.load();
  return { game, a: reach(handed.a), b: reach(handed.b) };
}

/** All the objects that can be reached from a value, without the language's own. */
function reach(value, found = new Set()) {
  const builtIn = [Object.prototype, Function.prototype, Array.prototype].includes(value);
  if (Object(value) !== value || builtIn || found.has(value)) return found;
  found.add(value);
  for (const key of Reflect.ownKeys(value)) reach(value[key], found);
  return reach(Object.getPrototypeOf(value), found);
}

it("hands a mod nothing of the kernel's own", async () => {
  const { game, a, b } = await handedToTwoMods();
  const { world } = game.kernel.stage;
  const reached = [...a, ...b];
  const classes = new Set(reached.map((value) => Object.getPrototypeOf(value)?.constructor?.name));
  expect(classes).toEqual(new Set(['Object', 'Array', 'Function', 'SelectCase']));
  expect(reached.filter((value) => [world, world.saved, world.settings, world.draws].includes(value))).toEqual([]);
  expect(reached.filter((value) => 'holding' in value || 'owner' in value || 'onPick' in value)).toEqual([]);
});

it("shares nothing that can be changed between two mods, but the game's state", async () => {
  const { game, a, b } = await handedToTwoMods();
  const shared = [...a].filter((value) => b.has(value));
  expect(shared.length).toBeGreaterThan(20);
  expect(shared.filter((value) => !Object.isFrozen(value))).toEqual([game.kernel.stage.world.game]);
});
