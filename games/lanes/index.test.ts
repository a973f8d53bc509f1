import { describe, expect, test } from 'vitest';
import { bareMatch, hold, newMatch, play, reveal, score } from './test-match.js';

const DECK = ['cinder-pup', 'ferry-otter', 'kiln-boar', 'harbour-walrus'].flatMap((id) => [id, id]);
const types = (cues) => cues.map(({ type }) => type);
const revealed = (cues) => cues.filter(({ type }) => type === 'revealed').map(({ card }) => card.id);

describe('a round', () => {
  test('five cards are dealt, each later round draws one, and energy is the round', async () => {
    const match = await newMatch();
    expect(match.view().self).toMatchObject({ handSize: 5, deckSize: 3, energy: 1, maxEnergy: 1 });
    expect(match.as(0).screen().turn).toEqual({ number: 1, seconds: 60, waiting: [0, 1] });
    reveal(match);
    expect(match.view().self).toMatchObject({ handSize: 6, deckSize: 2, energy: 2 });
  });

  test('an eighth card burns, and only its owner sees which', async () => {
    const match = await newMatch();
    reveal(match);
    reveal(match);
    const burned = reveal(match).filter(({ type }) => type === 'burned');
    expect(burned).toMatchObject([{ seat: 0 }]);
    expect(match.view().self).toMatchObject({ handSize: 7, deckSize: 0 });
  });

  test("all of the first player's cards are revealed, in the order played, before the other's", async () => {
    const match = await bareMatch();
    match.state.revealFirst = 1;
    play(match, 0, 'cinder-pup', 0);
    play(match, 1, 'kiln-boar', 2);
    play(match, 1, 'ferry-otter', 0);
    const cues = reveal(match);
    expect(revealed(cues)).toEqual(['kiln-boar', 'ferry-otter', 'cinder-pup']);
    expect(types(cues).join(' ')).toBe(`${'revealed laneChanged '.repeat(3)}roundStarted drew`);
  });

  test('whoever is ahead reveals first, and in a tie it changes hands', async () => {
    const match = await bareMatch();
    reveal(match);
    expect(match.view().revealFirst).toBe(1);
    play(match, 1, 'cinder-pup', 0);
    reveal(match);
    expect(match.view().revealFirst).toBe(1);
  });

  test('a pending play can be taken back, with its energy, until the turn is ended', async () => {
    const match = await bareMatch();
    const { uid } = hold(match, 0, 'cinder-pup');
    const before = match.view();
    match.act('play', { index: 0, lane: 1 });
    expect(match.view()).toMatchObject({ hand: [], self: { energy: 0 }, pending: [{ uid, lane: 1 }] });
    match.act('takeBack', { uid });
    expect(match.view()).toEqual(before);
    match.act('play', { card: 'cinder-pup', lane: 1 });
    match.act('endTurn');
    expect(match.attempt('takeBack', { uid }).message).toBe('Already submitted this round');
  });

  test('when time is up, pending plays are made', async () => {
    const match = await bareMatch();
    play(match, 1, 'cinder-pup', 2);
    match.timeUp();
    expect([match.view().round, score(match)]).toEqual([2, '0-0 0-0 0-2']);
  });
});

test('plays are refused in the words of the bot API', async () => {
  const match = await bareMatch();
  const refusal = (args) => match.attempt('play', { lane: 0, ...args })?.message;
  hold(match, 0, 'kiln-boar');
  const theirs = hold(match, 1, 'cinder-pup');
  expect(refusal({ card: 'kiln-boar' })).toBe('Not enough energy');
  expect(refusal({ card: 'cinder-pup' })).toBe('Requested card is no longer in hand');
  expect(refusal({ uid: theirs.uid })).toBe('Requested card is no longer in hand');
  for (const index of [1, -1, 0.5]) expect(refusal({ index })).toBe('Invalid hand index');
  for (let placed = 0; placed < 3; placed++) match.api.summon('seedling', 0, 0);
  play(match, 0, 'cinder-pup', 0);
  match.state.players[0].energy = 9;
  expect(refusal({ card: 'kiln-boar' })).toBe('Location is full for this player');
  match.act('endTurn');
  expect(refusal({ index: 0 })).toBe('Already submitted this round');
  match.as(1).concede();
  expect(refusal({ index: 0 })).toBe('Game is not in progress');
});

