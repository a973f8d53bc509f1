import { expect, it } from 'vitest';
import { Blame } from './blame.js';

const throwing = (error) => () => {
  throw error;
};

it('blames the deepest call, and tells two throws of one string apart', () => {
  const blame = new Blame();
  const [a, b] = [blame.numberOf('a'), blame.numberOf('b')];
  expect(() => blame.call(a, () => blame.call(b, throwing('oops')))).toThrow();
  expect(blame.culpritOf('oops')?.id).toBe('b');
  expect(() => blame.call(a, throwing('oops'))).toThrow();
  expect(blame.culpritOf('oops')?.id).toBe('a');
  expect(blame.running).toBeUndefined();
});

it('charges each mod its own time, without that of the mods it calls', () => {
  let now = 0;
  const blame = new Blame({ clock: () => now });
  blame.call(blame.numberOf('a'), () => {
    now += 1;
    blame.call(blame.numberOf('b'), () => (now += 10));
    now += 2;
  });
  expect([blame.spentIn('a'), blame.spentIn('b')]).toEqual([3, 10]);
});

it('contains a throw and a rejection alike', async () => {
  const culprits = [];
  const blame = new Blame({ contain: (error) => culprits.push(blame.culpritOf(error)?.id) });
  expect(blame.guard(blame.numberOf('a'), throwing(new Error()))()).toBeUndefined();
  blame.guard(blame.numberOf('b'), () => Promise.reject(new Error()))();
  await null;
  expect(culprits).toEqual(['a', 'b']);
});
