import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { builtInGames, findGame } from '../../runtime/node/games.js';
import { membersOfApi } from './game-api.js';
import { referenceOf } from './index.js';
import { markdownOf } from './markdown.js';

it("gives a game's events with their types, its kinds with their ids, and its actions", async () => {
  const reference = await referenceOf(findGame('examples/dig'));
  expect(reference.events[1]).toEqual({
    name: 'worth',
    kind: 'modify',
    doc: 'The gold that a find brings.',
    value: 'number',
    payload: '{ find: string }',
  });
  expect(reference).toMatchObject({
    format: 'modloom-reference',
    version: 1,
    content: [
      {
        name: 'finds',
        fields: [{ name: 'name', type: 'string', required: true }, { name: 'gold' }, { default: 1, required: false }],
        hooks: [{ name: 'found', doc: 'Runs when this is dug up.' }],
        ids: ['coin', 'gem', 'boot', 'spade'],
      },
    ],
    api: [{ name: 'addDigs', declaration: 'addDigs(count: number): void' }],
    actions: [{ name: 'dig', args: 'integer' }],
  });
});

it('gives the members of mod.game as their interface has them, and by name those that it lacks', () => {
  const sources = [
    'const server = { api: { port: 80, deal: false } }; interface Types { api: Dealer }',
    `interface Dealer extends Shuffler {
      /**
       * Deals; it's > 0.
       */
      deal<T extends { id: 1 }>(
        /** Not the member's. */
        each: (card: T) => void,
      ): T[];
      readonly left: number; // cards
      gone(): void;
    }`,
  ];
  expect(membersOfApi({ shuffle() {}, left: 1, deal() {} }, sources)).toEqual([
    { name: 'deal', declaration: 'deal<T extends { id: 1 }>(each: (card: T) => void): T[]', doc: "Deals; it's > 0." },
    { name: 'left', declaration: 'left: number', doc: '' },
    { name: 'shuffle', doc: '' },
  ]);
});

it.each(builtInGames())('keeps the page of %s up to date', async (id) => {
  const page = `docs/reference/${id}.md`;
  expect(readFileSync(page, 'utf8').replaceAll('\r', ''), `Run: modloom reference ${id} --out ${page}`).toBe(
    markdownOf(await referenceOf(findGame(id))),
  );
});

it('gives the events of a turn the types that the game declared them with', async () => {
  const { events } = await referenceOf(findGame('examples/duel'));
  expect(events.find(({ name }) => name === 'order')?.payload).toBe('OrderEvent<Order, Result>');
});
