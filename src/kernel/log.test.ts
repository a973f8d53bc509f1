import { expect, it } from 'vitest';
import { rigWithMod } from '../../test/rig.js';

it('writes any value as one bounded line', async () => {
  const { mod, logs } = await rigWithMod();
  const loop = [];
  loop.push(loop);
  mod.log.warn('got', { a: ['b'] }, loop);
  mod.log.info('x'.repeat(1_000_000));
  expect(logs[0]).toEqual({ mod: 'a', level: 'warn', text: 'got { a: ["b"] } [[[[[…]]]]]' });
  expect(logs[1].text).toHaveLength(4001);
});
