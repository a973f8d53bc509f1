import { range, sumBy } from 'es-toolkit';
import { afterAll, afterEach, beforeAll, describe, expect, test, vi } from 'vitest';
import type { z } from 'zod';
import type * as wire from '../games/lanes/host/bot-api/schemas.js';
import { Fleet } from './fleet.js';
import { describeWith } from './needs.js';
import { describeWithPostgres, startRedis } from './services.js';

type Snapshot = z.infer<typeof wire.snapshot>;
type Collection = z.infer<typeof wire.collection>;
type OpenedPack = z.infer<typeof wire.openedPack>;

const WINNINGS = 100;
const PACK_PRICE = 100;
const PATIENCE = { timeout: 30_000, interval: 10 };
/** Long enough that the built-in opponent never takes a seat that was meant for the second bot. */
const GAME = ['lanes', '--wait', '600'];

/** Its tests run in order: the later ones kill servers, and start only one again. */
function suite(size: number, open: () => Promise<Fleet>, stopRedis?: () => Promise<void>) {
  let fleet: Fleet;
  beforeAll(async () => {
    fleet = await open();
    await fleet.start(size);
  });
  afterEach(() => expect(fleet.said).not.toContain('has met an error'));
  afterAll(() => fleet?.close());

  async function call(url: string, headers = {}, body?: object, method = body ? 'POST' : 'GET') {
    const response = await fleet.fetch(url, { method, headers, body: body && JSON.stringify(body) });
    const text = await response.text();
    if (!response.ok) throw new Error(`${response.status} for ${url}: ${text}`);
    return JSON.parse(text);
  }

  async function register() {
    const account = await call('/bot/register', {}, {});
    const headers = { authorization: `Bearer ${account.botAuthToken}`, 'x-bot-account-id': account.botAccountId };
    return {
      cards: (): Promise<Collection> => call('/bot/me/cards', headers),
      stats: () => call('/bot/me/stats', headers),
      saveDeck: (deck: number[]) => call('/bot/me/deck', headers, { deck }),
      openPack: (): Promise<OpenedPack> => call('/bot/me/packs/open', headers, { packType: 'forge' }),
      join: async () => seatOf(await call('/bot/join', {}, { ...account, playerId: `${account.playerIdPrefix}-1` })),
    };
  }
  type Bot = Awaited<ReturnType<typeof register>>;

  function seatOf(session: z.infer<typeof wire.session>) {
    const headers = { authorization: `Bearer ${session.sessionToken}` };
    return {
      id: session.sessionId,
      /** Without its timer, which starts over when a match is resumed. */
      async state(): Promise<Snapshot> {
        const { state } = await call(session.stateUrl, headers);
        return state && { ...state, timer: 0 };
      },
      send: (type: string, payload?: object) => call(session.commandsUrl, headers, { type, payload }),
      leave: () => call(session.leaveUrl, headers, undefined, 'DELETE'),
      events: (server: Fleet['ready'][number]) => fleet.fetch(session.eventsUrl, { headers }, server),
    };
  }
  type Seat = ReturnType<typeof seatOf>;

  async function match(bots: Bot[]) {
    const seats = await Promise.all(bots.map((bot) => bot.join()));
    for (const seat of seats) await vi.waitFor(async () => expect(await seat.state()).not.toBeNull(), PATIENCE);
    return seats;
  }

  async function playTurn(seat: Seat) {
    const { hand, self, round } = await seat.state();
    const card = hand.find(({ cost }) => cost <= self.energy);
    if (card) await seat.send('play-card', { cardId: card.id, locationIndex: round % 3 });
    expect(await seat.send('end-turn')).toMatchObject({ accepted: true });
  }

  const twoBots = () => Promise.all([register(), register()]);
  const statesOf = (seats: Seat[]) => Promise.all(seats.map((seat) => seat.state()));
  const recordOf = async (bot: Bot) => ({ gold: (await bot.cards()).gold, ...(await bot.stats()) });

  test('parallel pack openings cannot spend gold twice', async () => {
    const [buyer, loser] = await twoBots();
    for (const _ of range(3)) await (await match([buyer, loser]))[1].send('surrender');
    const before = await buyer.cards();
    expect(before.gold).toBe(3 * WINNINGS);

    const answers = await Promise.allSettled(range(20).map(() => buyer.openPack()));
    const packs = answers.flatMap((answer) => (answer.status === 'fulfilled' ? [answer.value] : []));
    for (const answer of answers)
      if (answer.status === 'rejected') expect(answer.reason.message).toMatch('Not enough gold');
    const pulls = packs.flatMap(({ rewards }) => rewards);
    const after = await buyer.cards();
    const refunds = sumBy(pulls, (pull) => pull.duplicateGoldAwarded);
    expect(packs).toHaveLength(Math.floor((before.gold + refunds) / PACK_PRICE));
    expect(after.gold).toBe(before.gold + refunds - packs.length * PACK_PRICE);
    expect(after.totalCards).toBe(before.totalCards + pulls.filter((pull) => !pull.isDuplicate).length);
  });

  test('a match pays once, though both players give it up in every way at once', async () => {
    const bots = await twoBots();
    const seats = await match(bots);
    const surrenders = seats.flatMap((seat) => range(4).map(() => seat.send('surrender')));
    await Promise.allSettled([...surrenders, ...seats.map((seat) => seat.leave())]);
    expect((await Promise.all(bots.map(recordOf))).sort((a, b) => b.gold - a.gold)).toEqual([
      { gold: WINNINGS, wins: 1, losses: 0, draws: 0, gamesPlayed: 1 },
      { gold: 0, wins: 0, losses: 1, draws: 0, gamesPlayed: 1 },
    ]);
  });

  /** Plays a match up to its last move. What it gives checks that all stands as it stood, and plays that move. */
  async function nearlyFinished() {
    const bots = await twoBots();
    const seats = await match(bots);
    for (const _ of range(3)) await Promise.all(seats.map(playTurn));
    await playTurn(seats[0]);
    const before = await statesOf(seats);
    expect(before[0]).toMatchObject({ round: 4, self: { submitted: true }, opponent: { submitted: false } });
    async function finish() {
      expect(await statesOf(seats)).toEqual(before);
      await playTurn(seats[1]);
      for (const [seat, { gameStatus, winner, rewards }] of (await statesOf(seats)).entries()) {
        const won = winner === seats[seat].id;
        expect({ gameStatus, gold: rewards?.gold }).toEqual({ gameStatus: 'ended', gold: won ? WINNINGS : 0 });
        expect(await recordOf(bots[seat])).toMatchObject({ gold: rewards?.gold, wins: Number(won), gamesPlayed: 1 });
      }
    }
    return { seats, finish };
  }

  if (size > 1) {
    test('the other server takes a match over when its own is killed', async () => {
      const { seats, finish } = await nearlyFinished();
      const owner = await fleet.busiest();
      const stream = await seats[0].events(fleet.ready.find((server) => server !== owner));
      await fleet.kill([owner]);
      await finish();
      await seats[0].leave();
      expect((await stream.text()).match(/^event: game_over$/gm)).toHaveLength(1);
    });
  }

  test('all that was acknowledged is there, and matches go on, after every server is killed in the midst', async () => {
    const [winner, loser] = await twoBots();
    const matches: Seat[][] = [];
    for (const _ of range(8)) matches.push(await match([winner, loser]));
    await matches[0][1].send('surrender');
    await winner.openPack();
    const { cards, gold } = await winner.cards();
    const deck = cards.slice(-8).map(({ id }) => id);
    await winner.saveDeck(deck);
    const { finish } = await nearlyFinished();

    const registered: Bot[] = [];
    const registering = range(4).map(async () => {
      for (;;) registered.push(await register());
    });
    const stopped = Promise.allSettled(registering);
    await vi.waitFor(() => expect(registered.length).toBeGreaterThan(8), PATIENCE);
    const surrenders = matches.slice(1).map(([, seat]) => seat.send('surrender'));
    await Promise.any(surrenders);
    await fleet.kill();
    const answers = await Promise.allSettled(surrenders);
    await stopped;
    await fleet.start();

    await finish();
    for (const bot of registered) expect((await bot.cards()).deck).toHaveLength(8);
    for (const [index, [first, second]] of matches.slice(1).entries()) {
      if (answers[index].status === 'fulfilled') expect(await first.state()).toMatchObject({ gameStatus: 'ended' });
      await second.send('surrender');
      expect(await first.state()).toMatchObject({ winner: first.id, rewards: { gold: WINNINGS } });
    }
    expect(await winner.cards()).toMatchObject({ deck, gold: gold + 7 * WINNINGS });
    expect((await winner.cards()).cards.map(({ id }) => id)).toEqual(cards.map(({ id }) => id));
    expect([await winner.stats(), await recordOf(loser)]).toMatchObject([
      { wins: 8, gamesPlayed: 8 },
      { gold: 0, losses: 8, gamesPlayed: 8 },
    ]);
  });

  if (stopRedis) {
    test('while Redis is down, whoever asks for a seat is told so, and a match in hand goes on', async () => {
      const bots = await twoBots();
      const seats = await match(bots);
      const { token } = await call('/api/accounts', {}, { name: 'Ann' });
      await stopRedis();
      const answers = await Promise.allSettled([
        bots[0].join(),
        call('/matchmake/joinOrCreate/match', { authorization: `Bearer ${token}` }, { type: 'quick' }),
        call('/api/health'),
      ]);
      expect(answers.map(({ reason }) => reason?.message)).toEqual([
        expect.stringMatching(/^503 .*cannot seat anyone just now/),
        expect.stringMatching(/^503 .*cannot seat anyone just now/),
        expect.stringMatching(/^503 .*Redis cannot be reached/),
      ]);
      await playTurn(seats[0]);
    });
  }
}

describe('one server on SQLite', () => suite(1, async () => new Fleet(GAME)));

describeWithPostgres('on PostgreSQL', (newDatabase) => {
  describeWith(['redis-server'], 'and Redis, two servers', (program) => {
    let stopRedis = async () => {};
    afterAll(() => stopRedis());
    async function open() {
      const redis = await startRedis(program, (stop) => (stopRedis = stop));
      return new Fleet([...GAME, '--database', await newDatabase(), '--redis', redis.url]);
    }
    suite(2, open, () => stopRedis());
  });
});
