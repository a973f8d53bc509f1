import { expect, test } from 'vitest';
import { bareMatch, hold, newMatch, play, reveal, score } from '../test-match.js';

/** `board` is written as `0:1:kiln-boar` for seat, lane and card. The cards in `played` go to lane 1 for seat 0. */
async function after(board, played) {
  const match = await bareMatch();
  for (const [seat, lane, key] of board
    .split(' ')
    .filter(Boolean)
    .map((word) => word.split(':'))) {
    match.api.summon(key, Number(seat), Number(lane));
  }
  for (const key of played.split(' ')) play(match, 0, key, 1);
  reveal(match);
  return match;
}

test.each([
  ['Spark Thrower hits the strongest', '1:1:kiln-boar 1:1:seedling', 'spark-thrower', '0-0 2-5 0-0'],
  ['a warded card loses nothing', '1:1:pebble-guard', 'spark-thrower fog-jelly solara', '0-0 11-2 0-0'],
  ['Lamplighter rallies when behind', '1:1:kiln-boar', 'lamplighter', '0-0 4-6 0-0'],
  ['Lamplighter counts itself in who leads', '1:1:seedling', 'lamplighter', '0-0 1-1 0-0'],
  ['Kindled stacks', '0:1:rubble', 'bellows-imp bellows-imp', '0-0 5-0 0-0'],
  ['Firework Cart singes its side', '0:1:kiln-boar', 'firework-cart', '0-0 13-0 0-0'],
  ['Hungry Furnace eats a phoenix, which returns', '0:1:ash-phoenix', 'hungry-furnace', '0-0 17-0 0-0'],
  ['Hungry Furnace gains nothing from a warded card', '0:1:pebble-guard', 'hungry-furnace', '0-0 6-0 0-0'],
  ['Wildfire Fox burns Grove twice over', '1:1:orchard-bear 1:1:kiln-boar', 'wildfire-fox', '0-0 4-4 0-0'],
  ['Solara destroys the weakest', '1:1:kiln-boar 1:1:ferry-otter', 'solara', '0-0 5-6 0-0'],
  ['Soaked costs Ember double', '1:1:kiln-boar 1:1:ferry-otter', 'rain-caller', '0-0 4-7 0-0'],
  ['Undertow Eel drags an enemy off', '1:1:kiln-boar', 'undertow-eel', '0-0 3-0 0-6'],
  ['Mirror Koi copies the strongest', '1:1:kiln-boar', 'mirror-koi', '0-0 8-6 0-0'],
  ['Old Mother Deep reaches every lane', '1:0:kiln-boar 1:2:ferry-otter', 'old-mother-deep', '0-4 6-0 0-2'],
  ['Acorn Scout grows in company', '0:1:seedling', 'acorn-scout', '0-0 3-0 0-0'],
  ['Hedge Warden counts its allies', '0:1:seedling 0:1:seedling', 'hedge-warden', '0-0 7-0 0-0'],
  ['Seed Sower plants the other lanes', '', 'seed-sower', '1-0 2-0 1-0'],
  [
    'Honey Keeper and Cairn Builder greet a newcomer',
    '0:1:honey-keeper 0:1:cairn-builder',
    'cinder-pup',
    '0-0 7-0 0-0',
  ],
  ['Barkskin wards from a cart', '0:1:cinder-pup', 'barkskin-druid firework-cart', '0-0 13-0 0-0'],
  ['Toadstool Ring helps Grove alone', '0:0:seedling 0:2:cinder-pup', 'toadstool-ring', '2-0 3-0 2-0'],
  ['The First Oak helps all', '0:0:seedling 0:2:cinder-pup', 'first-oak', '2-0 5-0 3-0'],
  ['Paper Kite needs the lane to itself', '0:0:paper-kite 0:1:paper-kite', 'cinder-pup', '3-0 3-0 0-0'],
  [
    'Post Pigeon and Cloud Ram reach other lanes',
    '0:0:seedling 0:2:cinder-pup',
    'post-pigeon cloud-ram',
    '6-0 8-0 4-0',
  ],
  ['Cliff Hawk likes an empty lane', '', 'cliff-hawk', '0-0 7-0 0-0'],
  ['Tumbleweed rolls on', '', 'tumbleweed', '0-0 0-0 2-0'],
  ['Weathercock stands up to a crowd', '1:1:seedling 1:1:seedling', 'weathercock', '0-0 6-2 0-0'],
  ['Hush Owl ends an ongoing effect', '1:1:wind-piper 1:0:seedling', 'hush-owl', '0-1 3-3 0-0'],
  ['two Canyon Echoes come to an end', '0:1:cliff-hawk', 'canyon-echo canyon-echo', '0-0 19-0 0-0'],
  ['Zephyrine flies to where she is needed', '0:1:seedling 1:0:kiln-boar 1:2:seedling', 'zephyrine', '0-6 1-0 7-1'],
  ['Keystone Mason wants the middle', '0:0:keystone-mason', 'keystone-mason', '3-0 5-0 0-0'],
  ['Toll Troll counts the Rubble that a mole leaves', '', 'quarry-mole toll-troll', '0-0 9--1 0-0'],
  ['Whetstone Smith upgrades power and values', '0:1:keystone-mason', 'whetstone-smith', '0-0 10-0 0-0'],
  ['Rampart Golem wants a full side', '0:1:seedling 0:1:seedling 0:1:seedling', 'rampart-golem', '0-0 14-0 0-0'],
  ['Grandfather Mountain weighs on other lanes', '0:0:cinder-pup', 'grandfather-mountain', '1-0 12-0 0-0'],
])('%s', async (_, board, played, expected) => {
  expect(score(await after(board, played))).toBe(expected);
});

