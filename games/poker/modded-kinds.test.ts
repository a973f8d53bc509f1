import { describe, expect, test } from 'vitest';
import { hold, inRound, newRun, play, scoreIn, use, win } from './test-table.js';

const ALWAYS = 1e9;
const mods = (setup) => [{ id: 'm', setup: (mod) => void setup(mod.content, mod) }];
const keysOf = (offers) => offers.map(({ item }) => item.key);

function toShop(run) {
  if (run.state.phase === 'blinds') run.act('select');
  win(run);
  run.act('cashOut');
  run.state.money = 100;
  return run.state.shop;
}

function playCards(run, ...cards) {
  run.state.hand = cards.map((card) => run.api.makeCard({ rank: '5', suit: 'S', ...card }));
  return scoreIn(run.act('play', { cards: run.state.hand.map(({ id }) => id) }));
}

describe('a mod adds', () => {
  test('a joker of its own rarity, with its own sticker and edition, at its own stake', async () => {
    const setup = ({ rarities, jokers, stickers, stakes, editions }) => {
      const rarity = rarities.add('epic', { name: 'Epic', weight: ALWAYS });
      jokers.add('star', { name: 'Star', rarity, gives: { mult: 9 } });
      editions.add('shiny', { name: 'Shiny', order: 0, chance: 1, gives: { chips: 10 } });
      const roll = { shop: 'tip', pack: 'tip', above: 0 };
      const tip = stickers.add('tip', { name: 'Tip', roll, roundEnded: () => ({ money: 50 }) });
      stakes.add('mild', { name: 'Mild', order: 0, stickers: [tip], targets: [70] });
    };
    const run = await newRun({ mods: mods(setup), options: { stake: 'm:mild' } });
    expect(run.view().blinds[0].target).toBe(70);
    const { item } = toShop(run).cards.find((offer) => offer.item.type === 'joker');
    run.act('buy', { id: item.id });
    run.act('nextRound');
    run.act('select');
    run.state.money = 0;
    expect(play(run, '5S')).toBe(20 * 10);
    expect(run.view()).toMatchObject({ money: 50, jokers: [{ key: 'm:star', rarity: { name: 'Epic' } }] });
  });

  test.each(['Tarot', 'Planet', 'Spectral'])('a %s, which the game’s packs then hold', async (kind) => {
    const setup = ({ consumables }) => consumables.add('c', { name: 'C', kind, weight: ALWAYS, levels: 'pair' });
    const run = await newRun({ mods: mods(setup) });
    run.api.openPack(`p_${{ Tarot: 'arcana', Planet: 'celestial', Spectral: 'spectral' }[kind]}_normal_1`);
    run.act('pick', { id: run.state.pack.items.find(({ key }) => key === 'm:c').id });
    expect(run.api.record('pair').level).toBe(2);
  });

  test('a kind of consumable, a ware and a pack that sell it, and a voucher', async () => {
    const setup = ({ consumableKinds, consumables, wares, packs, vouchers }) => {
      const kind = consumableKinds.add('rune', { name: 'Rune' });
      consumables.add('gold', { name: 'Gold Rune', kind, cost: 1, use: () => ({ money: 20 }) });
      const make = ({ game }) => game.makeConsumable({ kind, source: 'm' });
      wares.add('runes', { name: 'Runes', weight: ALWAYS, make });
      packs.add('bag', { name: 'Bag', family: 'Rune', cost: 2, size: 1, weight: ALWAYS, make });
      vouchers.add('arm', { name: 'Arm', weight: ALWAYS, rules: { hands: 2 } });
    };
    const run = await newRun({ mods: mods(setup) });
    const { cards, packs, vouchers } = toShop(run);
    run.act('buy', { id: cards[0].item.id, use: true });
    run.act('buy', { id: vouchers[0].item.id });
    run.act('buy', { id: packs[1].item.id });
    run.act('pick', { id: run.state.pack.items[0].id });
    expect(run.view()).toMatchObject({ money: 100 - 1 - 10 - 2 + 40, handsLeft: 6 });
  });

  test('a tag and blinds', async () => {
    const setup = ({ tags, blinds }) => {
      tags.add('purse', { name: 'Purse', weight: ALWAYS, choosingBlind: () => ({ money: 7, spent: true }) });
      blinds.add('tiny', { name: 'Tiny', slot: 'small', scale: 0.5, weight: ALWAYS });
      blinds.add('fives', { name: 'Fives', weight: ALWAYS, debuffs: ({ card }) => card.rank === '5' });
    };
    const run = await newRun({ mods: mods(setup) });
    expect(run.view().blinds[0].target).toBe(150);
    for (const action of ['skip', 'skip', 'select']) run.act(action);
    expect(run.state.money).toBe(4 + 14);
    for (const card of run.api.deck()) card.rank = '5';
    run.act('discard', { cards: [run.state.hand[0].id] });
    expect(run.view().blind.key).toBe('m:fives');
    expect(run.state.hand.some(({ debuffed }) => debuffed)).toBe(true);
  });

  test('a suit, a rank, a hand, an enhancement, a seal, and a deck', async () => {
    const setup = ({ suits, ranks, hands, enhancements, seals, decks }) => {
      const suit = suits.add('moons', { name: 'Moons', symbol: '☾', colour: 'blue' });
      ranks.add('duke', { name: 'Duke', height: 15, chips: 20 });
      const match = ({ cards }) =>
        cards.length === 2 && cards.every((card) => card.suit === suit) ? cards : undefined;
      hands.add('eclipse', {
        name: 'Eclipse',
        strength: 99,
        chips: 100,
        mult: 2,
        perLevel: { chips: 1, mult: 1 },
        match,
      });
      enhancements.add('oak', { name: 'Oak', gives: { mult: 3 } });
      seals.add('twice', { name: 'Twice', repeats: 1 });
      decks.add('night', { name: 'Night', faces: ({ faces }) => faces.filter((face) => face.suit === suit) });
    };
    const run = await inRound({ mods: mods(setup), options: { deck: 'm:night' } });
    expect(run.api.deck()).toHaveLength(14);
    const duke = { suit: 'm:moons', rank: 'm:duke', enhancement: 'm:oak', seal: 'm:twice' };
    expect(playCards(run, duke, { suit: 'm:moons' })).toBe((100 + 40 + 5) * (2 + 6));
  });

  test('a challenge with its own deck, stake, jokers and bans, and skins', async () => {
    const setup = ({ challenges, skins }) => {
      const jokers = [{ key: 'j_joker', edition: 'e_foil' }, { key: 'gone:joker' }];
      challenges.add('c', { name: 'C', deck: 'b_blue', stake: 'stake_red', jokers, bans: ['p_buffoon_normal_1'] });
      skins.add('day', { name: 'Day', back: '#111111', border: '#222222', faces: { H_A: '#333333' } });
      skins.add('shop', { name: 'Shop', border: '#444444', when: ({ game }) => game.state.phase === 'shop' });
    };
    const run = await inRound({ mods: mods(setup), options: { challenge: 'm:c', deck: 'b_red' } });
    expect(run.view()).toMatchObject({ handsLeft: 5, blind: { reward: 0 }, skin: { border: '#222222' } });
    expect(play(run, '5S')).toBe(60 * 5);
    expect(keysOf(toShop(run).packs)).not.toContain('p_buffoon_normal_1');
    expect(run.view().skin).toEqual({ back: '#111111', border: '#444444', faces: { H_A: '#333333' } });
  });
});

