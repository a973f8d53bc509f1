import { randomInt } from 'node:crypto';
import { isRefusal } from 'modloom';
import type { Account, Accounts, Platform } from 'modloom/online';
import * as z from 'zod';
import type { CatalogueCard } from '../../rules/view.js';
import { ART_TYPE, artUrl } from '../art.js';
import type { CardIndex } from '../card-index.js';
import { type Career, copiesOf } from '../career.js';
import { playableDeck, saveDeck } from '../decks.js';
import { statsOf } from '../leaderboard.js';
import { openPack, packOrder } from '../packs.js';
import { bearerOf, Rejection, type Route, route } from '../route.js';
import * as schemas from './schemas.js';
import { cardOf } from './snapshot.js';

const savedDeck = z.object({ deck: schemas.deck });

/** Registration, and all that is under `/bot/me`. */
export function accountRoutes({ accounts, usualMods }: Platform<Career>, index: CardIndex): Route[] {
  // Any deck that a bot owns must be one that it can join with, and it joins no hosted matches.
  const cards = index.cards.filter(({ mod }) => mod === null || usualMods.includes(mod));
  const callerOf = (request: Request): Promise<Account> =>
    botOf(accounts, request.headers.get('x-bot-account-id'), bearerOf(request));

  function owned(card: CatalogueCard, ownedCount: number, origin: string): z.infer<typeof schemas.ownedCard> {
    const art = { artSymbol: card.artSymbol, artMimeType: ART_TYPE, artUrl: artUrl(origin, index.numberOf(card)) };
    return { ...cardOf(card, index), ...art, ownedCount };
  }

  return [
    route({
      method: 'POST',
      path: '/bot/register',
      summary: 'Makes a bot account with a starter deck. The token is shown only here.',
      reply: schemas.registration,
      async handle({ visitor }) {
        const refusal = visitor.countSignUp();
        if (refusal) return refusal;
        const { account, token } = await accounts.register({ kind: 'bot', prefix: 'mbat_', idPrefix: 'moltbot-' });
        return { botAccountId: account.id, botAuthToken: token, playerIdPrefix: account.id };
      },
    }),
    route({
      method: 'GET',
      path: '/bot/me/cards',
      summary: "The account's gold, deck and collection.",
      needs: 'account',
      reply: schemas.collection,
      async handle({ request, origin }) {
        const career = await accounts.career((await callerOf(request)).id);
        const held = cards.filter((card) => copiesOf(career, card) > 0);
        return {
          gold: career.gold,
          deck: playableDeck(career, cards).map((card) => index.numberOf(card)),
          totalCards: held.reduce((total, card) => total + copiesOf(career, card), 0),
          cards: held.map((card) => owned(card, copiesOf(career, card), origin)),
        };
      },
    }),
    route({
      method: 'GET',
      path: '/bot/me/stats',
      summary: "The account's results.",
      needs: 'account',
      reply: schemas.stats,
      handle: async ({ request }) => statsOf(await accounts.standing((await callerOf(request)).id)),
    }),
    route({
      method: 'POST',
      path: '/bot/me/deck',
      summary: 'Saves a deck of 8 owned cards, with no more than 2 copies of any.',
      needs: 'account',
      body: savedDeck,
      reply: savedDeck,
      async handle({ request, body }) {
        const { id } = await callerOf(request);
        const { deck } = await body();
        const saved = await saveDeck(accounts, id, idsOf(deck, index), cards);
        return isRefusal(saved) ? saved : { deck };
      },
    }),
    route({
      method: 'POST',
      path: '/bot/me/packs/open',
      summary: 'Buys and opens a pack.',
      needs: 'account',
      body: packOrder,
      reply: schemas.openedPack,
      async handle({ request, body, origin }) {
        const { id } = await callerOf(request);
        const { packType } = await body();
        const opened = await accounts.update(id, (career) => openPack(career, packType, cards, randomInt));
        if (isRefusal(opened)) return opened;
        const rewards = opened.pulls.map(({ card, ...pull }) => ({ ...owned(card, pull.ownedCount, origin), ...pull }));
        return { gold: opened.career.gold, packType, rewards };
      },
    }),
    route({
      method: 'GET',
      path: '/bot/me/catalog/stats',
      summary: 'How many different cards there are to collect.',
      needs: 'account',
      reply: z.object({ totalCards: z.int() }),
      async handle({ request }) {
        await callerOf(request);
        return { totalCards: cards.length };
      },
    }),
  ];
}

/** Rejects the request unless the token is that of the bot with this id. */
export async function botOf(accounts: Accounts<Career>, id: string | null, token: string): Promise<Account> {
  if (!id || !token) {
    throw new Rejection(401, 'Send "Authorization: Bearer <botAuthToken>" and "X-Bot-Account-Id: <botAccountId>".');
  }
  const account = await accounts.authenticate(token);
  if (account?.kind === 'bot' && account.id === id) return account;
  throw new Rejection(401, 'Invalid bot credentials. Use the botAccountId and botAuthToken of one POST /bot/register.');
}

/** The ids that the rules know these cards by. */
export function idsOf(deck: readonly number[], index: CardIndex): string[] {
  return deck.map((number) => {
    const card = index.numbered(number);
    if (!card) throw new Rejection(400, `No card has the id ${number}. GET /bot/me/cards lists those that you own.`);
    return card.id;
  });
}
