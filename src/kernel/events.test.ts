import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { modOf, rig, rigWithMod } from '../../test/rig.js';
import { Blame } from './blame.js';
import { loopOver, unroll } from './dispatcher.js';

const note = (word) => (heard) => heard.push(word);

describe('listeners', () => {
  it('run by priority, then load order, then registration, before and after the event grows hot', async () => {
    const { turn } = await rig([
      modOf('a', (mod) => [mod.on('turn', note('a1')), mod.on('turn', note('a2'))]),
      modOf('b', (mod) => [mod.on('turn', note('b1')), mod.on('turn', note('b2'), { priority: 1 })]),
    ]);
    for (let count = 0; count < 5000; count++) expect(turn()).toEqual(['b2', 'a1', 'a2', 'b1']);
  });

  it('pass a value along, or stop at the first answer', async () => {
    const { mod, fire } = await rigWithMod();
    for (const handler of [(price) => price + 1, () => {}, (price, by) => price * by]) mod.on('price', handler);
    for (const answer of [undefined, '', 'late']) mod.on('veto', () => answer);
    expect(fire.price(2, 10)).toBe(30);
    expect(fire.veto()).toBe('');
  });

  it('run once with once, and once at the end with after', async () => {
    const { mod, turn, fire } = await rigWithMod();
    const outcomes = [];
    mod.after('turn', note('after'), { priority: 9 });
    mod.once('turn', note('once'));
    mod.on('turn', note('on'));
    mod.after('price', (payload, price) => outcomes.push(payload, price));
    mod.on('price', (price) => price + 1);
    expect([turn(), turn()]).toEqual([['once', 'on', 'after'], ['on']]);
    expect([fire.price(1, 'hat'), fire.price(5, 'cap'), outcomes]).toEqual([2, 6, ['hat', 2]]);
  });

  it('are registered once, and taken off by function or label, by their own mod alone', async () => {
    const shared = note('shared');
    const { mod, turn } = await rigWithMod({}, [modOf('z', (mod) => mod.on('turn', shared, { label: 'mine' }))]);
    mod.on('turn', shared);
    mod.on('turn', shared);
    mod.on('turn', note('labelled'), { label: 'mine' });
    expect(turn()).toEqual(['shared', 'shared', 'labelled']);
    expect([mod.off('turn', shared), mod.off('turn', 'mine'), mod.off('turn', 'mine')]).toEqual([true, true, false]);
    expect(turn()).toEqual(['shared']);
  });

  it('are told of a mistyped event', async () => {
    const { mod, kernel } = await rigWithMod();
    expect(() => mod.on('trun', () => {})).toThrow('There is no event "trun". Did you mean "turn"?');
    mod.events.notify('news');
    mod.on('a:newz', () => {});
    mod.on('absent:news', () => {});
    expect(kernel.warnings().map(({ message }) => message)).toEqual([expect.stringContaining('mean "a:news"?')]);
  });

  it("answer for a number that they break, but not for the game's NaN", async () => {
    const { mod, fire, blamed } = await rigWithMod();
    mod.on('price', (price, by) => price * by);
    expect(blamed(() => fire.price(1, undefined))).toBe('a');
    expect(() => fire.price(1, undefined)).toThrow('A handler of "price" must return a number, not NaN.');
    expect(fire.price(Number.NaN, 2)).toBeNaN();
  });

  it('cannot answer with a promise', async () => {
    const { mod, fire } = await rigWithMod();
    mod.on('veto', async () => {});
    expect(() => fire.veto()).toThrow('must not be async');
  });
});

it("waits for the handlers of a mod's own event while loading, and only then", async () => {
  const heard = [];
  let fire = null;
  await rig([
    modOf('a', (mod) => {
      fire = mod.events.notify('gather');
      mod.on('allLoaded', () => fire.awaited(heard).then(() => heard.push('done')));
    }),
    modOf('b', (mod) => mod.on('a:gather', (list) => Promise.resolve().then(() => list.push('b')))),
  ]);
  expect(heard).toEqual(['b', 'done']);
  expect(() => fire.awaited([])).toThrow('only while mods load');
});

it('gives the same calls, result and blame from the looped and the unrolled dispatcher', () => {
  const results = fc.array(fc.constantFrom(undefined, undefined, 0, 7, Number.NaN, 'text', null, 'throw'));
  const kinds = fc.constantFrom('notify', 'modify', 'decide');
  const property = fc.property(kinds, results, fc.constantFrom(1, 'start', Number.NaN), (kind, results, start) => {
    const [looped, unrolled] = [loopOver, unroll].map((make) => {
      const blame = new Blame();
      const seen = [];
      const calls = results.map((result, index) => ({
        owner: blame.numberOf(`mod${index}`),
        handler(...args) {
          seen.push([blame.running, this, args[0], kind === 'modify' && args[1]]);
          if (result === 'throw') throw new Error('broken');
          return result;
        },
      }));
      try {
        return [make('price', kind, calls, blame)(start, 'payload'), seen, blame.running];
      } catch (error) {
        return [error.message, blame.culpritOf(error), seen, blame.running];
      }
    });
    expect(unrolled).toEqual(looped);
  });
  fc.assert(property, { seed: 1, numRuns: 300 });
});
