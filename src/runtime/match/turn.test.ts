import { describe, expect, it } from 'vitest';
import { duel, TWO_PLAYERS } from '../../../test/duel.js';
import { Blame } from '../../kernel/blame.js';
import { createWorld } from '../../kernel/world.js';
import { gatherMods } from '../../testing/mods.js';
import { startRun } from '../../testing/test-run.js';
import { LiveRun } from '../live-run.js';

const named = (setups) => Object.entries(setups).map(([id, setup]) => ({ id, setup }));

/** Plays a round in which seat 0 bids 3 and seat 1 bids 4. */
async function round(setups) {
  const run = await startRun(duel, { mods: named(setups), options: TWO_PLAYERS });
  run.as(0).act('bid', 3);
  const { strengths } = run.as(1).act('bid', 4).at(-1);
  const skips = [0, 1].map((seat) => run.as(seat).cues.filter(({ type }) => type === 'skipped'));
  return { strengths, skips };
}

async function failure(setups) {
  const blame = new Blame();
  const { bundles, evaluate } = await gatherMods(undefined, named(setups), undefined);
  const live = new LiveRun({ game: duel, blame, evaluate }, createWorld('TEST'));
  await live.load(bundles);
  live.begin(TWO_PLAYERS);
  try {
    live.play({ type: 'timeUp' });
  } catch (error) {
    return { culprit: blame.culpritOf(error), message: error.message };
  }
}

const onOrder = (handler) => (mod) => mod.on('order', handler);

it('tells only its player of a skipped order, and nobody of one skipped silently', async () => {
  expect(await round({ ban: onOrder(({ order, skip }) => skip({ silently: order.seat === 0 })) })).toEqual({
    strengths: [0, 0],
    skips: [[], [{ type: 'skipped', mod: 'ban' }]],
  });
});

it('lets a later mod keep what an earlier one skipped', async () => {
  const pardon = onOrder((event) => event.skipped && event.order.seat === 0 && event.keep());
  expect((await round({ ban: onOrder(({ skip }) => skip()), pardon })).strengths).toEqual([3, 0]);
});

it('passes a changed result from mod to mod', async () => {
  const double = onOrder(({ result }) => (result.strength *= 2));
  const plusOne = onOrder((event) => (event.result = { strength: event.result.strength + 1 }));
  expect((await round({ double, plusOne })).strengths).toEqual([7, 9]);
});

it('puts added orders at the start, after their cause and at the end', async () => {
  const seen = [];
  const adder = (mod) => {
    mod.on('turnStarted', ({ addOrder }) => addOrder({ seat: 0, coins: 1 }));
    mod.on('turnEnded', ({ addOrder }) => addOrder({ seat: 0, coins: 9 }));
    mod.on('order', ({ order, addedBy, addOrder, skip }) => {
      seen.push(`${order.coins}${addedBy ? '+' : ''}`);
      if (addedBy) return;
      addOrder({ seat: 1, coins: 5 });
      addOrder({ seat: 1, coins: 6 }, { ifKept: true });
      if (order.seat === 1) skip();
    });
  };
  expect((await round({ adder })).strengths).toEqual([13, 16]);
  expect(seen).toEqual(['1+', '3', '5+', '6+', '4', '5+', '9+']);
});

describe('the mod at fault is named, and not the one after it', () => {
  const echo = onOrder(({ result, addedBy, addOrder }) => {
    result.strength += 1;
    if (addedBy === 'bad') addOrder({ seat: 0, coins: 0 });
  });
  const flood = ({ addOrder }) => Array.from({ length: 501 }, () => addOrder({ seat: 0, coins: 0 }));

  it.each([
    ['an endless chain', onOrder(({ addOrder }) => addOrder({ seat: 0, coins: 0 })), 'led to one another 16 times'],
    ['a flood', (mod) => mod.on('turnStarted', flood), 'may add 500 orders'],
    [
      'a bad order',
      onOrder(({ addOrder }) => addOrder({ seat: 7, coins: 0 })),
      'The order does not fit the game: seat',
    ],
    ['a broken number', onOrder(({ result }) => (result.strength = NaN)), 'The result.strength is NaN'],
    ['a result of another shape', onOrder((event) => (event.result = {})), 'The result does not fit the game'],
    ['a change to the order itself', onOrder(({ order }) => (order.coins = 9)), 'read only'],
  ])('for %s', async (_, bad, cause) => {
    expect(await failure({ bad, echo })).toMatchObject({
      culprit: { id: 'bad' },
      message: expect.stringContaining(cause),
    });
  });
});

it("names the author of a bad result even when it comes to light in another mod's handler", async () => {
  const { culprit } = await failure({
    bad: onOrder(({ result }) => (result.strength = NaN)),
    reader: onOrder(({ result }) => result.strength),
  });
  expect(culprit).toEqual({ id: 'bad', certain: true });
});
