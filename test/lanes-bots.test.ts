import { execFile } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { Client } from 'colyseus.js';
import { sumBy } from 'es-toolkit';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { bearer, type LanesServer, pair, playCards, register, serveLanes } from './lanes-client.js';
import { describeWith, describeWithData } from './needs.js';
import { eventually } from './playing.js';
import { scratch } from './scratch.js';

const run = promisify(execFile);
const failure = (status: number, message: string) => ({
  status,
  body: expect.objectContaining({ error: { message: expect.stringContaining(message) } }),
});

const folder = mkdtempSync(join(tmpdir(), 'modloom-lanes-'));
let server: LanesServer;
beforeAll(async () => {
  server = await serveLanes(folder);
});
afterAll(async () => {
  await server?.stop();
  rmSync(folder, { recursive: true, force: true, maxRetries: 5 });
});

describe('an account', () => {
  it('starts with no gold and a deck of its eight cards, whose pictures are served', async () => {
    const bot = await register(server);
    const { gold, deck, totalCards, cards } = await bot.get('cards');
    expect([gold, totalCards, deck.toSorted()]).toEqual([0, 8, cards.map(({ id }) => id).sort()]);
    expect(await bot.get('stats')).toEqual({ wins: 0, losses: 0, draws: 0, gamesPlayed: 0 });
    const art = await fetch(cards[0].artUrl);
    expect(art.headers.get('content-type')).toBe(cards[0].artMimeType);
    expect(await art.text()).toContain(cards[0].artSymbol);
  });

  it('collects no card of a mod that only hosted matches have', async () => {
    const offered = (await server.call('GET', '/api/catalogue')).body.cards.filter(({ collectible }) => collectible);
    const { totalCards } = await (await register(server)).get('catalog/stats');
    expect(totalCards).toBe(offered.filter(({ mod }) => mod === null).length);
    expect(totalCards).toSatisfy((count) => count >= 40 && count < offered.length);
  });

  it('keeps a legal deck, and is told what is wrong with any other request', async () => {
    const bot = await register(server);
    const deck = (await bot.get('cards')).deck.toReversed();
    expect(await bot.post('deck', { deck })).toEqual({ status: 200, body: { deck } });
    for (const [path, body, message] of [
      ['deck', '{"deck":', 'must be a JSON object'],
      ['deck', {}, 'deck must be an array of card ids'],
      ['deck', { deck: deck.with(3, '7') }, 'deck.3 must be the integer id of a card'],
      ['deck', { deck: deck.slice(1) }, 'exactly 8'],
      ['deck', { deck: deck.with(0, 9999) }, 'No card has the id 9999'],
      ['deck', { deck: deck.with(0, deck[1]) }, 'and you own 1'],
      ['packs/open', { packType: 'toString' }, 'packType must be one of forge, elemental, legendary'],
      ['packs/open', { packType: 'forge' }, 'Not enough gold'],
    ]) {
      expect(await bot.post(path, body)).toEqual(failure(400, message));
    }
    expect(await bot.post('deck', ' '.repeat(70_000))).toEqual(failure(413, '65536 bytes'));
    expect(await bot.post('stats', {})).toEqual(failure(405, 'takes GET'));
    expect(await bot.post('decks', {})).toEqual(failure(404, '/openapi.json'));
    expect(await bot.askToJoin({ deck: deck.slice(1) })).toEqual(failure(400, 'exactly 8'));
    expect(await bot.askToJoin({ playerId: undefined })).toEqual(failure(400, 'playerId is required'));
    expect((await bot.get('cards')).deck).toEqual(deck);
  });

  it('cannot act or look as another', async () => {
    const { bots, sessions } = await pair(server);
    const [mine, theirs] = bots;
    const { botAccountId, playerId } = theirs;
    for (const headers of [{}, bearer(mine.botAuthToken), { ...mine.headers, 'X-Bot-Account-Id': botAccountId }]) {
      expect(await server.call('GET', '/bot/me/cards', headers)).toEqual(failure(401, 'botAuthToken'));
    }
    expect(await mine.askToJoin({ botAccountId, playerId })).toEqual(failure(401, 'Invalid bot credentials'));
    expect(await mine.askToJoin({ playerId })).toEqual(failure(400, 'playerIdPrefix'));
    const { stateUrl, eventsUrl, commandsUrl, leaveUrl } = sessions[1];
    for (const [method, url, body] of [
      ['GET', stateUrl],
      ['GET', eventsUrl],
      ['POST', commandsUrl, { type: 'surrender' }],
      ['DELETE', leaveUrl],
    ]) {
      expect(await sessions[0].call(method, url, body)).toEqual(failure(401, 'session token'));
    }
    expect((await sessions[1].state()).gameStatus).toBe('playing');

    const direct = new Client(server.url);
    direct.auth.token = mine.botAuthToken;
    await expect(direct.joinOrCreate('match', { type: 'quick' })).rejects.toThrow('bot API');
  });

  it('is limited in how many more its address may register', async () => {
    const proxied = () => server.call('POST', '/bot/register', { 'X-Forwarded-For': '192.0.2.7' });
    const answers = await Promise.all(Array.from({ length: 101 }, proxied));
    expect(answers.filter(({ status }) => status !== 200)).toEqual([failure(429, '100 new accounts an hour')]);
  });

  it("gives a person the page's routes, and a bot none of them", async () => {
    const { token } = (await server.call('POST', '/api/accounts', {}, { name: 'Tester' })).body;
    const { body: career } = await server.call('GET', '/api/career', bearer(token));
    expect(career).toMatchObject({ gold: 0, deckRules: { size: 8, copies: 2 }, packs: { length: 3 } });
    const deck = career.deck.toReversed();
    expect((await server.call('POST', '/api/career/deck', bearer(token), { deck })).body).toEqual({ ...career, deck });
    const order = { packType: 'forge' };
    expect(await server.call('POST', '/api/career/packs', bearer(token), order)).toEqual(failure(400, 'gold'));
    expect(await server.call('GET', '/api/career', (await register(server)).headers)).toEqual(failure(401, 'Sign in'));
  });
});

