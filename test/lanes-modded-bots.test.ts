import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { Client } from 'colyseus.js';
import { expect, it, onTestFinished, vi } from 'vitest';
import { newsReader } from '../src/online/news.js';
import { bearer, type LanesServer, pair, register, type Session, serveLanes } from './lanes-client.js';
import { eventually } from './playing.js';
import { scratch, writeFiles } from './scratch.js';

const modOf = (id: string, code: string) => ({
  [`mods/${id}/mod.json`]: { id, version: '1.0.0', game: 'lanes', multiplayer: true, main: 'index.ts' },
  [`mods/${id}/index.ts`]: code,
});

/** Everything that is a seat's own is marked with `seatN-`, and what is the server's with `server-`. */
const MARKED = modOf(
  'marked',
  `import { message } from 'modloom';
  const ask = message('ask', { payload: 'string', reply: 'string' });
  const note = message('note', { payload: 'string' });
  export default (mod) => {
    const { cards, elements, potions, bonuses } = mod.content;
    const element = elements.add('ink', { name: 'Ink', color: '#334455' });
    const card = (name) => cards.add(name, { name, element, cost: 1, power: 1, collectible: false });
    const decks = [0, 1].map((seat) => [...'abcdefgh'].map((letter) => card('seat' + seat + '-card-' + letter)));
    const brews = [0, 1].map((seat) => potions.add('seat' + seat + '-potion', { name: 'seat' + seat + '-potion', text: 'Fizzes.' }));
    bonuses.add('wager', { name: 'Wager', text: 'Does nothing.', initialPieces: 1, weight: 0, duration: 1,
      choices: ({ seat }) => [{ label: 'seat' + seat + '-choice', value: 'seat' + seat + '-choice' }] });
    const vault = mod.storage.run('vault', { default: '' });
    const diary = mod.storage.player('diary', { default: '' });
    const board = mod.storage.public('board', { default: '' });
    mod.on('matchCreated', (setup) => void setup.decks.splice(0, 2, ...decks.map((deck) => [...deck])));
    mod.on('matchStarted', () => brews.forEach((brew, seat) => mod.game.givePotion(brew, seat)));
    mod.on('roundStarted', () => {
      vault.value = 'server-storage';
      board.value = 'public-storage';
      mod.log.info('server-log');
      for (const seat of [0, 1]) {
        diary.of(seat).value = 'seat' + seat + '-storage';
        mod.messages.announce('seat' + seat + '-announcement', { to: seat });
        mod.messages.send(note, 'seat' + seat + '-message', { to: seat });
      }
    });
    mod.messages.on(ask, (_, { seat }) => 'seat' + seat + '-reply');
  };`,
);

const CLUMSY = modOf(
  'clumsy',
  `export default (mod) => mod.on('roundEnded', ({ round }) => {
    if (round === 3) throw new Error('server-error ' + JSON.stringify(mod.state));
  });`,
);

/** Every deck is of one free card, but for one that no round can pay for. Each shows a card of the other hand. */
const SWARM = modOf(
  'swarm',
  `export default (mod) => {
    const element = mod.content.elements.add('wing', { name: 'Wing', color: '#aabbcc' });
    const gnat = mod.content.cards.add('gnat', { name: 'Gnat <&>', element, cost: 0, power: 1, text: 'Peeks.',
      reveal: ({ seat }) => mod.game.peek(seat, 1) });
    const queen = mod.content.cards.add('queen', { name: 'Queen', element, cost: 9, power: 9 });
    mod.on('matchCreated', ({ decks }) => decks.forEach((deck) => deck.fill(gnat)));
    mod.on('matchStarted', () => [0, 1].forEach((seat) => mod.game.give(queen, seat)));
  };`,
);

const OPERATOR = 'a-token-for-the-operator';

async function serveMods(folder: string) {
  const server = await serveLanes(folder, { mods: join(folder, 'mods'), operatorToken: OPERATOR });
  onTestFinished(server.stop);
  return server;
}

/** A player, by whatever way they reach the server. */
interface Player {
  transcript(): string;
  /** How many states have been pushed to them. */
  updates(): number;
  /** The names of the cards in hand, once the round has come. */
  hand(round: number): Promise<string[]>;
  play(place: number): Promise<unknown>;
  /** Drinks the potion, plays the bonus card and sends the mod a message. */
  useMod(seat: number): Promise<unknown>;
  endTurn(): Promise<unknown>;
  /** Resolves once all that was sent before has arrived. */
  settle(): Promise<unknown>;
  token: string;
}

