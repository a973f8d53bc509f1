import { fileURLToPath } from 'node:url';
import { expect, test } from 'vitest';
import { hold, inRound, newRun, play } from './test-table.js';

const mods = (...ids) => ids.map((id) => fileURLToPath(new URL(`mods/${id}`, import.meta.url)));
const labels = (node) => node.children?.flatMap(labels) ?? [node.text];

test('Lucky Seven follows its slider, in its text and in its score', async () => {
  const run = await inRound({ mods: mods('lucky-seven'), jokers: ['lucky-seven:seven'] });
  expect(play(run, '7S 7H')).toBe(24 * 16);
  await run.set('lucky-seven:bonus', 10);
  expect(play(run, '7S 7H')).toBe(24 * 22);
  expect(run.view().jokers).toMatchObject([{ mod: 'lucky-seven', text: 'Each scored 7 gives +10 Mult' }]);
});

test('Lucky Seven speaks Spanish', async () => {
  const run = await inRound({ mods: mods('lucky-seven'), jokers: ['lucky-seven:seven'], language: 'es' });
  expect(run.view().jokers[0].text).toBe('Cada 7 que puntúa da +7 Mult');
});

test('Gentle Start changes numbers and adds a deck with no code', async () => {
  const options = { deck: 'gentle-start:cushion' };
  const fresh = await newRun({ mods: mods('gentle-start'), options });
  expect(fresh.view()).toMatchObject({ handsLeft: 5, discardsLeft: 5, blinds: [{ target: 200 }, { target: 300 }, {}] });
  const run = await inRound({ mods: mods('gentle-start'), jokers: ['j_joker', 'j_lusty_joker'] });
  expect(run.view().jokers[0].text).toBe('+6 Mult');
  expect(play(run, 'AH')).toBe(16 * 11);
});

test('Hand Coach lists what Tips finds', async () => {
  const run = await inRound({ mods: mods('tips', 'hand-coach') });
  const panel = () => labels(run.screen().windows[0].tree);
  expect(panel()).toEqual(['Pair', '60', 'Q♠ Q♣', 'High Card', '15', 'Q♠', 'The 2 best plays, before jokers.']);
  await run.set('hand-coach:count', 1);
  await run.set('hand-coach:scores', false);
  expect(panel()).toEqual(['Pair', 'Q♠ Q♣', 'The best play, before jokers.']);
});

test("Hand Coach calls a mod's rank by its name", async () => {
  const peerage = {
    id: 'peerage',
    setup: ({ content }) => void content.ranks.add('duke', { name: 'Duke', height: 15, chips: 20 }),
  };
  const run = await inRound({ mods: [...mods('tips', 'hand-coach'), peerage] });
  run.state.hand = [run.api.makeCard({ rank: 'peerage:duke', suit: 'S' })];
  expect(labels(run.screen().windows[0].tree)).toContain('Duke♠');
  hold(run, 'TH');
  expect(labels(run.screen().windows[0].tree)).toContain('10♥');
});

test('Hand Coach does not peek at face-down cards', async () => {
  const run = await inRound({ mods: mods('tips', 'hand-coach'), boss: 'bl_house', language: 'es' });
  expect(labels(run.screen().windows[0].tree)).toEqual(['No hay cartas a la vista.']);
});