test('a place is kept for a card that has yet to be revealed', async () => {
  const match = await bareMatch();
  for (let placed = 0; placed < 3; placed++) match.api.summon('seedling', 1, 0);
  play(match, 0, 'quarry-mole', 0);
  play(match, 1, 'kiln-boar', 0);
  reveal(match);
  expect(score(match)).toBe('3-9 0-0 0-0');
});

test('Periscope Crab shows unplayed cards, to its owner alone', async () => {
  const match = await bareMatch();
  hold(match, 1, 'solara');
  play(match, 1, 'cinder-pup', 0);
  play(match, 0, 'periscope-crab', 0);
  const isPeek = ({ type }) => type === 'peeked';
  expect(reveal(match).filter(isPeek)).toMatchObject([{ seat: 0, cards: [{ id: 'solara' }] }]);
  expect(match.as(1).cues.filter(isPeek)).toEqual([]);
});

test('cards in hand can be drawn early, cheapened and upgraded', async () => {
  const match = await bareMatch();
  match.state.players[0].deck = [];
  hold(match, 0, 'old-mother-deep');
  for (const key of ['pearl-diver', 'antlered-elder']) play(match, 0, key, 0);
  reveal(match);
  const [card] = match.view().hand;
  expect(card).toMatchObject({ cost: 3, power: 7, printed: { cost: 4, power: 6 }, effectValue: 3 });
  expect(card.lines[0].segments[1]).toEqual({ text: '3', value: 'drain', tone: 'upgraded' });
  expect((await after('', 'puddle-hopper')).state.players[0].hand.map(({ boost }) => boost)).toEqual([1, 0]);
});

test('the catalogue numbers its cards from 1 with no gap, commons first, and its decks are legal', async () => {
  const match = await newMatch();
  const { cards, decks, elements } = match.query('catalogue');
  const sorted = cards.toSorted((a, b) => a.number - b.number);
  expect(sorted.map(({ number }) => number)).toEqual(sorted.map((_, index) => index + 1));
  expect(sorted.slice(0, 20).every(({ rarity }) => rarity === 'common')).toBe(true);
  expect(cards.filter(({ collectible }) => collectible).length).toBeGreaterThanOrEqual(40);
  expect(new Set(cards.map(({ rarity }) => rarity)).size).toBe(5);
  expect(new Set(cards.map(({ element }) => element))).toEqual(new Set(elements.map(({ id }) => id)));
  expect(cards.filter(({ description, flavor, mod }) => /[{}\uFEFF]/.test(description) || !flavor || mod)).toEqual([]);
  expect(decks).toHaveLength(match.content.decks.all().length);
});

test('a number, once given, stays with its card', async () => {
  const { cards } = (await newMatch()).query('catalogue');
  const lines = cards.toSorted((a, b) => a.number - b.number).map(({ number, id }) => `${number} ${id}\n`);
  await expect(lines.join('')).toMatchFileSnapshot('samples/numbers.txt');
});