async function botAt(server: LanesServer): Promise<Player & { session: Session }> {
  const session = await (await register(server)).join();
  const send = async (type: string, payload?: object) => {
    expect(await session.send(type, payload)).toMatchObject({ accepted: true });
  };
  return {
    session,
    token: session.sessionToken,
    transcript: session.transcript,
    updates: () => session.all('state').length,
    hand: async (round) => (await session.next('state', (state) => state.round === round)).hand.map(({ name }) => name),
    play: (handIndex) => send('play-card', { handIndex, locationIndex: 0 }),
    async useMod(seat) {
      const { uid } = (await session.state()).potions.find(({ id }) => id.startsWith('marked:'));
      await send('use-potion', { uid });
      await send('take-back', { uid });
      await send('use-potion', { uid });
      await send('play-bonus', { id: 'marked:wager', choice: `seat${seat}-choice` });
      await send('mod-message', { mod: 'marked', name: 'ask', payload: 'hello' });
    },
    endTurn: () => send('end-turn'),
    async settle() {
      const errors = session.all('error').length;
      await session.state();
      await session.send('play-card', { cardId: -1, locationIndex: 0 });
      await eventually(() => expect(session.all('error')).toHaveLength(errors + 1));
    },
  };
}

/** A person's Colyseus client, whose frames are kept as they came off the socket. */
async function personAt(server: LanesServer): Promise<Player> {
  const { token } = (await server.call('POST', '/api/accounts', {}, { name: 'Tester' })).body;
  const client = new Client(server.url);
  client.auth.token = token;
  const seat = await server.call('POST', '/matchmake/joinOrCreate/match', bearer(token), { type: 'quick' });
  let heard = JSON.stringify(seat.body);
  const room = await client.consumeSeatReservation(seat.body);
  onTestFinished(() => room.connection.close());
  room.connection.transport.ws.addEventListener('message', ({ data }) => {
    heard += Buffer.from(data).toString('latin1');
  });
  const replies = [];
  const views = [];
  const read = newsReader();
  room.onMessage('*', (type, message) => {
    if (type === 'reply') replies[message.id] = message;
    const news = type === 'news' ? read(message) : undefined;
    if (news?.type === 'state') views.push(news.state.screen.view);
  });
  async function ask(request: object) {
    const id = replies.push(undefined) - 1;
    room.send('ask', { id, request });
    expect(await vi.waitUntil(() => replies[id], { timeout: 20_000, interval: 5 })).not.toHaveProperty(
      'refusal.message',
    );
  }
  const act = (name: string, args?: object) => ask({ type: 'action', name, args });
  return {
    token,
    transcript: () => heard,
    updates: () => views.length,
    hand: (round) => eventually(() => views.find((view) => view.round === round).hand.map(({ name }) => name)),
    play: (index) => act('play', { index, lane: 0 }),
    async useMod(seat) {
      await act('drink', { uid: views.at(-1).potions.find(({ id }) => id.startsWith('marked:')).uid });
      await act('playBonus', { id: 'marked:wager', choice: `seat${seat}-choice` });
      await ask({ type: 'message', mod: 'marked', name: 'ask', payload: 'hello' });
    },
    endTurn: () => act('endTurn'),
    async settle() {
      for (const path of ['me', 'career', 'open-matches']) {
        const { body } = await server.call('GET', `/api/${path}`, bearer(token));
        heard += JSON.stringify(body);
      }
      const id = replies.push(undefined) - 1;
      room.send('ask', { id, request: { type: 'action', name: 'takeBack', args: { uid: 9999 } } });
      await vi.waitUntil(() => replies[id], { timeout: 20_000, interval: 5 });
    },
  };
}

it("sends neither player any of the other's secrets, in whole modded matches", async () => {
  const folder = scratch({ ...MARKED, ...CLUMSY });
  // The other samples would deal a marked potion to the wrong seat, or keep a card from being revealed.
  for (const mod of ['banners', 'buried-treasure', 'runes']) {
    cpSync(join('games/lanes/mods', mod), join(folder, 'mods', mod), { recursive: true });
  }
  const server = await serveMods(folder);

  for (const order of [
    [botAt, personAt],
    [personAt, botAt],
  ]) {
    const players = [await order[0](server), await order[1](server)];
    const { session } = players.find((player) => 'session' in player);
    const { roomId } = await session.next('state');
    const marksIn = (player: Player, owner: string) =>
      new Set(
        player
          .transcript()
          .match(new RegExp(`${owner}-(card-.|potion|choice|storage|announcement|message|reply|log|error)`, 'g')),
      );
    /** By seat, what the rules have turned face up. */
    const shown = [new Set<string>(), new Set<string>()];
    async function assertSecretsKept() {
      for (const [seat, player] of players.entries()) {
        await player.settle();
        expect(marksIn(player, `seat${1 - seat}`)).toEqual(shown[1 - seat]);
        expect(marksIn(player, 'server')).toEqual(new Set());
      }
    }

    for (let round = 1; round <= 4; round++) {
      const planned = [];
      for (const [seat, player] of players.entries()) {
        const hand = await player.hand(round);
        const place = hand.findIndex((name) => name.startsWith(`seat${seat}-`));
        const other = players[1 - seat];
        await other.settle();
        const updates = other.updates();
        await player.play(place);
        if (round === 2) await player.useMod(seat);
        await other.settle();
        expect(other.updates(), 'a hidden play has stirred the other player').toBe(updates);
        planned.push([hand[place], ...(round === 2 ? [`seat${seat}-potion`, `seat${seat}-choice`] : [])]);
      }
      await players[round % 2].endTurn();
      await assertSecretsKept();
      expect((await server.call('GET', `/api/replays/${roomId}`, bearer(OPERATOR))).status).toBe(404);
      await players[1 - (round % 2)].endTurn();
      for (const [seat, marks] of planned.entries()) for (const mark of marks) shown[seat].add(mark);
    }
    await session.next('game_over');
    await assertSecretsKept();
    const person = players.find((player) => !('session' in player));
    expect((await server.call('GET', `/api/replays/${roomId}`, bearer(person.token))).status).toBe(403);

    const replay = JSON.stringify((await server.call('GET', `/api/replays/${roomId}`, bearer(OPERATOR))).body);
    const [, seed] = /"seed":"(\w{32})"/.exec(replay);
    for (const [seat, player] of players.entries()) {
      for (const secret of [seed, players[1 - seat].token]) expect(player.transcript()).not.toContain(secret);
      // The same search does find all that is the player's own, and the fault of the mod that threw.
      expect(marksIn(player, `seat${seat}`).size).toBeGreaterThanOrEqual(7 + 6);
      expect(player.transcript()).toMatch(/public-storage.*clumsy/s);
    }
    // A number would give a card away as well as its name.
    const numbers = new Set([...session.transcript().matchAll(/\b1\d{4}\b/g)].map(([number]) => number));
    const named = new Set([...session.transcript().matchAll(/"id":(1\d{4}),"name"/g)].map(([, number]) => number));
    expect(numbers).toEqual(named);
    session.assertEventsFit();
  }
});