describe('a mod changes', () => {
  test('what scores', async () => {
    const setup = (content) => {
      content.hands.modify('high_card', { chips: 100 });
      content.ranks.modify('5', { chips: 50 });
      content.enhancements.modify('m_bonus', { gives: { chips: 1 } });
      content.editions.modify('e_foil', { gives: { chips: 2 } });
      content.seals.modify('Red', { repeats: 2 });
      content.jokers.modify('j_joker', { gives: { mult: 9 } });
      content.suits.modify('H', { colour: 'black' });
    };
    const run = await inRound({ mods: mods(setup), jokers: ['j_joker', 'j_smeared'] });
    expect(play(run, '5S+m_bonus+e_foil+Red')).toBe((100 + 3 * 53) * 10);
    expect(run.query('preview', { cards: hold(run, '2S 4S 6H 8H TC') }).hand.key).toBe('flush');
  });

  test('tarots, planets, spectrals and their kinds', async () => {
    const setup = ({ consumables, consumableKinds }) => {
      consumables.modify('c_heirophant', { targets: { max: 3 } });
      consumables.modify('c_pluto', { levels: 'flush' });
      consumables.modify('c_wraith', { use: () => ({ money: 6 }) });
      consumableKinds.modify('Planet', { name: 'Moon' });
    };
    const run = await inRound({ mods: mods(setup) });
    use(run, 'c_heirophant', hold(run, '2S 3S 4S'));
    use(run, 'c_pluto');
    use(run, 'c_wraith');
    run.api.add(run.api.makeConsumable({ key: 'c_mars' }));
    expect(run.state.hand.map(({ enhancement }) => enhancement)).toEqual(Array(3).fill('m_bonus'));
    expect(run.api.record('flush').level).toBe(2);
    expect(run.view()).toMatchObject({ money: 10, consumables: [{ kind: { name: 'Moon' } }] });
  });

  test('decks, stakes, challenges, blinds, tags, stickers and the starting rules', async () => {
    const setup = (content, mod) => {
      content.decks.modify('b_red', { rules: { discards: 4 } });
      content.stakes.modify('stake_white', { targets: [1000] });
      content.challenges.modify('ch_double_act', { rules: { jokerSlots: 3 } });
      content.blinds.modify('bl_big', { scale: 3 });
      content.tags.modify('tag_boss', { weight: ALWAYS, choosingBlind: () => ({ money: 1, spent: true }) });
      content.stickers.modify('eternal', { permanent: false });
      mod.on('rule', (value, name) => (name === 'startingMoney' ? 40 : value));
    };
    const run = await newRun({ mods: mods(setup), options: { challenge: 'ch_double_act' } });
    run.act('skip');
    run.act('select');
    const changed = { discardsLeft: 7, jokerSlots: 8, money: 41, blind: { target: 3000 }, jokers: [{ canSell: true }] };
    expect(run.view()).toMatchObject(changed);
  });

  test('the make-up of the shop, its rarities, vouchers and packs', async () => {
    const setup = (content, mod) => {
      content.wares.remove('Tarot');
      content.wares.modify('Planet', { weight: 0 });
      content.rarities.modify('legendary', { weight: ALWAYS });
      content.vouchers.modify('v_blank', { weight: ALWAYS, cost: 1, rules: { handSize: 4 } });
      content.packs.modify('p_buffoon_normal_1', { size: 6 });
      mod.on('rule', (value, name) => ({ shopSlots: 4, shopPacks: 1 })[name] ?? value);
    };
    const run = await newRun({ mods: mods(setup) });
    const { vouchers, packs } = toShop(run);
    expect(run.view().shop.cards.map(({ item }) => item.rarity.key)).toEqual(Array(4).fill('legendary'));
    expect(packs).toHaveLength(1);
    run.act('buy', { id: vouchers[0].item.id });
    run.act('buy', { id: packs[0].item.id });
    expect(run.view()).toMatchObject({ money: 95, handSize: 12, pack: { cards: { length: 6 } } });
  });
});

