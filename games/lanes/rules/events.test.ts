import { expect, test } from 'vitest';
import { bareMatch, hold, newMatch, play, reveal, score } from '../test-match.js';

const withMod = (setup) => bareMatch({ mods: [{ id: 'house', setup }] });

test('a mod may change the decks before the deal', async () => {
  const setup = (mod) => mod.on('matchCreated', ({ decks }) => decks[0].fill('seedling'));
  const match = await newMatch({ mods: [{ id: 'house', setup }] });
  expect(match.view().hand.map(({ id }) => id)).toEqual(Array(5).fill('seedling'));
});

test('a mod may change energy, costs and values, and forbid a play', async () => {
  const match = await withMod((mod) => {
    mod.on('energy', (energy) => energy + 2);
    mod.on('cardCost', (cost) => cost - 5);
    mod.on('cardValue', (value, { name, lane }) => (name === 'burn' && lane === 0 ? value + 1 : value));
    mod.on('playRefused', ({ play }) => (play.lane === 2 ? 'The bridge is up.' : undefined));
  });
  hold(match, 0, 'spark-thrower');
  const { self, hand } = match.view();
  expect([self.energy, hand[0].cost]).toEqual([3, 0]);
  expect(hand[0].lanes[0].lines[0].segments[1]).toEqual({ text: '3', value: 'burn', tone: 'raised' });
  expect(hand[0].lanes.map(({ refusal }) => refusal)).toEqual([undefined, undefined, 'The bridge is up.']);
  expect(match.legal().flatMap(({ args }) => args?.lane ?? [])).toEqual([0, 1]);
});

test('a card that a mod sends to a full lane goes back to the hand', async () => {
  const match = await withMod((mod) => mod.on('order', ({ result }) => Object.assign(result, { lane: 2 })));
  for (let placed = 0; placed < 3; placed++) match.api.summon('seedling', 0, 2);
  play(match, 0, 'cinder-pup', 0);
  play(match, 0, 'kiln-boar', 0);
  expect(reveal(match).filter(({ type }) => type === 'skipped')).toMatchObject([{ name: 'Kiln Boar' }]);
  expect([score(match), match.view().hand[0].id]).toEqual(['0-0 0-0 5-0', 'kiln-boar']);
});

test('an ongoing effect that asks for power is told it without ongoing effects', async () => {
  const match = await withMod(({ content, game }) => {
    const ongoing = ({ card }) => ({ cards: [card], power: game.power(card) });
    content.cards.add('twin', { name: 'Twin', element: 'gale', cost: 1, power: 3, ongoing });
  });
  match.api.summon('house:twin', 0, 0);
  expect(score(match)).toBe('6-0 0-0 0-0');
});

test('a bonus card with no choices takes any, and may last until the next reveal', async () => {
  const heard = [];
  const match = await withMod(({ content }) => {
    const expired = ({ choice }) => heard.push(choice);
    content.bonuses.add('note', {
      name: 'Note',
      text: '',
      initialPieces: 1,
      duration: 1,
      expires: 'nextReveal',
      expired,
    });
  });
  expect(match.attempt('playBonus', { id: 'house:note', choice: 'a'.repeat(1000) }).refused).toBe('bad-arguments');
  match.act('playBonus', { id: 'house:note', choice: { say: 'hello' } });
  reveal(match);
  expect([match.view().activeBonuses.length, heard]).toEqual([1, []]);
  reveal(match);
  expect([match.view().activeBonuses.length, heard]).toEqual([0, [{ say: 'hello' }]]);
});

test('a slip in an id is an error that offers the right one', async () => {
  const { api } = await bareMatch();
  expect(() => api.summon('seedlin', 0, 0)).toThrow(/There is no card "seedlin".*seedling/);
});
