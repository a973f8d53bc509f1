import { describe, expect, test } from 'vitest';
import { inRound, newRun } from '../../../../test/poker-runs.js';
import { discard, hold, play, use, win } from '../../test-table.js';

const owning = (names) => inRound({ jokers: names.split(' ').map((name) => `j_${name}`) });
const keys = (items) => items.map(({ key }) => key);
const sellFirst = (run) => run.act('sell', { id: run.state.jokers[0].id });

// Alone: a pair of Kings is 30 × 2, an Ace 16 × 1, and these three 57 × 3, 50 × 4 and 65 × 4.
const [TRIPS, STRAIGHT, FLUSH] = ['9S 9H 9C', '2S 3H 4S 5S 6S', '2S 4S 6S 8S TS'];

test.each([
  ['joker', 'AS', 16 * 5],
  ['stuntman', 'AS', 266],
  ['half', 'AS', 16 * 21],
  ['supernova', 'AS', 16 * 2],
  ['greedy_joker', 'AD', 16 * 4],
  ['lusty_joker', 'AH', 16 * 4],
  ['wrathful_joker', 'AS', 16 * 4],
  ['gluttenous_joker', 'AC', 16 * 4],
  ['greedy_joker', 'AS', 16],
  ['jolly', TRIPS, 57 * 11],
  ['zany', TRIPS, 57 * 15],
  ['mad', '2S 2H 3S 3H', 30 * 12],
  ['mad', '2S 2H 2C 2D', 68 * 7],
  ['crazy', STRAIGHT, 50 * 16],
  ['droll', FLUSH, 65 * 14],
  ['sly', 'KS KH', 80 * 2],
  ['wily', TRIPS, 157 * 3],
  ['clever', '2S 2H 3S 3H', 110 * 2],
  ['devious', STRAIGHT, 150 * 4],
  ['crafty', FLUSH, 145 * 4],
  ['duo', 'KS KH', 30 * 4],
  ['trio', TRIPS, 57 * 9],
  ['family', '2S 2H 2C 2D', 68 * 28],
  ['order', STRAIGHT, 50 * 12],
  ['tribe', FLUSH, 65 * 8],
  ['flower_pot', '2S 2H 2C 2C+m_wild', 68 * 21],
  ['flower_pot', TRIPS, 57 * 3],
  ['seeing_double', 'KC KH', 30 * 4],
  ['seeing_double', 'KC KC', 30 * 2],
  ['smeared seeing_double', 'AS', 32],
  ['smeared seeing_double', 'AS+m_wild', 16],
  ['arrowhead', 'AS', 66],
  ['onyx_agate', 'AC', 16 * 8],
  ['fibonacci', 'AS', 16 * 9],
  ['even_steven', 'TS', 15 * 5],
  ['odd_todd', 'AS', 47],
  ['scholar', 'AS', 36 * 5],
  ['walkie_talkie', '4S', 19 * 5],
  ['triboulet', 'KS KH', 30 * 8],
  ['scary_face', 'KS KH', 90 * 2],
  ['smiley', 'KS KH', 30 * 12],
  ['photograph', 'KS KH', 30 * 4],
  ['hack', '2S', 9],
  ['sock_and_buskin', 'KS KH', 50 * 2],
  ['hanging_chad photograph', 'KS KH', 50 * 16],
  ['selzer', 'AS', 27],
  ['hack hiker', '2S', 14],
  ['stencil', 'AS', 16 * 5],
  ['banner', 'AS', 16 + 120],
  ['abstract egg', 'AS', 16 * 7],
  ['blue_joker', 'AS', 16 + 88],
  ['bull', 'AS', 24],
  ['erosion', 'AS', 16 * 29],
  ['swashbuckler egg', 'AS', 16 * 3],
  ['baseball mime', 'AS', 24],
  ['steel_joker', 'AS+m_steel', 19],
  ['stone', 'AS+m_stone', 80],
  ['vampire', 'AS+m_mult', 17],
  ['wee', '2S', 15],
  ['runner', STRAIGHT, 65 * 4],
  ['square', 'AS 2H 3H 7H', 20],
  ['trousers', '2S 2H 3S 3H', 30 * 4],
  ['gros_michel', 'AS', 16 * 16],
  ['cavendish', 'AS', 48],
  ['popcorn', 'AS', 16 * 21],
  ['ramen', 'AS', 32],
  ['four_fingers', '2S 4S 6S 8S KH', 55 * 4],
  ['shortcut', '2S 4H 6S 8S TS', 60 * 4],
  ['splash', 'AS 2H', 18],
  ['smeared', '2S 4C 6S 8C TS', 65 * 4],
  ['pareidolia smiley', 'AS', 16 * 6],
  ['oops bloodstone', 'AH', 24],
  ['blueprint joker', 'AS', 16 * 9],
  ['joker brainstorm', 'AS', 16 * 9],
  ['blueprint brainstorm', 'AS', 16],
  ['blueprint green_joker', 'AS', 16 * 3],
  ['marble hologram', 'AS', 20],
  ['ceremonial egg', 'AS', 16 * 5],
  ['madness joker', 'AS', 24],
])('%s scores %s', async (jokers, cards, score) => {
  expect(play(await owning(jokers), cards)).toBe(score);
});