describe('a mod that is switched off in the middle of a run', () => {
  function everything(content) {
    const adds = (mult) => ({ name: 'Mine', handScored: () => ({ mult }) });
    const rarity = content.rarities.add('x', { name: 'Mine', weight: 0 });
    const kind = content.consumableKinds.add('x', { name: 'Mine' });
    const handScored = ({ memory }) => ({ mult: ++memory.plays });
    content.jokers.add('x', { name: 'Mine', rarity, memory: { plays: 0 }, handScored });
    content.consumables.add('x', { name: 'Mine', kind, use: () => ({ money: 9 }) });
    content.vouchers.add('x', { ...adds(10), weight: ALWAYS });
    content.tags.add('x', { ...adds(100), weight: ALWAYS });
    content.blinds.add('x', { ...adds(1000), slot: 'small', weight: ALWAYS });
    content.decks.add('x', adds(10_000));
    content.challenges.add('x', adds(100_000));
    content.stakes.add('x', { name: 'Mine', order: 0, rules: { jokerSlots: 1 } });
    content.stickers.add('x', { name: 'Mine', permanent: true });
    content.packs.add('x', {
      name: 'Mine',
      family: 'x',
      cost: 1,
      size: 1,
      weight: ALWAYS,
      make: ({ game }) => game.makeJoker({ key: 'm:x' }),
    });
    content.suits.add('x', { name: 'Mine', symbol: 'x', colour: 'blue' });
    content.ranks.add('x', { name: 'Mine', height: 20, chips: 1 });
    for (const finish of ['enhancements', 'editions', 'seals'])
      content[finish].add('x', { name: 'Mine', gives: { chips: 10 } });
    const match = ({ cards }) => (cards[0].suit === 'm:x' ? cards : undefined);
    content.hands.add('x', { name: 'Mine', strength: 99, chips: 0, mult: 1, perLevel: { chips: 100, mult: 0 }, match });
    content.skins.add('x', { name: 'Mine', back: '#000000' });
  }
  const card = { rank: 'm:x', suit: 'm:x', enhancement: 'm:x', edition: 'm:x', seal: 'm:x' };
  const start = () => inRound({ mods: mods(everything), options: { deck: 'm:x', stake: 'm:x', challenge: 'm:x' } });

  test('leaves things that do nothing, survive a save, and come back whole', async () => {
    const run = await start();
    const { api } = run;
    api.add({ ...api.makeJoker({ key: 'm:x' }), stickers: [{ key: 'm:x', memory: {} }] });
    for (const item of [api.makeConsumable({ key: 'm:x' }), api.makeVoucher('m:x'), api.makeTag('m:x')]) api.add(item);
    api.levelUp('m:x');
    expect(playCards(run, card)).toBe(131 * 111_112);

    await run.enable('m', false);
    await run.restore();
    expect(playCards(run, card)).toBe(5);
    expect(run.view()).toMatchObject({ jokerSlots: 5, jokers: [{ text: expect.stringContaining('switched off') }] });
    expect(run.view().skin).toBeUndefined();
    expect(run.attempt('use', { id: run.state.consumables[0].id }).message).toBe('Its mod is switched off.');

    await run.enable('m', true);
    expect(playCards(run, card)).toBe(131 * 111_113);
    run.act('use', { id: run.state.consumables[0].id });
    expect(run.view()).toMatchObject({ money: 13, jokerSlots: 6, jokers: [{ canSell: false }] });
  });

  test('leaves nothing in the shop that takes money for nothing', async () => {
    const run = await start();
    const { packs, vouchers } = toShop(run);
    const ids = [packs[1].item.id, vouchers[0].item.id];
    await run.enable('m', false);
    for (const id of ids) expect(run.attempt('buy', { id })?.message).toBe('Its mod is switched off.');
    await run.enable('m', true);
    run.act('buy', { id: ids[0] });
    expect(run.view().pack.cards).toMatchObject([{ item: { name: 'Mine' } }]);
  });
});
