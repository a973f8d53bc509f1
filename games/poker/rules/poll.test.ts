import { beforeAll, describe, expect, test } from 'vitest';
import { newRun, type Table } from '../test-table.js';

const TRIES = 1500;
const modded = (setup, options) => newRun({ mods: [{ id: 'm', setup }], watched: false, ...options });

/** How often each result comes up. The streams are seeded, so the shares are the same on every run. */
function shares(roll, tries = TRIES) {
  const found = {};
  for (let at = 0; at < tries; at++) {
    const key = roll() ?? 'nothing';
    found[key] = (found[key] ?? 0) + 1 / tries;
  }
  return found;
}

/** Within four standard errors. */
function near(share, tries = TRIES) {
  const margin = 4 * Math.sqrt((share * (1 - share)) / tries);
  return expect.toSatisfy((found) => Math.abs(found - share) <= margin);
}

describe('game.poll', () => {
  let run: Table;
  const poll = (options) => run.api.poll(options);
  const odds = (options) => shares(() => poll(options));
  const rarities = (options) => shares(() => run.content.jokers.get(poll(options)).rarity, 500);
  const pool = (options) => {
    let keys = [];
    const filter = (all) => {
      keys = all.map(({ key }) => key);
      return all;
    };
    poll({ ...options, filter });
    return keys;
  };

  beforeAll(async () => {
    run = await modded(({ content: { jokers, pollTypes } }) => {
      jokers.add('heavy', { name: 'Heavy', weight: 30, attributes: ['round', 'red'] });
      jokers.add('plain', { name: 'Plain', attributes: ['round'] });
      jokers.add('rare', { name: 'Rare', rarity: 'rare', attributes: ['red'] });
      jokers.add('myth', { name: 'Myth', rarity: 'legendary', attributes: ['red', 'mythic'] });
      jokers.add('moody', { name: 'Moody', weigh: ({ game, weight }) => weight * game.state.money });
      const entries = () => [{ id: 'sun', weight: 30 }, { id: 'fog' }];
      pollTypes.add('weather', { name: 'Weather', chance: 0.5, entries });
      pollTypes.add('omen', {
        name: 'Omen',
        entries,
        oneDraw: true,
        stream: 'sky',
        perAnte: false,
        ignoresAppend: true,
      });
    });
  });

  test('follows weights, of 10 unless given, and weight functions', () => {
    expect(odds({ pool: ['m:heavy', 'm:plain'] })).toEqual({ 'm:heavy': near(0.75), 'm:plain': near(0.25) });
    expect(odds({ pool: ['m:moody', 'm:rare'] })).toEqual({ 'm:moody': near(0.8), 'm:rare': near(0.2) });
  });

  test('takes kinds, kinds of consumable and attributes as types', () => {
    expect(pool({ types: ['Tarot', 'seals'] })).toHaveLength(26);
    expect(pool({ type: 'round' })).toEqual(['m:heavy', 'm:plain']);
    expect(pool({ type: 'vouchers' })).toHaveLength(16);
    expect(pool({ blindType: 'big' })).toEqual(['bl_big']);
    expect(pool({ blindType: 'boss' })).toHaveLength(8);
  });

  test('picks jokers by rarity, unless told otherwise', () => {
    expect(rarities({ type: 'jokers' })).toEqual({
      common: near(0.7, 500),
      uncommon: near(0.25, 500),
      rare: near(0.05, 500),
    });
    expect(rarities({ type: 'red', rarity: false })).toEqual({ common: near(0.75, 500), rare: near(0.25, 500) });
    expect(pool({ type: 'red', rarity: 'rare' })).toEqual(['m:rare']);
    expect(pool({ type: 'red', rarities: ['common', 'legendary'] })).toEqual(['m:heavy', 'm:myth']);
  });

  test('leaves legends out, unless they are allowed or alone', () => {
    expect(pool({ type: 'Spectral' })).not.toContain('c_soul');
    expect(rarities({ type: 'red', allowLegendaries: true }).legendary).toEqual(near(5 / 80, 500));
    expect(poll({ attributes: ['mythic'] })).toBe('m:myth');
  });

  test('matches all attributes, any, or as many as it can', () => {
    expect(pool({ attributes: ['round', 'red'] })).toEqual(['m:heavy']);
    expect(pool({ attributes: ['round', 'red'], union: true })).toEqual(['m:heavy', 'm:plain', 'm:rare']);
    expect(poll({ attributes: ['round', 'mythic'] })).toBeUndefined();
    expect(pool({ attributes: ['round', 'mythic', 'red'], closestMatch: true })).toEqual(['m:heavy']);
  });

  test('knows the attributes of the game’s jokers', () => {
    expect(pool({ type: 'jokers', attributes: ['retrigger', 'face'] })).toEqual(['j_sock_and_buskin']);
    expect(pool({ type: 'jokers', attributes: ['food', 'xMult'] })).toEqual(['j_ramen']);
    expect(pool({ type: 'copying' })).toEqual(['j_blueprint', 'j_brainstorm']);
  });

  test('gives only what the filter keeps, and no duplicates unless allowed', () => {
    const filter = (all) => all.filter(({ key, type }) => type === 'jokers' && key === 'm:plain');
    expect(poll({ type: 'jokers', filter })).toBe('m:plain');
    run.api.add(run.api.makeJoker({ key: 'j_egg' }));
    expect(poll({ pool: ['j_egg'] })).toBeUndefined();
    expect(poll({ pool: ['j_egg'], allowDuplicates: true })).toBe('j_egg');
  });

  test('succeeds by the chance given, or that of the type, times `mod`', () => {
    expect(odds({ type: 'enhancements' }).nothing).toEqual(near(0.6));
    expect(odds({ type: 'seals', mod: 10 }).nothing).toEqual(near(0.8));
    expect(odds({ type: 'seals', chance: 0.25, mod: 2 }).nothing).toEqual(near(0.5));
    expect(odds({ type: 'editions' }).nothing).toEqual(near(0.96));
    expect(odds({ type: 'm:weather' })).toEqual({ nothing: near(0.5), sun: near(0.375), fog: near(0.125) });
  });

  test('gives editions in their usual shares', () => {
    const rest = { e_foil: near(0.5), e_holo: near(0.35) };
    expect(odds({ type: 'editions', guaranteed: true })).toEqual({
      ...rest,
      e_polychrome: near(0.075),
      e_negative: near(0.075),
    });
    expect(odds({ type: 'editions', guaranteed: true, noNegative: true })).toEqual({
      ...rest,
      e_polychrome: near(0.15),
    });
  });

  test('draws on the streams that it is told to', () => {
    const streams = (options) => {
      const before = { ...run.state.streams };
      poll(options);
      return Object.keys(run.state.streams).filter((name) => run.state.streams[name] !== before[name]);
    };
    expect(streams({ type: 'tags', append: 'X' })).toEqual(['poll_tagsX1', 'poll_tagsX1_type']);
    expect(streams({ type: 'tags', seed: 'a', typeKey: 'b', append: 'X' })).toEqual(['aX', 'bX']);
    expect(streams({ type: 'm:omen', append: 'X' })).toEqual(['sky']);
  });

  test('prints its pool', () => {
    const key = poll({ type: 'round', print: true });
    expect(JSON.stringify(run.logs.at(-1))).toContain(
      `A poll of round gave ${key}, from: m:heavy 75.0%, m:plain 25.0%.`,
    );
  });

  test.each([
    [{}, 'needs a type'],
    [{ type: 'joker' }, 'Did you mean "jokers"?'],
    [{ pool: ['j_jokr'] }, 'Did you mean "j_joker"?'],
    [{ type: 'editions', no_negative: true }, 'Did you mean "noNegative"?'],
    [{ type: 'seals', chance: 40 }, 'chance'],
    [{ type: 'seals', filter: () => true }, 'must return the list'],
  ])('refuses %j', (options, message) => expect(() => poll(options)).toThrow(message));

  test('passes over the content of a mod that is off', () => {
    expect(poll({ pool: ['gone:thing', 'j_joker'] })).toBe('j_joker');
    expect(poll({ type: 'gone:kind' })).toBeUndefined();
  });
});