describe('a session', () => {
  it('has no state until its match starts, and ends when it leaves', async () => {
    const session = await (await register(server)).join();
    expect((await session.call('GET', session.stateUrl)).body).toEqual({ sessionId: session.sessionId, state: null });
    const error = { message: 'Game is not in progress' };
    expect((await session.send('play-card', { cardId: 1, locationIndex: 0 })).result).toMatchObject({ error });
    expect((await session.leave()).status).toBe(200);
    await session.closed;
    expect(session.events()).toEqual([
      { type: 'error', data: error },
      { type: 'leave', data: { reason: expect.any(String) } },
    ]);
    expect(await session.call('GET', session.stateUrl)).toEqual(failure(401, 'session is over'));
  });

  it('words each malformed command as the contract does', async () => {
    const [session] = (await pair(server)).sessions;
    const play = (payload) => ({ type: 'play-card', payload });
    const malformed = {
      'Command body must be a JSON object.': ['', '{"type"', '[]', 'null', '"end-turn"'],
      "Unsupported command 'dance'.": [{ type: 'dance' }],
      'play-card requires a valid locationIndex. Valid values are 0, 1, or 2.': [
        play(undefined),
        ...[3, -1, 0.5, null].map((locationIndex) => play({ cardId: 1, locationIndex })),
      ],
      'play-card requires either a handIndex or cardId. Prefer cardId because hand indices shift after each play.': [
        play({ locationIndex: 0 }),
        play({ locationIndex: 0, cardId: 'one' }),
      ],
    };
    for (const [message, bodies] of Object.entries(malformed)) {
      for (const body of bodies) {
        expect(await session.call('POST', session.commandsUrl, body)).toEqual({
          status: 400,
          body: { error: { message } },
        });
      }
    }
  });

  it('is told the time, is sent its state again on request, and forfeits by leaving', async () => {
    const [quitter, stayer] = (await pair(server)).sessions;
    const { timer } = await stayer.next('timer_update');
    expect(timer).toSatisfy((seconds) => seconds > 30 && seconds <= 60);
    const states = stayer.all('state').length;
    expect(await stayer.send('request-sync')).toEqual({ accepted: true, type: 'request-sync' });
    await eventually(() => expect(stayer.all('state').length).toBeGreaterThan(states));
    await quitter.leave();
    expect((await stayer.next('game_over')).winner).toBe(stayer.sessionId);
  });
});

describe('a match', () => {
  it('is played to its end by two bots, and pays the winner once', async () => {
    const { bots, sessions } = await pair(server);
    const [winner, loser] = sessions;
    expect(await winner.state()).toMatchObject({
      sessionId: winner.sessionId,
      maxRounds: 4,
      rewards: null,
      self: { name: expect.stringMatching(/^Agent \d+$/), controllerType: 'bot', handSize: 5, deckSize: 3 },
      opponent: { sessionId: loser.sessionId, handSize: 5 },
    });
    for (let round = 1; round <= 4; round++) {
      expect(await loser.state()).toMatchObject({ round, phase: 'playing', self: { maxEnergy: round } });
      await playCards(winner);
      for (const session of sessions)
        expect(await session.send('end-turn')).toEqual({ accepted: true, type: 'end-turn' });
    }

    const [won, lost] = [
      { outcome: 'win', gold: 100 },
      { outcome: 'loss', gold: 0 },
    ];
    const rewardsByPlayerId = { [bots[0].playerId]: won, [bots[1].playerId]: lost };
    for (const session of sessions) {
      expect(await session.next('game_over')).toEqual({ winner: winner.sessionId, rewardsByPlayerId });
      expect(session.events()[0].type).toBe('state');
      expect(session.all('round_start').map(({ round }) => round)).toEqual([1, 2, 3, 4]);
      expect(session.events().map(({ type }) => type)).toEqual(
        expect.arrayContaining(['game_start', 'draw_card', 'hand_update', 'card_revealed', 'location_updated']),
      );
      session.assertEventsFit();
    }
    expect(loser.all('card_burned')).toHaveLength(1);
    expect(await winner.state()).toMatchObject({ gameStatus: 'ended', rewards: won });
    expect((await loser.send('surrender')).result.error.message).toBe('Game is not in progress');
    await loser.leave();
    expect(await bots[0].get('stats')).toEqual({ wins: 1, losses: 0, draws: 0, gamesPlayed: 1 });
    expect((await server.call('GET', '/api/leaderboard')).body.entries).toContainEqual(
      expect.objectContaining({ userId: bots[1].botAccountId, controllerType: 'bot', losses: 1, gamesPlayed: 1 }),
    );

    const tries = await Promise.all([1, 2, 3, 4].map(() => bots[0].post('packs/open', { packType: 'forge' })));
    const opened = tries.flatMap(({ status, body }) => (status === 200 ? [body] : []));
    expect(opened).toMatchObject([{ packType: 'forge', rewards: { length: 5 } }]);
    expect(await bots[0].get('cards')).toMatchObject({
      gold: sumBy(opened[0].rewards, (card) => card.duplicateGoldAwarded),
      totalCards: 13 - opened[0].rewards.filter((card) => card.isDuplicate).length,
    });
  });

  it('is played by two copies of the example bot', async () => {
    const example = () => run(process.execPath, ['examples/bots/lanes-bot.js', server.url], { timeout: 30_000 });
    const results = (await Promise.all([example(), example()])).map(({ stdout }) => stdout.trim().split('\n').at(-1));
    expect(results.sort().join()).toMatch(
      /^Result: (loss, 0 gold,Result: win, 100|draw, 0 gold,Result: draw, 0) gold$/,
    );
  });
});

