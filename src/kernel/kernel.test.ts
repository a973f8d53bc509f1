import { describe, expect, it } from 'vitest';
import { modOf, rig, rigWithMod } from '../../test/rig.js';
import { copy } from './data.js';

const fails = () => {
  throw new Error('broken');
};

describe('loading', () => {
  it('takes all mods through each phase before the next, waiting for handlers, and disposes in reverse', async () => {
    const steps = [];
    const noting = (id) =>
      modOf(
        id,
        async (mod) => {
          await null;
          steps.push(`${id} load`);
          for (const phase of ['resources', 'allLoaded', 'dispose']) {
            mod.on(phase, () => Promise.resolve().then(() => steps.push(`${id} ${phase}`)));
          }
        },
        { beforeLoad: () => steps.push(`${id} before`) },
      );
    const { load } = await rig([noting('a'), noting('b')]);
    await load();
    expect(steps.join()).toBe(
      'a before,b before,a load,b load,a resources,b resources,a allLoaded,b allLoaded,b dispose,a dispose',
    );
  });

  it('leaves out a mod that throws, with its dependants and all that it had registered', async () => {
    const { failures, loaded, items } = await rig([
      modOf('a', (mod) => mod.content.items.add('x', { cost: 1 }) && fails()),
      modOf('b', undefined, { depends: ['a'] }),
      modOf('c', undefined, { optional: ['a'] }),
    ]);
    expect(failures).toEqual([{ mod: 'a', message: 'broken' }]);
    expect(loaded()).toEqual(['c']);
    expect(items.all()).toEqual([]);
  });

  it("loads a mod again whose loading was cut short by another's fault", async () => {
    const user = (mod) => {
      mod.useOptional('lib')?.go();
      mod.content.items.add('x', { cost: 1 });
    };
    const { failures, loaded, items } = await rig([
      modOf('lib', (mod) => mod.export({ go: fails })),
      modOf('b', user, { optional: ['lib'] }),
      modOf('c', user, { optional: ['lib'] }),
    ]);
    expect(failures.map(({ mod }) => mod)).toEqual(['lib']);
    expect(loaded()).toEqual(['b', 'c']);
    expect(items.all().map(({ id }) => id)).toEqual(['b:x', 'c:x']);
  });

  it('reloads only the edited mod, its dependants and those that looked', async () => {
    const loads = [];
    const counted = (id, setup, rest) => modOf(id, (mod) => loads.push(id) && setup?.(mod), rest);
    const [first, ...later] = [
      counted('first', (mod) => mod.content.items.all()),
      counted('dependant', undefined, { depends: ['a'] }),
      counted('looker', (mod) => mod.content.items.all()),
      counted('bystander'),
    ];
    const { load } = await rig([first, counted('a'), ...later]);
    loads.length = 0;
    await load(first, counted('a'), ...later);
    expect(loads).toEqual(['a', 'dependant', 'looker']);
  });

  it('switches a mod off even when its dispose handler throws, and lets it register nothing after', async () => {
    const { mod, load, logs, turn } = await rigWithMod();
    mod.on('dispose', fails);
    mod.on('turn', (heard) => heard.push('a'));
    await load();
    expect(turn()).toEqual([]);
    expect(logs).toEqual([{ mod: 'a', level: 'error', text: 'While a was being switched off: broken' }]);
    expect(() => mod.on('turn', () => {})).toThrow('a is switched off');
  });

  it('refuses a default export that is no function', async () => {
    const { failures } = await rig([modOf('a', { name: 'oops' })]);
    expect(failures[0].message).toBe('Its default export must be a function that takes the mod.');
  });
});

it('keeps what has ended ended, and timers on their beat, when a world is taken up afresh', async () => {
  const mod = modOf('a', (mod) => {
    mod.once('turn', (heard) => heard.push('once'));
    mod.timers.every(3, () => mod.state.gold++);
  });
  const first = await rig();
  first.advance(1);
  await first.load(mod);
  expect(first.turn()).toEqual(['once']);
  first.advance(2);

  const second = await rig([mod], { world: copy(first.kernel.stage.world) });
  second.kernel.adopt(copy(first.kernel.stage.world));
  expect(second.turn()).toEqual([]);
  second.advance(1);
  expect(second.kernel.stage.world.game).toEqual({ gold: 1 });
});

it('counts the registrations made in play as pins', async () => {
  const { mod, kernel, turn, load } = await rigWithMod();
  mod.once('turn', () => {});
  mod.ui.alert('Hello');
  expect(kernel.stage.pins).toBe(2);
  turn();
  expect(kernel.stage.pins).toBe(1);
  await load();
  expect(kernel.stage.pins).toBe(0);
});

it('draws on the dice of a preview in place of every stream, in previews within it too', async () => {
  const { mod, kernel } = await rigWithMod();
  const drawn = () => [mod.random.next(), mod.random.stream('own').int(1, 6), mod.random.chance(0.01)];
  const dice = (probability) => (probability === 0.01 ? 0 : 0.5);
  expect(kernel.preview(() => kernel.preview(drawn), dice)).toEqual([0.5, 4, true]);
  expect(mod.random.next()).not.toBe(0.5);
});

it('leaves no trace of a preview', async () => {
  const { mod, kernel, turn, advance, parts, items, logs, cues } = await rigWithMod({ assets: { ding: 'ding.wav' } });
  const store = mod.storage.profile('count', { default: 0 });
  mod.timers.after(1, () => mod.state.gold++);
  mod.once('turn', (heard) => {
    heard.push(String(mod.random.next()));
    store.value++;
    mod.log.info('hello');
    mod.assets.play('ding');
    mod.ui.alert('Hello');
    mod.content.items.add('x', { cost: 1 });
    mod.on('turn', () => {});
  });
  const observe = () => copy([kernel.stage.world, kernel.stage.pins, parts.windows.views(), items.all(), logs, cues]);
  const before = observe();
  const foreseen = kernel.preview(() => {
    advance(1);
    return [turn(), turn(), mod.state.gold];
  });
  expect(observe()).toEqual(before);
  advance(1);
  expect([turn(), turn(), mod.state.gold]).toEqual(foreseen);
});