describe('the game’s own picks', () => {
  const toShop = (run) => {
    run.act('select');
    run.state.target = 0;
    run.act('play', { cards: [run.state.hand[0].id] });
    run.act('cashOut');
  };

  test('keep to the seed while a mod looks at weights and changes none', async () => {
    const plain = await newRun({ watched: false });
    const looked = await modded((mod) => {
      mod.on('weighing', ({ pool }) => void pool.reverse());
      mod.content.jokers.modifyAll(() => ({ weigh: ({ weight }) => weight }));
    });
    for (const run of [plain, looked]) {
      toShop(run);
      run.state.money = 1000;
      for (let rerolls = 0; rerolls < 20; rerolls++) run.act('reroll');
    }
    expect(looked.state).toEqual(plain.state);
  });

  test('follow changed weights', async () => {
    const { api } = await modded(({ content }) => {
      content.consumables.modify('c_fool', { weight: 210 });
      content.enhancements.modify('m_gold', { weight: 70 });
      content.seals.modify('Red', { weight: 30 });
      content.vouchers.modify('v_blank', { weight: 150 });
      content.editions.modify('e_foil', { weight: 100 });
      content.rarities.modify('rare', { weight: 95 });
      content.jokers.modify('j_dna', { weight: 190 });
    });
    expect(shares(() => api.makeConsumable({ kind: 'Tarot', source: 't' }).key).c_fool).toEqual(near(0.5));
    expect(shares(() => api.rollEnhancement('t')).m_gold).toEqual(near(0.5));
    expect(shares(() => api.rollSeal('t')).Red).toEqual(near(0.5));
    expect(shares(() => api.rollVoucher('t')).v_blank).toEqual(near(0.5));
    expect(shares(() => api.rollEdition('t')).e_foil).toEqual(near(0.2));
    expect(shares(() => api.rollEdition('t', { guaranteed: true })).e_foil).toEqual(near(0.2 / 0.22));
    expect(shares(() => api.makeJoker({ source: 't' }).key).j_dna).toEqual(near(0.25));
  });

  test('all pass through the event `weighing`', async () => {
    const wanted = ['bl_hook', 'tag_boss', 'v_blank', 'Planet', 'c_mars', 'c_venus', 'p_arcana_mega_1'];
    const run = await modded((mod) =>
      mod.on('weighing', ({ pool }) => {
        if (!pool.some(({ key }) => wanted.includes(key))) return;
        for (const entry of pool) if (!wanted.includes(entry.key)) entry.weight = 0;
      }),
    );
    expect(run.state.blinds).toMatchObject([
      { tag: { key: 'tag_boss' } },
      { tag: { key: 'tag_boss' } },
      { key: 'bl_hook' },
    ]);
    toShop(run);
    const { cards, vouchers, packs } = run.state.shop;
    const keys = [...cards, ...vouchers, ...packs].map(({ item }) => item.key);
    expect(keys.sort()).toEqual(['c_mars', 'c_venus', 'p_arcana_mega_1', 'p_arcana_mega_1', 'v_blank']);
  });

  test('treat a weight that is no number as none, and never bring back what is locked', async () => {
    const setup = ({ content: { seals } }) => {
      seals.modify('Red', { weigh: () => Number.NaN });
      seals.modify('Blue', { weigh: () => -5 });
      seals.modify('Gold', { weigh: () => Number.POSITIVE_INFINITY });
    };
    const { api } = await modded(setup, { options: { locked: ['Gold'] } });
    expect(Object.keys(shares(() => api.rollSeal('t'), 50))).toEqual(['Purple']);
  });
});
