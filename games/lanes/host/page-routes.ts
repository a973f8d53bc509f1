import { randomInt } from 'node:crypto';
import { isRefusal } from 'modloom';
import type { Accounts } from 'modloom/online';
import * as z from 'zod';
import { DECK_SIZE, MAX_COPIES } from '../rules/view.js';
import type { CardIndex } from './card-index.js';
import type { Career } from './career.js';
import { playableDeck, saveDeck } from './decks.js';
import { openPack, PACK_OFFERS, packOrder } from './packs.js';
import type { CareerSheet, Pull } from './page-api.js';
import { bearerOf, Rejection, type Route, route } from './route.js';

/** The routes of `PageApi`, but for the leaderboard, which bots share. */
export function pageRoutes(accounts: Accounts<Career>, { cards, catalogue }: CardIndex): Route[] {
  async function personOf(request: Request): Promise<string> {
    const account = await accounts.authenticate(bearerOf(request));
    if (account?.kind !== 'human') throw new Rejection(401, 'Sign in first.');
    return account.id;
  }

  async function sheetOf(id: string, career: Career): Promise<CareerSheet> {
    return {
      gold: career.gold,
      deck: playableDeck(career, cards).map((card) => card.id),
      collection: career.collection,
      standing: await accounts.standing(id),
      packs: PACK_OFFERS,
      deckRules: { size: DECK_SIZE, copies: MAX_COPIES },
    };
  }

  return [
    route({
      method: 'GET',
      path: '/api/catalogue',
      summary: 'All that the game and the mods of this server have.',
      handle: async () => catalogue,
    }),
    route({
      method: 'GET',
      path: '/api/career',
      summary: "A person's gold, cards and deck.",
      async handle({ request }) {
        const id = await personOf(request);
        return sheetOf(id, await accounts.career(id));
      },
    }),
    route({
      method: 'POST',
      path: '/api/career/deck',
      summary: "Saves a person's deck.",
      body: z.object({ deck: z.array(z.string('must be the id of a card'), 'must be an array of card ids') }),
      async handle({ request, body }) {
        const id = await personOf(request);
        const career = await saveDeck(accounts, id, (await body()).deck, cards);
        return isRefusal(career) ? career : sheetOf(id, career);
      },
    }),
    route({
      method: 'POST',
      path: '/api/career/packs',
      summary: 'Buys and opens a pack.',
      body: packOrder,
      async handle({ request, body }) {
        const id = await personOf(request);
        const { packType } = await body();
        const opened = await accounts.update(id, (career) => openPack(career, packType, cards, randomInt));
        if (isRefusal(opened)) return opened;
        const pulls = opened.pulls.map((pull): Pull => ({ ...pull, card: pull.card.id }));
        return { pulls, career: await sheetOf(id, opened.career) };
      },
    }),
  ];
}
