import { expect, it } from 'vitest';
import { rigWithMod } from '../../test/rig.js';

it('rings each timer at its own moment, however far time jumps', async () => {
  const { mod, advance } = await rigWithMod();
  const rung = [];
  const note = (name) => () => rung.push(`${name}@${mod.timers.now}`);
  const stop = mod.timers.every(2, note('beat'));
  mod.timers.after(3, () => mod.timers.after(2, note('chained')));
  mod.timers.after(7, stop);
  advance(1_000_000);
  expect(rung).toEqual(['beat@2', 'beat@4', 'chained@5', 'beat@6']);
  expect(() => mod.timers.every(0, stop)).toThrow('a whole number from 1');
});