test.each([
  ['baron', 'KS KH', 36],
  ['baron mime', 'KS', 36],
  ['shoot_the_moon', 'QS', 16 * 14],
  ['raised_fist', 'KS 3H 9C', 16 * 7],
  ['blackboard', '2S 2C', 48],
  ['blackboard', '2S 2H', 16],
])('%s scores an Ace with %s kept back', async (jokers, kept, score) => {
  expect(play(await owning(jokers), 'AS', kept)).toBe(score);
});

test.each([
  ['ice_cream', [116, 111, 106, 101]],
  ['green_joker', [32, 48, 64, 80]],
  ['ride_the_bus', [32, 48, 64, 80]],
  ['card_sharp', [16, 48, 48, 48]],
  ['acrobat', [16, 16, 16, 48]],
  ['dusk', [16, 16, 16, 27]],
  ['burglar loyalty_card', [16, 16, 16, 16, 16, 64, 16]],
])('%s scores one Ace after another', async (jokers, scores) => {
  const run = await owning(jokers);
  expect(scores.map(() => play(run, 'AS'))).toEqual(scores);
});

test.each([
  ['hit_the_road', (run) => discard(run, 'JS JH'), 32],
  ['ramen', (run) => discard(run, 'JS JH'), 31],
  ['burnt', (run) => discard(run, 'JS'), 26 * 2],
  ['trading caino', (run) => discard(run, 'JS'), 32],
  ['burglar mystic_summit', () => {}, 16 * 16],
  ['constellation', (run) => use(run, 'c_mars'), 17],
  ['fortune_teller', (run) => use(run, 'c_hermit'), 32],
  ['glass', (run) => use(run, 'c_hanged_man', hold(run, '2S+m_glass 3S').slice(0, 1)), 28],
  ['egg campfire', sellFirst, 20],
  ['obelisk', (run) => play(run, 'KS KH'), 19],
  ['oops oops oops lucky_cat', (run) => play(run, '2S+m_lucky'), 20],
])('%s builds up', async (jokers, act, score) => {
  const run = await owning(jokers);
  act(run);
  expect(play(run, 'AS')).toBe(score);
});

describe('money', () => {
  test.each([
    ['rough_gem', 'AD', 1],
    ['oops business', 'KS KH', 4],
    ['ticket', 'AS+m_gold', 4],
    ['midas_mask ticket', 'KS', 4],
  ])('%s pays for %s', async (jokers, cards, money) => {
    const run = await owning(jokers);
    play(run, cards);
    expect(run.state.money).toBe(4 + money);
  });

  test.each([
    ['golden', 4],
    ['delayed_grat', 8],
    ['rocket', 1],
    ['blueprint golden', 4],
  ])('%s adds to the payout', async (jokers, money) => {
    const run = await owning(jokers);
    win(run);
    expect(run.view().payout.total).toBe(3 + 3 + money);
  });
});

test.each([
  ['cartomancer', 'AS'],
  ['vagabond', 'AS'],
  ['superposition', 'AS 2H 3C 4D 5S'],
  ['oops oops 8_ball', '8S'],
  ['seance', '2S 3S 4S 5S 6S'],
  ['sixth_sense', '6S'],
])('%s brings a consumable for %s', async (jokers, cards) => {
  const run = await owning(jokers);
  play(run, cards);
  expect(run.state.consumables).toHaveLength(1);
});

test('Mr. Bones saves a round at a quarter of the target, with no reward', async () => {
  const run = await owning('mr_bones');
  Object.assign(run.state, { target: 64, handsLeft: 1 });
  play(run, 'AS');
  expect(run.view()).toMatchObject({ phase: 'cashOut', jokers: [], payout: { total: 0 } });
});

test('Gros Michel makes way for Cavendish', async () => {
  const run = await owning('oops oops oops gros_michel');
  const offered = (key) => run.content.jokers.get(key).available({});
  win(run);
  expect(keys(run.state.jokers)).not.toContain('j_gros_michel');
  expect([offered('j_gros_michel'), offered('j_cavendish')]).toEqual([false, true]);
});

test('every entry has text that can be shown', async () => {
  const run = await newRun();
  const { api, content } = run;
  for (const { id } of content.jokers.all()) api.add(api.makeJoker({ key: id }));
  for (const { id } of content.consumables.all()) api.add(api.makeConsumable({ key: id }));
  for (const { id } of content.vouchers.all()) api.add(api.makeVoucher(id));
  for (const { id } of content.tags.all()) run.state.tags.push(api.makeTag(id));
  for (const { id, memory } of content.blinds.all())
    run.state.blinds.push({ ...run.state.blinds[2], key: id, memory: { ...memory } });
  const { jokers, consumables, vouchers, tags, blinds } = run.view();
  const { decks, stakes } = run.query('choices');
  const all = [jokers, consumables, vouchers, tags, blinds, decks, stakes];
  expect(all.map(({ length }) => length)).toEqual([150, 52, 32, 24, 33, 15, 8]);
  expect(all.flat().filter(({ text }) => /[{}_]|undefined|NaN/.test(text))).toEqual([]);
});

test('room that a joker makes in the hand is filled at once', async () => {
  const run = await owning('stuntman');
  expect(run.state.hand).toHaveLength(6);
  sellFirst(run);
  expect(run.state.hand).toHaveLength(8);
});
