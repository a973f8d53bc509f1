import { expect, test } from 'vitest';
import { inRound } from '../../../test/poker-runs.js';
import { hold, play, use } from '../test-table.js';

const conjured = (count, rank) =>
  Array(count).fill({ rank: expect.stringMatching(rank), enhancement: expect.stringMatching(/^m_(?!stone)/) });
const guaranteed = (u) => (u > 0.85 ? 'e_polychrome' : u > 0.5 ? 'e_holo' : 'e_foil');

/** The first draws of a stream, from a run of the same seed. */
async function drawsOn(stream, count = 1) {
  const { api } = await inRound();
  return Array.from({ length: count }, () => api.draw(stream));
}

test.each([
  ['c_magician', 2, [{ enhancement: 'm_lucky' }, { enhancement: 'm_lucky' }]],
  ['c_empress', 2, [{ enhancement: 'm_mult' }, { enhancement: 'm_mult' }]],
  ['c_heirophant', 2, [{ enhancement: 'm_bonus' }, { enhancement: 'm_bonus' }]],
  ['c_lovers', 1, [{ enhancement: 'm_wild' }, { enhancement: undefined }]],
  ['c_chariot', 1, [{ enhancement: 'm_steel' }, { enhancement: undefined }]],
  ['c_justice', 1, [{ enhancement: 'm_glass' }, { enhancement: undefined }]],
  ['c_devil', 1, [{ enhancement: 'm_gold' }, { enhancement: undefined }]],
  ['c_tower', 1, [{ enhancement: 'm_stone' }, { enhancement: undefined }]],
  ['c_star', 1, [{ suit: 'D' }, { suit: 'D' }]],
  ['c_moon', 2, [{ suit: 'C' }, { suit: 'C' }]],
  ['c_world', 2, [{ suit: 'S' }, { suit: 'S' }]],
  ['c_sun', 1, [{ suit: 'H' }, { suit: 'D' }]],
  ['c_strength', 2, [{ rank: '2' }, { rank: 'T' }]],
  ['c_death', 2, [{ rank: '9', suit: 'D' }, { rank: '9' }]],
  ['c_hanged_man', 1, [{ rank: '9' }]],
  ['c_deja_vu', 1, [{ seal: 'Red' }, { seal: undefined }]],
  ['c_talisman', 1, [{ seal: 'Gold' }, { seal: undefined }]],
  ['c_trance', 1, [{ seal: 'Blue' }, { seal: undefined }]],
  ['c_medium', 1, [{ seal: 'Purple' }, { seal: undefined }]],
  ['c_familiar', 0, [{}, ...conjured(3, /[JQK]/)]],
  ['c_incantation', 0, [{}, ...conjured(4, /[2-9T]/)]],
  ['c_cryptid', 1, [{ rank: 'A' }, { rank: '9' }, { rank: 'A' }, { rank: 'A' }]],
  ['c_grim', 0, [{}, ...conjured(2, /A/)]],
])('%s changes the hand', async (key, count, hand) => {
  const run = await inRound();
  use(run, key, hold(run, 'AS 9D').slice(0, count));
  expect(run.state.hand).toMatchObject(hand);
});

test.each([
  ['c_hermit', { money: 8 }],
  ['c_temperance', { money: 5 }],
  ['c_emperor', { consumables: [{ kind: { key: 'Tarot' } }, { kind: { key: 'Tarot' } }] }],
  ['c_high_priestess', { consumables: [{ kind: { key: 'Planet' } }, { kind: { key: 'Planet' } }] }],
  ['c_judgement', { jokers: { length: 2 } }],
  ['c_wraith', { money: 0, jokers: [{}, { rarity: { key: 'rare' } }] }],
  ['c_soul', { jokers: [{}, { rarity: { key: 'legendary' } }] }],
  ['c_ankh', { jokers: [{ key: 'j_joker' }, { key: 'j_joker' }] }],
  ['c_hex', { jokers: [{ edition: { key: 'e_polychrome' } }] }],
  ['c_ectoplasm', { jokerSlots: 6, handSize: 7 }],
  ['c_immolate', { money: 24, hand: { length: 3 } }],
])('%s changes the run', async (key, view) => {
  const run = await inRound({ jokers: ['j_joker'] });
  use(run, key);
  expect(run.view()).toMatchObject(view);
});

test('The Fool needs something to bring back', async () => {
  const run = await inRound();
  expect(() => use(run, 'c_fool')).toThrow(/first/);
  use(run, 'c_mars');
  run.act('use', { id: run.state.consumables[0].id });
  expect(run.state.consumables).toMatchObject([{ key: 'c_mars' }]);
});

test.each([
  ['c_pluto', '2S', (15 + 2) * 2],
  ['c_mercury', '2S 2H', (25 + 4) * 3],
  ['c_uranus', '2S 2H 3S 3H', (40 + 10) * 3],
  ['c_venus', '2S 2H 2C', (50 + 6) * 5],
  ['c_saturn', '2S 3H 4S 5S 6S', (60 + 20) * 7],
  ['c_jupiter', '2S 4S 6S 8S TS', (50 + 30) * 6],
  ['c_earth', '2S 2H 2C 3S 3H', (65 + 12) * 6],
  ['c_mars', '2S 2H 2C 2D', (90 + 8) * 10],
  ['c_neptune', '2S 3S 4S 5S 6S', (140 + 20) * 12],
  ['c_planet_x', '2S 2H 2C 2D 2S', (155 + 10) * 15],
  ['c_ceres', '2S 2S 2S 3S 3S', (180 + 12) * 18],
  ['c_eris', '2S 2S 2S 2S 2S', (210 + 10) * 19],
  ['c_black_hole', '2S 2S 2S 2S 2S', (210 + 10) * 19],
])('%s raises %s', async (key, cards, score) => {
  const run = await inRound();
  use(run, key);
  expect(play(run, cards)).toBe(score);
});

test.each([
  ['c_sigil', 'suit', 'SHDC', 8],
  ['c_ouija', 'rank', '23456789TJQKA', 7],
])('%s gives the whole hand one %s', async (key, field, choices, handSize) => {
  const [[u], run] = [await drawsOn(key.slice(2)), await inRound()];
  use(run, key);
  expect(run.state.hand).toMatchObject(Array(8).fill({ [field]: choices[Math.floor(u * choices.length)] }));
  expect(run.view().handSize).toBe(handSize);
});

test('Aura and The Wheel of Fortune draw an edition from their streams', async () => {
  const run = await inRound({ jokers: ['j_oops', 'j_oops'] });
  use(run, 'c_aura', hold(run, 'AS'));
  expect(run.state.hand[0].edition).toBe(guaranteed(...(await drawsOn('aura'))));
  use(run, 'c_wheel_of_fortune');
  const [, which, edition] = await drawsOn('wheel_of_fortune', 3);
  expect(run.state.jokers[Math.floor(which * 2)].edition).toBe(guaranteed(edition));
});
