import { expect, test } from 'vitest';
import { hold, inRound, newRun, play, scoreIn, win } from './test-table.js';

const faces = (run) => run.state.hand.map(({ suit, rank }) => `${suit}_${rank}`).join(' ');
const at = (run, ...positions) => ({ cards: positions.map((position) => run.state.hand[position - 1].id) });

test('the seed EXAMPLE plays its known first round', async () => {
  const run = await newRun({ options: { deck: 'b_red', stake: 'stake_white' } });
  run.act('select');
  expect(faces(run)).toBe('S_Q C_Q D_J D_T S_9 D_7 S_5 S_4');
  run.act('discard', at(run, 2, 3, 4, 6));
  run.act('discard', at(run, 1, 2, 6, 8));
  expect(scoreIn(run.act('play', at(run, 2, 3, 5, 6, 7)))).toBe(264);
  run.act('play', at(run, 3, 4, 7, 8));
  expect(run.view()).toMatchObject({ phase: 'cashOut', score: 348, payout: { total: 3 + 2 } });
  run.act('cashOut');
  expect(run.view()).toMatchObject({ phase: 'shop', money: 9 });
});

test('scoring is told step by step', async () => {
  const run = await inRound({ jokers: ['j_joker'] });
  const [king, other] = hold(run, 'KS KH');
  expect(run.act('play', { cards: [other, king] })).toMatchObject([
    { type: 'played', scoring: [king, other], hand: { name: 'Pair', chips: 10, mult: 2 } },
    { source: { type: 'card', id: king }, chips: 10, running: { chips: 20, mult: 2 } },
    { source: { type: 'card', id: other }, chips: 10, running: { chips: 30, mult: 2 } },
    { source: { type: 'joker' }, mult: 4, running: { chips: 30, mult: 6 } },
    { type: 'scored', score: 180, total: 180 },
  ]);
});

test('a refused action changes nothing', async () => {
  const run = await inRound();
  const before = JSON.stringify(run.state);
  const [first] = at(run, 1).cards;
  const attempts = [
    ['play', { cards: [] }],
    ['play', { cards: [first, first] }],
    ['play', at(run, 1, 2, 3, 4, 5, 6)],
    ['discard', { cards: [9999] }],
    ['rearrange', { area: 'hand', order: [first] }],
    ['sell', { id: first }],
    ['use', { id: first }],
    ['cashOut'],
    ['skip'],
    ['endless'],
  ];
  for (const [name, args] of attempts) expect(run.attempt(name, args), name).toHaveProperty('refused');
  expect(JSON.stringify(run.state)).toBe(before);
});

test('a wrong deck or field is answered with the right one', async () => {
  await expect(newRun({ options: { deck: 'b_blu' } })).rejects.toThrow(/b_blue/);
  const setup = (mod) => mod.content.jokers.add('x', { name: 'X', cardScord: () => {} });
  await expect(newRun({ mods: [{ id: 'typo', setup }] })).rejects.toThrow(/cardScord.*cardScored/);
});

test('a face-down card gives nothing away', async () => {
  const run = await inRound({ boss: 'bl_house' });
  const { hand, cards } = run.view();
  expect(hand).toEqual(run.state.hand.map(({ id }) => ({ type: 'card', id, faceDown: true })));
  expect(hand.every(({ id }) => id > 52)).toBe(true);
  expect(cards.filter(({ unseen }) => unseen)).toHaveLength(52);
  expect(run.query('preview', at(run, 1))).toBeNull();
});

test('the run is lost with the last hand, and won at the final boss', async () => {
  const lost = await inRound();
  for (let hands = 0; hands < 4; hands++) play(lost, '2C');
  expect([lost.outcome(), lost.legal()]).toEqual(['lost', []]);

  const won = await inRound({ boss: 'bl_final_vessel' });
  won.state.ante = 8;
  win(won);
  expect(won.outcome()).toBe('won');
  won.act('endless');
  won.act('cashOut');
  expect(won.view().blinds.map(({ target }) => target)[0]).toBe(110_000);
});

test('a joker whose mod is absent does nothing, and keeps its memory', async () => {
  const run = await inRound({ jokers: ['j_runner'] });
  run.state.jokers[0].key = 'gone:runner';
  expect(play(run, '2S 3H 4S 5S 6S')).toBe(50 * 4);
  expect(run.view().jokers[0]).toMatchObject({ mod: 'gone', text: expect.stringContaining('switched off') });
  expect(run.state.jokers[0].memory).toEqual({ chips: 0 });
});

test('mods add hands, change rules and add to the score', async () => {
  const setup = (mod) => {
    mod.content.hands.add('three-pair', {
      name: 'Three Pair',
      strength: 75,
      chips: 50,
      mult: 5,
      perLevel: { chips: 20, mult: 2 },
      match: ({ cards, groups }) => (groups[2]?.length === 2 ? cards : undefined),
    });
    mod.on('rule', (value, name) => (name === 'maxSelected' ? 6 : value));
    mod.on('scoring', () => mod.game.apply({ xMult: 2 }));
  };
  const run = await inRound({ mods: [{ id: 'six', setup }] });
  expect(play(run, '2S 2H 3S 3H 4S 4H')).toBe((50 + 18) * 5 * 2);
});

test('cheats need to be switched on', async () => {
  const run = await inRound();
  expect(() => run.command('money 50')).toThrow(/cheats on/);
  for (const line of ['cheats on', 'money 50', 'joker j_bull e_holo', 'level high_card 2']) run.command(line);
  expect(play(run, '2C')).toBe((25 + 2 + 100) * (3 + 10));
});
