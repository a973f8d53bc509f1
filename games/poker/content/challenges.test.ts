import { expect, test } from 'vitest';
import { inRound, newRun, play, win } from '../test-table.js';

const playing = (challenge) => inRound({ options: { challenge } });

test('challenges are listed, and a wrong one is refused', async () => {
  const run = await newRun();
  expect(run.query('choices').challenges).toHaveLength(6);
  expect(run.view().challenge).toBeUndefined();
  await expect(newRun({ options: { challenge: 'ch_one_shoot' } })).rejects.toThrow('Did you mean "ch_one_shot"?');
});

test('every ban names something in the game', async () => {
  const { content } = await newRun();
  const bans = content.challenges.all().flatMap((challenge) => challenge.bans);
  expect(bans.filter((id) => !Object.values(content).some((kind) => kind.get(id)))).toEqual([]);
});

test('One Shot has one hand, which Dusk scores twice', async () => {
  const run = await playing('ch_one_shot');
  expect(run.view()).toMatchObject({ challenge: { name: 'One Shot' }, handsLeft: 1, jokers: [{ canSell: false }] });
  expect(play(run, 'AS')).toBe(5 + 2 * 11);
});

test('Small Fry has only low cards', async () => {
  const ranks = (await playing('ch_small_fry')).api.deck().map(({ rank }) => rank);
  expect([ranks.length, [...new Set(ranks)].sort().join('')]).toEqual([40, '23456']);
});

test('Sealed Goods sells packs and no cards', async () => {
  const run = await playing('ch_sealed_goods');
  win(run);
  run.act('cashOut');
  expect(run.view().shop).toMatchObject({ cards: [], packs: [{ price: 3 }, {}, {}, {}] });
});

test('The Inheritance charges for each hand', async () => {
  const run = await playing('ch_inheritance');
  play(run, 'AS');
  expect(run.state.money).toBe(97);
});

test('Thin Ice is half glass', async () => {
  const cards = (await playing('ch_thin_ice')).api.deck();
  expect(cards.filter(({ enhancement }) => enhancement === 'm_glass')).toHaveLength(26);
});

test('Double Act never rolls the edition that it bans', async () => {
  const run = await playing('ch_double_act');
  const rolled = new Set(Array.from({ length: 300 }, () => run.api.rollEdition('test', { boost: 25 })));
  expect([...rolled].sort()).toEqual(['e_foil', 'e_holo', 'e_polychrome']);
  expect(run.view().jokerSlots).toBe(3);
});
