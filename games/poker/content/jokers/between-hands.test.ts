import { expect, test } from 'vitest';
import { inRound } from '../../../../test/poker-runs.js';
import { discard, hold, play, use, win } from '../../test-table.js';

const owning = (names, boss) => inRound({ boss, jokers: names.split(' ').map((name) => `j_${name}`) });
const sellFirst = (run) => run.act('sell', { id: run.state.jokers[0].id });
const nothing = () => {};
const paid = (money) => ({ payout: { total: 3 + 3 + money } });
const reading = (start) => ({ jokers: [{ text: expect.stringContaining(start) }] });
const inShop = (then) => (run) => {
  run.state.money = 10;
  win(run);
  run.act('cashOut');
  then(run);
};
const skipPack = (run) => {
  run.api.openPack('p_standard_normal_1');
  run.act('skipPack');
};

test.each([
  ['juggler troubadour merry_andy turtle_bean', nothing, { handSize: 15, handsLeft: 3, discardsLeft: 7 }],
  ['drunkard', nothing, { discardsLeft: 5 }],
  ['riff_raff', nothing, { jokers: { length: 3 } }],
  ['certificate', nothing, { hand: { length: 9 }, cards: { length: 53 } }],
  [
    'dna',
    (run) => play(run, 'AS+Red'),
    { hand: expect.arrayContaining([expect.objectContaining({ seal: expect.objectContaining({ key: 'Red' }) })]) },
  ],
  ['diet_cola', sellFirst, { tags: [{ key: 'tag_double' }] }],
  ['faceless', (run) => discard(run, 'JS QS KS'), { money: 9 }],
  ['oops reserved_parking', (run) => play(run, '2S', 'KS QS 3S'), { money: 6 }],
  ['oops oops space', (run) => play(run, 'AS'), { score: 26 * 2 }],
  ['yorick', (run) => discard(run, '2S 3S'), reading('(2 so far)')],
  ['egg gift', win, { jokers: [{ sellValue: 2 + 3 + 1 }, { sellValue: 3 + 1 }] }],
  ['turtle_bean', win, { handSize: 12 }],
  ['popcorn', win, reading('+16 Mult')],
  ['to_the_moon', inShop(nothing), { money: 10 + 3 + 3 + 4 }],
  ['chaos', inShop(nothing), { shop: { rerollCost: 0 } }],
  ['flash', inShop((run) => run.act('reroll')), reading('+2 Mult')],
  ['red_card', inShop(skipPack), reading('+3 Mult')],
  ['oops hallucination', inShop(skipPack), { consumables: { length: 1 } }],
  ['cartomancer perkeo', inShop((run) => run.act('nextRound')), { consumables: { length: 2 }, consumableSlots: 3 }],
  ['bootstraps', inShop(nothing), reading('now +6')],
  ['throwback', inShop((run) => ['nextRound', 'skip'].map((name) => run.act(name))), reading('×1.25')],
])('%s acts', async (jokers, act, view) => {
  const run = await owning(jokers);
  act(run);
  expect(run.view()).toMatchObject(view);
});

test('Satellite counts different Planets, and Cloud 9 nines', async () => {
  const run = await owning('satellite cloud_9');
  for (const key of ['c_mars', 'c_mars', 'c_venus']) use(run, key);
  run.state.target = 0;
  run.act('play', { cards: [run.state.hand[0].id] });
  expect(run.view()).toMatchObject(paid(2 + 4));
});

test('Credit Card lends and Astronomer gives', async () => {
  const run = await owning('credit_card astronomer');
  inShop(nothing)(run);
  run.state.money = -17;
  run.state.shop.cards = ['c_mars', 'c_fool'].map((key) => ({ item: run.api.makeConsumable({ key }), free: false }));
  run.act('buy', { id: run.state.shop.cards[1].item.id });
  expect(run.view()).toMatchObject({
    money: -20,
    can: { reroll: false },
    shop: { cards: [{ price: 0, canUse: true }] },
  });
});

test('the Invisible Joker leaves a copy once it has waited', async () => {
  const run = await owning('invisible baron');
  run.state.jokers[0].memory.rounds = 1;
  win(run);
  sellFirst(run);
  expect(run.state.jokers).toMatchObject([{ key: 'j_baron' }, { key: 'j_baron' }]);
});

test('Chicot switches the boss off', async () => {
  expect((await owning('chicot', 'bl_needle')).view()).toMatchObject({ handsLeft: 4, blind: { disabled: true } });
});

