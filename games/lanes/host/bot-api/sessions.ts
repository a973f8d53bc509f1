import { isRefusal } from 'modloom';
import type { Platform, Ticket } from 'modloom/online';
import * as z from 'zod';
import type { CardIndex } from '../card-index.js';
import type { Career } from '../career.js';
import { MAX_PLAYER_ID } from '../decks.js';
import { bearerOf, type Call, objectIn, Rejection, type Route, route } from '../route.js';
import { botOf, idsOf } from './accounts.js';
import { commandBody, obey } from './commands.js';
import * as schemas from './schemas.js';
import { Perspective } from './snapshot.js';
import { eventStream } from './stream.js';

const SESSION = '/bot/sessions/{sessionId}';

const required = z.string('is required, and must be a string').min(1, 'must not be empty');

const joining = z.object({
  playerId: required.max(MAX_PLAYER_ID, `must be at most ${MAX_PLAYER_ID} characters long`),
  botAccountId: required,
  botAuthToken: required,
  deck: schemas.deck.nullish(),
});

/** Joining a match, and playing it. A session is a ticket of the platform, so any process can serve it. */
export function sessionRoutes({ accounts, seats }: Platform<Career>, index: CardIndex): Route[] {
  async function ticketOf({ request, parameter }: Call<unknown>): Promise<Ticket> {
    const token = bearerOf(request);
    if (!token) throw new Rejection(401, 'Send "Authorization: Bearer <sessionToken>".');
    const ticket = await seats.open(parameter, token);
    if (!ticket)
      throw new Rejection(401, 'The session token is wrong, or the session is over. POST /bot/join starts another.');
    return ticket;
  }

  return [
    route({
      method: 'POST',
      path: '/bot/join',
      summary: 'Looks for a match. The session expires after 5 minutes without a request.',
      body: joining,
      reply: schemas.session,
      async handle({ body, origin }) {
        const { playerId, botAccountId, botAuthToken, deck } = await body();
        const account = await botOf(accounts, botAccountId, botAuthToken);
        if (!playerId.startsWith(account.id)) {
          throw new Rejection(400, `playerId must start with the registered playerIdPrefix, "${account.id}".`);
        }
        const loadout = { playerId, ...(deck && { deck: idsOf(deck, index) }) };
        const joined = await seats.join(account, { loadout, tokenPrefix: 'mbst_' });
        if (isRefusal(joined)) return joined;
        const url = origin + SESSION.replace('{sessionId}', joined.id);
        return {
          sessionId: joined.id,
          sessionToken: joined.token,
          stateUrl: `${url}/state`,
          eventsUrl: `${url}/events`,
          commandsUrl: `${url}/commands`,
          leaveUrl: url,
        };
      },
    }),
    route({
      method: 'GET',
      path: `${SESSION}/state`,
      summary: 'The stateUrl: the match as this player sees it, or null until it starts.',
      needs: 'session',
      reply: z.object({ sessionId: z.string(), state: schemas.snapshot.nullable() }),
      async handle(call) {
        const seen = await Perspective.through(await ticketOf(call), index);
        return { sessionId: call.parameter, state: seen?.snapshot() ?? null };
      },
    }),
    route({
      method: 'GET',
      path: `${SESSION}/events`,
      summary: 'The eventsUrl: server-sent events, with a heartbeat comment every 15 seconds.',
      needs: 'session',
      reply: 'text/event-stream',
      handle: async (call) => eventStream(await ticketOf(call), index),
    }),
    route({
      method: 'POST',
      path: `${SESSION}/commands`,
      summary: 'The commandsUrl: plays a move.',
      needs: 'session',
      body: commandBody,
      reply: schemas.commandReply,
      handle: async (call) => obey(await ticketOf(call), await objectIn(call.request), index),
    }),
    route({
      method: 'DELETE',
      path: SESSION,
      summary: 'The leaveUrl: ends the session, and gives up its match if that is still on.',
      needs: 'session',
      reply: z.object({ sessionId: z.string(), left: z.literal(true) }),
      async handle(call) {
        await (await ticketOf(call)).leave();
        return { sessionId: call.parameter, left: true as const };
      },
    }),
  ];
}
