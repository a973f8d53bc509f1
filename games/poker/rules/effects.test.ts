import { expect, test } from 'vitest';
import { inRound, play } from '../test-table.js';

test.each(['chips', 'mult', 'money', 'xMult'])(
  'NaN as the %s of an effect is a fault, and not nothing',
  async (field) => {
    const setup = ({ content }) =>
      content.jokers.add('odd', { name: 'Odd', handScored: () => ({ [field]: Number.NaN }) });
    const run = await inRound({ mods: [{ id: 'm', setup }], jokers: ['m:odd'] });
    expect(() => play(run, '2C')).toThrow(`The "${field}" of an effect must be a number, not NaN.`);
  },
);

test('a condition that is false gives nothing, as in `mult: isSeven && 4`', async () => {
  const setup = ({ content }) => content.jokers.add('odd', { name: 'Odd', handScored: () => ({ mult: false }) });
  const [modded, plain] = [await inRound({ mods: [{ id: 'm', setup }], jokers: ['m:odd'] }), await inRound()];
  expect(play(modded, '2C')).toEqual(play(plain, '2C'));
});