test.each([
  [DECK.slice(1), 'A deck has exactly 8 cards, and this one has 7.'],
  [[...DECK.slice(0, 7), 'cinder-pup'], 'no more than 2 copies of Cinder Pup'],
  [[...DECK.slice(1), 'gone:card'], 'There is no card "gone:card" in this match.'],
  [[...DECK.slice(1), 'seedling'], 'Seedling cannot be put in a deck.'],
])('an illegal deck is refused: %#', async (deck, reason) => {
  await expect(newMatch({ options: { deck } })).rejects.toThrow(reason);
});

describe('the end', () => {
  test.each([
    ['two lanes beat a greater power in one', ['seedling', 'seedling', ''], ['', '', 'kiln-boar'], [0], 'lanes'],
    ['with a lane each, power decides', ['seedling', '', ''], ['', '', 'kiln-boar'], [1], 'power'],
    ['with that level too, it is a draw', ['kiln-boar', '', ''], ['', '', 'kiln-boar'], [], 'draw'],
  ])('%s', async (_, north, south, winners, by) => {
    const match = await bareMatch();
    for (const [seat, keys] of [north, south].entries()) {
      for (const [lane, key] of keys.entries()) if (key) match.api.summon(key, seat, lane);
    }
    for (let round = 1; round < 4; round++) reveal(match);
    expect(match.as(0).screen().result).toBeUndefined();
    expect(reveal(match).at(-1)).toMatchObject({ type: 'matchEnded', by });
    expect(match.as(0).screen().result).toEqual({ winners });
    expect(match.legal()).toEqual([]);
  });

  test('giving up loses, even when ahead', async () => {
    const match = await bareMatch();
    match.api.summon('kiln-boar', 0, 0);
    match.as(0).concede();
    expect(match.as(1).screen().result).toEqual({ winners: [1], conceded: true });
  });
});

describe('secrets', () => {
  test("nothing that a player plans changes the other's screen, or sends them a cue", async () => {
    const match = await newMatch();
    hold(match, 1, 'cinder-pup');
    const before = match.as(0).screen();
    match.as(1).act('play', { card: 'cinder-pup', lane: 0 });
    expect(match.as(0).cues).toEqual([]);
    expect(match.as(0).screen()).toEqual(before);
  });

  test("a screen is the same whatever the other's hand and either deck hold", async () => {
    const match = await newMatch();
    const before = match.as(0).screen();
    const [north, south] = match.state.players;
    for (const card of [...north.deck, ...south.deck, ...south.hand]) card.key = 'rubble';
    expect(match.as(0).screen()).toEqual(before);
  });

  test('pieces can be conjured only when playing alone', async () => {
    const piece = { kind: 'cards', id: 'solara' };
    expect((await newMatch()).attempt('introduce', piece).message).toMatch(/only when playing alone/);
    expect((await newMatch({ options: {} })).attempt('introduce', piece)).toBeUndefined();
  });
});

describe('the built-in opponent', () => {
  const against = (deck, seed = 'A') => {
    const players = [
      { name: 'North', controller: 'human', loadout: { deck } },
      { name: 'South', controller: 'built-in', loadout: { deck: DECK } },
    ];
    return newMatch({ seed, options: { players }, watched: false });
  };

  test('plans alike whatever the player holds', async () => {
    const others = ['solara', 'hush-owl', 'fog-jelly', 'first-oak'].flatMap((id) => [id, id]);
    const matches = [await against(DECK), await against(others)];
    for (const match of matches) for (let round = 1; round < 4; round++) match.act('endTurn');
    const [one, other] = matches.map(({ state }) => [state.board, state.players[1].plays]);
    expect(one[0].length).toBeGreaterThan(1);
    expect(one).toEqual(other);
  });

  test('beats a player who spends their energy with no thought for the lanes', async () => {
    let wins = 0;
    for (let seed = 0; seed < 20; seed++) {
      const match = await against(DECK, `S${seed}`);
      for (let turn = seed; !match.outcome(); turn++) {
        const plays = match.legal().filter(({ name }) => name === 'play');
        if (plays.length > 0) match.act('play', plays[(turn * 7) % plays.length].args);
        else match.act('endTurn');
      }
      if (match.state.ending.winner === 1) wins++;
    }
    expect(wins).toBeGreaterThan(12);
  });
});