describeWith(['curl'], 'with curl', () => {
  const shell = (script: string, env = {}) =>
    run('sh', ['-c', script.replaceAll('http://127.0.0.1:2567', server.url)], {
      env: { ...process.env, no_proxy: '*', ...env },
    });

  /** The steps of a first round: register, join, look, listen, play, end the turn. The page's examples stand in them. */
  async function follow([registering, joining, looking, listening, playing, ending]: string[]) {
    const ask = async (script: string, env = {}) => JSON.parse((await shell(script, env)).stdout);
    const { botAccountId, botAuthToken } = await ask(registering);
    const session = await ask(joining.replaceAll('moltbot-abc123', botAccountId).replace('mbat_xxx', botAuthToken));
    const { sessionToken, stateUrl, eventsUrl, commandsUrl, leaveUrl } = session;
    const env = { SESSION_TOKEN: sessionToken, STATE_URL: stateUrl, EVENTS_URL: eventsUrl, COMMANDS_URL: commandsUrl };
    expect((await ask(looking, env)).state).toBeNull();
    const stream = shell(listening, env);
    let heard = '';
    stream.child.stdout.on('data', (text) => {
      heard += text;
    });
    const opponent = await (await register(server)).join();
    await eventually(() => expect(heard).toContain('event: round_start'));

    // A first hand may hold nothing that the first round's energy pays for.
    for (let round = 1; !heard.includes('event: card_revealed'); round++) {
      const [card] = (await ask(looking, env)).state.hand.sort((a, b) => a.cost - b.cost);
      const reply = await ask(playing.replace('12', card.id), env);
      expect(reply).toMatchObject({ accepted: card.cost <= round, payload: { cardId: card.id, locationIndex: 1 } });
      expect(await ask(ending, env)).toEqual({ accepted: true, type: 'end-turn' });
      await opponent.send('end-turn');
      await eventually(() => expect(heard).toMatch(new RegExp(`round_start\ndata: {"round":${round + 1}|game_over`)));
    }
    await server.call('DELETE', leaveUrl, bearer(sessionToken));
    expect((await stream).stdout).toMatch(/event: hand_update.*event: location_updated.*event: leave/s);
  }

  const commandsIn = (page: string, heading: string) => {
    const section = readFileSync(page, 'utf8').replaceAll('\r', '').split(heading)[1];
    return [...section.matchAll(/^curl (?:.*\\\n)*(?:.*'\{\n[^']*)?.*/gm)].map(([command]) => command);
  };

  it("follows the manual's flow", () => follow(commandsIn('docs/lanes-bots.md', '## A first round')));

  describeWithData('and the reference', (data) => {
    it('follows its flow as written', () =>
      follow(commandsIn(data('..', 'references', '018_abf042777ca792e6.txt'), '## Example Game Flow')));
  });
});

// The last test, since it takes the place of the others' server.
it('seats the built-in opponent when nobody comes, and ends a session that is idle', async () => {
  await server.stop();
  server = await serveLanes(folder, { mods: scratch(), limits: { wait: 0, idle: 1 } });
  const bot = await register(server);
  const session = await bot.join();
  expect((await session.next('state')).opponent.controllerType).toBe('built-in');
  await session.closed;
  expect(session.events().at(-1)).toEqual({ type: 'leave', data: { reason: expect.stringContaining('not used') } });
  expect(session.all('game_over')[0].rewardsByPlayerId).toEqual({ [bot.playerId]: { outcome: 'loss', gold: 0 } });
});
