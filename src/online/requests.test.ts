import { expect, test } from 'vitest';
import { read, seatRequest, signUp } from './requests.js';

const action = (args: unknown) => read(seatRequest, { type: 'action', name: 'bid', args });

test('a request cannot name its seat', () => {
  expect(read(seatRequest, { type: 'concede', seat: 1 })).toEqual({ type: 'concede' });
});

test('arguments that share their parts are refused before they are walked', () => {
  let doubled: unknown = 0;
  for (let level = 0; level < 30; level++) doubled = [doubled, doubled];
  expect(action(doubled)).toMatchObject({ refused: 'bad-request' });
});

test.each([[new Date(0)], [Number.NaN], [Uint8Array.of(1)]])('%o is no argument', (args) => {
  expect(action(args)).toMatchObject({ refused: 'bad-request' });
});

test('a name may be in any script, and is trimmed', () => {
  expect(read(signUp, { name: ' Zoë 小林 👩‍🚀 ' })).toEqual({ name: 'Zoë 小林 👩‍🚀' });
});
