import { createHash, timingSafeEqual } from 'node:crypto';
import { type Context, Hono } from 'hono';
import { clientHalfOf } from '../kernel/bundle.js';
import type { Json } from '../kernel/data.js';
import { isRefusal, type Refusal, refuse } from '../kernel/declarations.js';
import type { StoredMatch } from './data/matches.js';
import { refusalResponse } from './gate.js';
import type { Matchmaker, MatchmakerOptions } from './matchmaker.js';
import type { Account, Visitor } from './platform.js';
import { read, replayQuery, signUp, wish } from './requests.js';
import type { Reservation, Rooms } from './rooms.js';
import { type Me, type Offer, type PastMatch, ROOM, ROUTES } from './wire.js';

export interface ApiOptions extends MatchmakerOptions {
  matchmaker: Matchmaker;
  rooms: Rooms;
  listing: Offer;
  operatorToken: string | undefined;
  shareServerCode: boolean;
}

type Env = { Bindings: Visitor };

const SIGNED_OUT = refuse('Send the token of your account as "Authorization: Bearer TOKEN".', 'signed-out');
const SEALED = refuse(
  "That replay holds the server code of this server's mods, so only its operator may fetch it.",
  'forbidden',
);

/** The routes of `wire.ts`, and the one at which colyseus.js asks for a seat. */
export function apiFor(options: ApiOptions): Hono<Env> {
  const { database, accounts, archive, arena, limits, matchmaker, matches, rooms, listing, operatorToken } = options;
  const app = new Hono<Env>();
  const route = (method: 'GET' | 'POST', path: string, answer: (c: Context<Env>) => Promise<object>): void => {
    app.on(method, path, async (c) => {
      const value = await answer(c);
      return isRefusal(value) ? refusalResponse(value) : c.json(value, 200, { 'Cache-Control': 'no-store' });
    });
  };

  async function accountOf(c: Context): Promise<Account | Refusal> {
    const token = bearerOf(c);
    return (token && (await accounts.authenticate(token))) || SIGNED_OUT;
  }

  function isOperator(c: Context): boolean {
    return Boolean(operatorToken) && timingSafeEqual(digestOf(bearerOf(c) ?? ''), digestOf(operatorToken ?? ''));
  }

  const isSealed = ({ spec }: StoredMatch): boolean => spec.sealed === true && !options.shareServerCode;

  async function reserve(c: Context): Promise<Reservation | Refusal> {
    const account = await accountOf(c);
    if (isRefusal(account)) return account;
    if (account.kind === 'bot')
      return refuse("Bots play through the game's bot API, not this matchmaker.", 'forbidden');
    if (c.req.path !== `/matchmake/joinOrCreate/${ROOM}`) {
      return refuse(`The only way to a seat is joinOrCreate("${ROOM}", wish).`, 'forbidden');
    }
    const wanted = read(wish, await bodyOf(c));
    const booking = isRefusal(wanted) ? wanted : await matchmaker.book(account, wanted);
    return isRefusal(booking) ? booking : rooms.reserve(booking);
  }

  app.all('/matchmake/*', async (c) => {
    if (c.req.method !== 'POST') return refusalResponse(refuse('Rooms are not listed.', 'not-found'), c.req.raw);
    const seat = await reserve(c);
    return isRefusal(seat) ? refusalResponse(seat, c.req.raw) : c.json(seat);
  });

  route('POST', ROUTES.accounts, async (c) => {
    const given = read(signUp, await bodyOf(c));
    if (isRefusal(given)) return given;
    return c.env.countSignUp() ?? accounts.register({ kind: 'human', name: given.name });
  });

  route('GET', ROUTES.me, async (c): Promise<Me | Refusal> => {
    const account = await accountOf(c);
    if (isRefusal(account)) return account;
    const [standing, ticket] = await Promise.all([accounts.standing(account.id), matchmaker.ticketOf(account)]);
    return { account, standing, seated: ticket !== undefined };
  });

  route('GET', ROUTES.offer, async () => listing);
  route('GET', ROUTES.openMatches, () => matchmaker.openMatches());

  route('GET', ROUTES.replays, async (c) => {
    const query = read(replayQuery, c.req.query());
    if (isRefusal(query)) return query;
    const finished = await database.matches.list({ ...query, status: 'finished' });
    return finished.map((match): PastMatch => ({ ...summaryOf(match), sealed: isSealed(match) }));
  });

  route('GET', `${ROUTES.replays}/:id`, async (c) => {
    const match = await database.matches.get(c.req.param('id') ?? '');
    // A running match is as unknown as one that never was, to the operator too.
    if (match?.status !== 'finished') return refuse('There is no finished match with that id.', 'not-found');
    if (isOperator(c)) return archive.replayOf(match);
    const asker = await accountOf(c);
    if (isRefusal(asker)) return asker;
    if (!match.sitters.some(({ account }) => account === asker.id)) {
      return refuse("A replay shows every hand, so only the match's own players may fetch it.", 'forbidden');
    }
    return isSealed(match) ? SEALED : archive.replayOf(match);
  });

  route('GET', `${ROUTES.mods}/:hash`, async (c) => {
    const bundle = await archive.bundle(c.req.param('hash') ?? '');
    return (bundle && clientHalfOf(bundle)) ?? refuse('No mod with that hash has a client half.', 'not-found');
  });

  route('GET', ROUTES.health, () =>
    database.matches.get('').then(
      async () =>
        (await options.switchboard.isUp()) ? { ok: true } : refuse('Redis cannot be reached.', 'unavailable'),
      () => refuse('The database cannot be reached.', 'unavailable'),
    ),
  );

  route('GET', ROUTES.operator, async (c) => {
    if (!operatorToken) return refuse('Start the server with --operator-token to open this route.', 'forbidden');
    if (!isOperator(c)) return refuse('Send the token of the operator as "Authorization: Bearer TOKEN".', 'signed-out');
    return { matches: matches.size, limits: { ...limits, ...arena.limits }, mods: await arena.timings() };
  });

  app.notFound((c) => refusalResponse(refuse(`There is no route for this ${c.req.method}.`, 'not-found')));
  app.onError((error) => {
    throw error;
  });
  return app;
}

function summaryOf({
  id,
  sitters,
  result = { winners: [] },
  spec,
  endedAt = 0,
}: StoredMatch): Omit<PastMatch, 'sealed'> {
  return {
    id,
    players: sitters.map(({ player: { name, controller } }) => ({ name, controller })),
    result,
    mods: spec.mods.filter((mod) => mod.id !== 'base').map(({ hash: _, ...mod }) => mod),
    ended: endedAt,
  };
}

function bearerOf(c: Context): string | undefined {
  return /^Bearer +(.+)$/i.exec(c.req.header('Authorization') ?? '')?.[1];
}

function bodyOf(c: Context): Promise<Json | undefined> {
  return c.req.json<Json>().catch(() => undefined);
}

function digestOf(token: string): Buffer {
  return createHash('sha256').update(token).digest();
}
