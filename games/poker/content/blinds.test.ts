import { expect, test } from 'vitest';
import { inRound, newRun } from '../../../test/poker-runs.js';
import { discard, hold, play, scoreIn, use, win } from '../test-table.js';

test.each([
  ['bl_club', 'KC'],
  ['bl_goad', 'KS'],
  ['bl_window', 'KD'],
  ['bl_head', 'KH'],
  ['bl_plant', 'KH'],
  ['bl_final_leaf', 'KH'],
])('%s debuffs %s', async (boss, card) => {
  const run = await inRound({ boss });
  const cards = hold(run, card);
  use(run, 'c_mars');
  expect(scoreIn(run.act('play', { cards }))).toBe(5);
});

test.each([
  ['bl_psychic', ['AS', 'AS 2H 3H 7H 8H'], [0, 16]],
  ['bl_eye', ['AS', 'KS KH', 'AS'], [16, 60, 0]],
  ['bl_mouth', ['AS', 'KS KH', 'AS'], [16, 0, 16]],
  ['bl_flint', ['AS', '9S 9H 9C'], [3 + 11, (15 + 27) * 2]],
])('%s scores %j', async (boss, plays, scores) => {
  const run = await inRound({ boss });
  expect(plays.map((cards) => play(run, cards))).toEqual(scores);
});

test.each([
  ['bl_water', { discardsLeft: 0 }],
  ['bl_needle', { handsLeft: 1 }],
  ['bl_manacle', { handSize: 7 }],
])('%s takes something until it is switched off', async (boss, taken) => {
  const run = await inRound({ boss, jokers: ['j_luchador'] });
  expect(run.view()).toMatchObject(taken);
  run.act('sell', { id: run.state.jokers[0].id });
  expect(run.view()).toMatchObject({ discardsLeft: 4, handsLeft: 4, hand: { length: 8 } });
});

test.each([
  ['bl_tooth', 2],
  ['bl_ox', 0],
])('%s takes money', async (boss, money) => {
  const run = await inRound({ boss });
  play(run, 'AS 2H');
  expect(run.state.money).toBe(money);
});

test('The Arm takes a level before the hand scores, and Matador pays for it', async () => {
  const run = await inRound({ boss: 'bl_arm', jokers: ['j_matador'] });
  use(run, 'c_pluto');
  expect([play(run, 'AS'), run.state.money]).toEqual([16, 12]);
});

test('The Hook discards before held cards count', async () => {
  expect(play(await inRound({ boss: 'bl_hook' }), 'AS', '2S+m_steel 2S+m_steel 2S+m_steel')).toBe(24);
});

test('The Serpent deals three cards', async () => {
  const run = await inRound({ boss: 'bl_serpent' });
  discard(run, '2S');
  expect(run.state.hand).toHaveLength(3);
});

test('Cerulean Bell forces a card', async () => {
  const run = await inRound({ boss: 'bl_final_bell' });
  const free = run.view().hand.find(({ forced }) => !forced);
  expect(run.attempt('play', { cards: [free.id] }).message).toMatch(/forced/);
});

test('Crimson Heart benches a joker, and Amber Acorn hides them', async () => {
  expect(play(await inRound({ boss: 'bl_final_heart', jokers: ['j_joker', 'j_joker'] }), 'AS')).toBe(16 * 5);
  const run = await inRound({ boss: 'bl_final_acorn', jokers: ['j_joker'] });
  expect(run.view().jokers).toMatchObject([{ faceDown: true, key: '' }]);
  expect(run.view().jokers[0]).not.toHaveProperty('sellValue');
});

test('The House, The Mark, The Fish and The Wheel deal cards face down', async () => {
  const hidden = ({ state }) => state.hand.filter(({ faceDown }) => faceDown).map(({ rank }) => rank);
  expect(hidden(await inRound({ boss: 'bl_house' }))).toHaveLength(8);
  expect(hidden(await inRound({ boss: 'bl_mark' }))).toEqual(['Q', 'Q', 'J']);
  expect(hidden(await inRound({ boss: 'bl_wheel', jokers: ['j_oops', 'j_oops', 'j_oops'] }))).toHaveLength(8);
  const run = await inRound({ boss: 'bl_fish' });
  expect(hidden(run)).toEqual([]);
  play(run, 'AS', '2S 3S');
  expect(hidden(run)).toHaveLength(6);
});

test.each([
  ['bl_wall', 300 * 4],
  ['bl_final_vessel', 300 * 6],
])('%s needs %i until it is switched off', async (key, target) => {
  const run = await newRun();
  run.state.blinds[2].key = key;
  run.state.at = 2;
  run.act('select');
  expect(run.state.target).toBe(target);
  run.api.add(run.api.makeJoker({ key: 'j_chicot' }));
  expect(run.state.target).toBe(300 * 2);
});

test('The Pillar debuffs a card that was played before', async () => {
  const run = await newRun();
  run.state.blinds[2].key = 'bl_pillar';
  run.act('select');
  win(run);
  for (const name of ['cashOut', 'nextRound']) run.act(name);
  run.state.at = 2;
  run.api.adjust('handSize', 52);
  run.act('select');
  expect(run.state.hand.filter(({ debuffed }) => debuffed)).toMatchObject([{ rank: '2', suit: 'C' }]);
});

test('Verdant Leaf lifts when a joker is sold', async () => {
  const run = await inRound({ boss: 'bl_final_leaf', jokers: ['j_egg'] });
  const cards = hold(run, 'AS');
  run.act('sell', { id: run.state.jokers[0].id });
  expect([run.state.hand.length, scoreIn(run.act('play', { cards }))]).toEqual([1, 16]);
});

test('a joker that Crimson Heart benches takes its discards and its income along', async () => {
  expect((await inRound({ boss: 'bl_final_heart', jokers: ['j_drunkard'] })).state.discardsLeft).toBe(4);
  const run = await inRound({ boss: 'bl_final_heart', jokers: ['j_golden'] });
  win(run);
  expect([run.view().payout.total, run.state.jokers[0].debuffed]).toEqual([8 + 3, false]);
});
