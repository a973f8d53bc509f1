import { fileURLToPath } from 'node:url';
import { describe, expect, test } from 'vitest';
import { search } from './mods/buried-treasure/messages.js';
import { bareMatch, hold, play, reveal, score } from './test-match.js';

const withMods = (ids, settings = {}) =>
  bareMatch({ mods: ids.split(' ').map((id) => fileURLToPath(new URL(`mods/${id}`, import.meta.url))), settings });
const values = (lines) =>
  lines.flatMap(({ segments }) => segments.filter(({ value }) => value)).map(({ text, tone }) => [text, tone]);

describe('Star Chart', () => {
  test('a value is shown for each lane, in the tone of its change', async () => {
    const match = await withMods('star-chart');
    match.api.summon('seedling', 1, 2);
    const firefly = hold(match, 0, 'star-chart:firefly');
    const shown = () => match.view().hand[0].lanes.flatMap(({ lines }) => values(lines));
    expect(shown()).toEqual([
      ['3', undefined],
      ['3', undefined],
      ['2', 'lowered'],
    ]);
    match.api.upgrade(firefly);
    expect(shown()).toEqual([
      ['5', 'upgraded'],
      ['5', 'upgraded'],
      ['4', 'lowered'],
    ]);
  });

  test('a value is worked out for each target, and the catalogue names the mod', async () => {
    const match = await withMods('star-chart');
    for (const key of ['toll-troll', 'kiln-boar']) match.api.summon(key, 1, 0);
    play(match, 0, 'star-chart:comet', 0);
    reveal(match);
    expect(match.view().lanes[0].sides[1].cards.map(({ power }) => power)).toEqual([2, 5]);
    const comet = match.query('catalogue').cards.find(({ id }) => id === 'star-chart:comet');
    expect([comet.mod, comet.number, comet.effectValue]).toEqual(['star-chart', undefined, 1]);
  });

  test('its cards fade while it is off, and come back whole', async () => {
    const match = await withMods('star-chart');
    match.api.summon('star-chart:constellation', 0, 0);
    await match.enable('star-chart', false);
    expect(score(match)).toBe('0-0 0-0 0-0');
    await match.enable('star-chart', true);
    expect(score(match)).toBe('5-0 0-0 0-0');
  });
});

test('runes attach to one copy, stack up to their limit and write one line each', async () => {
  const match = await withMods('runes');
  match.api.summon('kiln-boar', 1, 0);
  const pup = play(match, 0, 'cinder-pup', 0);
  hold(match, 0, 'cinder-pup');
  for (const rune of ['thorns', 'kinship', 'thorns']) match.api.attach(pup, `runes:${rune}`, 2);
  expect(pup.modifiers.map(({ stacks }) => stacks)).toEqual([4, 2]);
  expect(match.view().hand[0].lines).toEqual([]);
  const [thorns, kinship] = match.view().pending[0].card.lines;
  expect([thorns.modifier, kinship.modifier, values([thorns])]).toEqual([
    'runes:thorns',
    'runes:kinship',
    [['4', undefined]],
  ]);
  reveal(match);
  expect(score(match)).toBe('2-2 0-0 0-0');
});

test('a potion is used once, with the potency that it has when its turn comes', async () => {
  const match = await withMods('apothecary');
  match.state.players[0].potions = [];
  match.api.givePotion('apothecary:frost', 0);
  match.api.summon('kiln-boar', 1, 0);
  const [{ uid, potency }] = match.view().potions;
  expect(potency).toBe(2);
  expect(match.attempt('drink', { uid }).message).toBe('Choose a lane for this potion');
  play(match, 0, 'apothecary:herbalist', 1);
  match.act('drink', { uid, lane: 0 });
  expect(match.attempt('drink', { uid, lane: 0 }).message).toBe('You have no such potion');
  const { potion } = reveal(match).find(({ type }) => type === 'drank');
  expect(values(potion.lines)).toEqual([['4', 'raised']]);
  expect([score(match), match.view().potions]).toEqual(['0-2 2-0 0-0', []]);
});

describe('Banners', () => {
  test('a banner is played whole, with one of its choices, and flies for two rounds', async () => {
    const match = await withMods('banners');
    const id = 'banners:banner';
    match.api.summon('cinder-pup', 0, 2);
    expect(match.attempt('playBonus', { id, choice: 2 }).message).toBe('Not enough pieces');
    match.api.givePieces(id, 0, 1);
    expect(match.attempt('playBonus', { id, choice: 7 }).refused).toBe('bad-choice');
    match.act('playBonus', { id, choice: 2 });
    expect(match.attempt('playBonus', { id, choice: 2 }).message).toBe('Not enough pieces');
    reveal(match);
    expect(match.as(1).view().activeBonuses).toMatchObject([{ seat: 0, choice: 'Moon Bridge', roundsLeft: 1 }]);
    expect(score(match)).toBe('0-0 0-0 3-0');
    reveal(match);
    expect(score(match)).toBe('0-0 0-0 2-0');
  });

  test('each player wins a piece after a round, and a leader the minimum too', async () => {
    const match = await withMods('banners');
    match.api.summon('cinder-pup', 0, 2);
    reveal(match);
    const held = match.state.players.map(({ pieces }) => pieces['banners:banner'] + pieces['banners:horn']);
    expect(held).toEqual([1 + 1 + 1, 1 + 1]);
  });
});

test('Rickety Bridges skips, adds to and changes orders', async () => {
  const match = await withMods('rickety-bridges apothecary');
  const lane = match.as(0).screen().storage['rickety-bridges'].public.creaking;
  match.state.players[0].potions = [];
  match.api.givePotion('apothecary:frost', 0);
  match.act('drink', { uid: match.view().potions[0].uid, lane });
  const walrus = play(match, 0, 'harbour-walrus', lane);
  play(match, 1, 'cinder-pup', lane);
  expect(reveal(match).filter(({ type }) => type === 'skipped')).toMatchObject([{ name: 'Harbour Walrus' }]);
  expect(match.as(1).cues.filter(({ type, text }) => type === 'skipped' || /held on/.test(text))).toEqual([]);
  expect(match.view().hand[0].uid).toBe(walrus.uid);
  expect([score(match).split(' ')[lane], match.view().potions.length]).toEqual(['2-4', 1]);
});

test("Buried Treasure keeps each player's searches from the other, and pays as the host set it", async () => {
  const match = await withMods('buried-treasure', { 'buried-treasure:prize': 3, 'buried-treasure:searches': 2 });
  const dig = (lane) => match.as(0).send('buried-treasure', search, { lane }).found;
  const lane = [dig(0), dig(1), true].indexOf(true);
  expect(match.as(1).cues).toMatchObject([{ type: 'announcement', text: 'You hear digging.' }]);
  expect(match.as(1).screen().storage['buried-treasure']).toEqual({ public: { holes: 2 }, player: { searches: [] } });
  expect(() => dig(2)).toThrow('You have no searches left.');
  const pup = match.api.summon('cinder-pup', 0, lane);
  for (let round = 1; round < 4; round++) reveal(match);
  reveal(match);
  const told = (seat) => match.as(seat).cues.flatMap(({ type, text }) => (type === 'announcement' ? [text] : []));
  const place = `The treasure was under the ${match.api.laneNames[lane]}.`;
  expect([told(0), told(1)]).toEqual([[`${place} You dug it up.`], [`${place} Your opponent dug it up.`]]);
  expect(match.api.power(pup)).toBe(5);
});