test('jokers that want a card pay for the one that their text names', async () => {
  const run = await owning('idol mail ancient castle');
  const named = (kind, at) =>
    run.content[kind]
      .all()
      .find(({ name }) => new RegExp(`(scored|discarded|of|of the|Scored) ${name} `).test(run.view().jokers[at].text))
      .id;
  const [idol, mail, ancient, castle] = [
    named('ranks', 0) + named('suits', 0),
    named('ranks', 1),
    named('suits', 2),
    named('suits', 3),
  ];
  discard(run, mail + castle);
  expect(run.state).toMatchObject({ money: 9, jokers: [{}, {}, {}, { memory: { chips: 3 } }] });
  const factors = (card) => run.act('play', { cards: hold(run, card) }).map(({ xMult }) => xMult);
  expect(factors(idol)).toContain(2);
  expect(factors(`2${ancient}`)).toContain(1.5);
});

test('Driver’s License needs sixteen enhanced cards', async () => {
  const run = await owning('drivers_license');
  const enhance = (count) => {
    for (const card of run.state.drawPile.slice(0, count)) card.enhancement = 'm_wild';
    return play(run, 'AS');
  };
  expect([enhance(15), enhance(16)]).toEqual([16, 48]);
});

test('Misprint draws its Mult from the seed', async () => {
  const mult = Math.floor((await owning('egg')).api.draw('misprint') * 24);
  expect(play(await owning('misprint'), 'AS')).toBe(16 * (1 + mult));
});

test('To Do List pays for its hand, and then wants another', async () => {
  const run = await owning('todo_list');
  const { memory } = run.state.jokers[0];
  memory.hand = 'high_card';
  win(run);
  expect(run.state.money).toBe(8);
  expect(memory.hand).not.toBe('high_card');
});

test('only with Showman is a joker that you own offered again', async () => {
  const offered = async (jokers) => {
    const { api } = await owning(jokers);
    return Array.from({ length: 50 }, () => api.makeJoker({ rarity: 'legendary' }).key);
  };
  expect(await offered('caino')).not.toContain('j_caino');
  expect(await offered('caino ring_master')).toContain('j_caino');
});

test.each(['riff_raff ceremonial', 'riff_raff madness'])(
  'with %s the newcomers are safe for a round',
  async (names) => {
    const { jokers } = (await owning(names)).state;
    expect(jokers.filter(({ key }) => !names.includes(key.slice(2)))).toHaveLength(2);
  },
);

test('the card from Certificate is sorted in, and the copy from DNA is not', async () => {
  const run = await owning('certificate dna');
  const heights = run.state.hand.map(({ rank }) => run.content.ranks.get(rank).height);
  expect(heights).toEqual(heights.toSorted((a, b) => b - a));
  play(run, 'AS', '2S 3S 4S 5S 6S 7S 8S');
  expect(run.state.hand.map(({ rank }) => rank).join('')).toBe('2345678A');
});

test('Luchador switches the boss off when it is sold', async () => {
  const run = await owning('luchador', 'bl_psychic');
  sellFirst(run);
  expect(play(run, 'AS')).toBe(16);
});

test.each([
  ['bl_psychic', 8],
  ['bl_flint', 8],
  ['bl_tooth', -1],
])('against %s Matador comes out at $%i', async (boss, money) => {
  const run = await owning('matador', boss);
  play(run, 'AS');
  expect(run.state.money).toBe(4 + money);
});

test('a rented Mr. Bones is paid for the round that he saves', async () => {
  const run = await owning('mr_bones');
  run.state.jokers[0].stickers = [{ key: 'rental', memory: {} }];
  Object.assign(run.state, { target: 64, handsLeft: 1 });
  play(run, 'AS');
  expect(run.state).toMatchObject({ phase: 'cashOut', money: 4 - 3 });
});

test('a Mime that perishes with the round does not repeat a Gold Card', async () => {
  const run = await owning('mime');
  run.state.jokers[0].stickers = [{ key: 'perishable', memory: { rounds: 1 } }];
  win(run, '2S+m_gold');
  expect(run.state.money).toBe(4 + 3);
});

test('a Negative Invisible Joker leaves its copy even when every slot is taken', async () => {
  const run = await owning('invisible egg egg egg egg egg');
  Object.assign(run.state.jokers[0], { edition: 'e_negative', memory: { rounds: 2 } });
  sellFirst(run);
  expect(run.state.jokers).toMatchObject(Array(6).fill({ key: 'j_egg' }));
});