it("answers plays of a mod's cards, whose ids last while mods come and go", async () => {
  const folder = scratch(SWARM);
  const server = await serveMods(folder);
  const { bots, sessions } = await pair(server);
  const [session, other] = sessions;
  const { cards } = (await server.call('GET', '/api/catalogue')).body;
  expect(await bots[0].get('catalog/stats')).toEqual({ totalCards: cards.filter((card) => card.collectible).length });
  const [queen, gnat] = (await session.state()).hand;
  expect([gnat.id, queen.id]).toEqual([10_000, 10_001]);
  expect(await (await fetch(`${server.url}/bot/cards/10000/art.svg`)).text()).toContain('Gnat &lt;&amp;&gt;');

  const payload = { cardId: gnat.id, locationIndex: 1 };
  const hand = [queen, gnat, gnat, gnat, gnat];
  expect(await session.send('play-card', { ...payload, ignored: true })).toEqual({
    accepted: true,
    type: 'play-card',
    payload,
    result: {
      status: 'applied',
      playedCardId: gnat.id,
      consumedHandIndex: 1,
      handCardIds: hand.map(({ id }) => id),
      hand,
    },
  });
  expect((await session.send('play-card', { ...payload, handIndex: 3 })).result.consumedHandIndex).toBe(3);
  expect((await session.send('play-card', { handIndex: 2, locationIndex: 1 })).result.playedCardId).toBe(gnat.id);
  await session.send('play-card', payload);

  async function assertRejected(payload: object, message: string, named = {}) {
    const result = { status: 'rejected', ...named, error: { message } };
    expect(await session.send('play-card', payload)).toEqual({ accepted: false, type: 'play-card', payload, result });
    await session.next('error', (error) => error.message === message);
  }
  const [asGnat, asQueen] = [
    { playedCardId: gnat.id, consumedHandIndex: 1 },
    { playedCardId: queen.id, consumedHandIndex: 0 },
  ];
  await assertRejected(payload, 'Location is full for this player', asGnat);
  await assertRejected({ cardId: queen.id, locationIndex: 0 }, 'Not enough energy', asQueen);
  await assertRejected({ cardId: 12, locationIndex: 0 }, 'Requested card is no longer in hand', { playedCardId: 12 });
  for (const handIndex of [-1, 2]) await assertRejected({ handIndex, locationIndex: 0 }, 'Invalid hand index');
  await session.send('end-turn');
  await assertRejected(payload, 'Already submitted this round', asGnat);
  await other.send('end-turn');

  expect((await session.next('peek_hand')).cards).toHaveLength(1);
  expect(await other.next('ability_triggered')).toMatchObject({ ownerId: session.sessionId, ...payload });
  expect((await other.state()).locations[1]).toMatchObject({ selfPower: 0, opponentPower: 4, cards: { length: 4 } });
  expect(other.all('peek_hand')).toEqual([]);
  session.assertEventsFit();
  await other.send('surrender');

  await server.stop();
  writeFiles(
    folder,
    modOf(
      'ants',
      `export default (mod) => {
    const element = mod.content.elements.add('soil', { name: 'Soil', color: '#664422' });
    mod.content.cards.add('ant', { name: 'Ant', element, cost: 1, power: 1 });
  };`,
    ),
  );
  const restarted = await serveMods(folder);
  const pictures = [10_000, 10_001, 10_002].map(async (id) =>
    (await fetch(`${restarted.url}/bot/cards/${id}/art.svg`)).text(),
  );
  expect((await Promise.all(pictures)).join()).toMatch(/<title>Gnat.*<title>Queen.*<title>Ant/s);
});
