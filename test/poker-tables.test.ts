import { readFileSync } from 'node:fs';
import { beforeAll, expect, test } from 'vitest';
import { newRun, type Table } from '../games/poker/test-table.js';
import { describeWithData } from './needs.js';

const KINDS = {
  Joker: 'jokers',
  Tarot: 'consumables',
  Planet: 'consumables',
  Spectral: 'consumables',
  Voucher: 'vouchers',
  Booster: 'packs',
  Back: 'decks',
  Enhanced: 'enhancements',
};
/** The tables hold the game's inner name for these two, not the one that it shows. */
const SHOWN_AS = { m_bonus: 'Bonus Card', m_mult: 'Mult Card' };
const RARITIES = ['common', 'uncommon', 'rare', 'legendary'];

/** Numbers of the tables that the content does not hold as they stand: the game ignores them, or counts otherwise. */
const NOT_HELD = {
  j_bootstraps: [5],
  j_burnt: [4],
  j_loyalty_card: [5],
  j_marble: [1],
  j_supernova: [1],
  c_ankh: [2],
  c_hex: [2],
};

/** Every number in some data, without its sign or zeros. */
function numbersIn(value) {
  if (typeof value === 'number') return value === 0 ? [] : [Math.abs(value)];
  return value && typeof value === 'object' ? Object.values(value).flatMap(numbersIn) : [];
}

describeWithData('poker content against the tables of the real game', (data) => {
  const table = (name) => {
    const rows = Object.values(JSON.parse(readFileSync(data('poker', 'tables', `${name}.json`), 'utf8')));
    return rows.sort((a, b) => (a.order ?? 0) - (b.order ?? 0));
  };
  const centres = (set) => table('centers').filter((centre) => centre.set === set && !centre.omit);
  const inOrder = (entries) => entries.toSorted((a, b) => (a.order ?? 0) - (b.order ?? 0));
  let run: Table;
  beforeAll(async () => {
    run = await newRun();
  });
  const entriesOf = (set) => inOrder(run.content[KINDS[set]].all().filter(({ kind = set }) => kind === set));

  test.each(Object.keys(KINDS))('each %s has its key, name, cost and place', (set) => {
    expect(entriesOf(set).map(({ id, name, cost }) => [id, name, cost])).toEqual(
      centres(set).map(({ key, name, cost }) => [key, SHOWN_AS[key] ?? name, cost]),
    );
  });

  test.each(['Joker', 'Tarot', 'Spectral', 'Enhanced'])('each %s has its numbers', (set) => {
    const lacking = centres(set).flatMap(({ key, config }) => {
      const { values, memory, gives, rules, targets } = run.content[KINDS[set]].get(key);
      const ours = numbersIn([values, memory, gives, rules, targets, NOT_HELD[key]]);
      return numbersIn(config).flatMap((number) => (ours.includes(number) ? [] : [`${key} ${number}`]));
    });
    expect(lacking).toEqual([]);
  });

  test('jokers have their rarity, and take the copies and stickers that they should', () => {
    const ours = entriesOf('Joker').map(({ id, rarity, copyable, never }) => ({
      key: id,
      rarity: RARITIES.indexOf(rarity) + 1,
      blueprint_compat: copyable,
      eternal_compat: !never.includes('eternal'),
      perishable_compat: !never.includes('perishable'),
    }));
    expect(centres('Joker')).toMatchObject(ours);
  });

  test('a joker is kept out of the pools until its gate opens', () => {
    const [card] = run.state.drawPile;
    const closed = () => entriesOf('Joker').filter(({ available }) => available?.({ game: run.api }) === false);
    for (const enhancement of [...centres('Enhanced').map(({ key }) => key), undefined]) {
      card.enhancement = enhancement;
      const gated = centres('Joker').filter(
        ({ enhancement_gate: gate, yes_pool_flag: flag }) => flag || (gate && gate !== enhancement),
      );
      expect(closed().map(({ id }) => id)).toEqual(gated.map(({ key }) => key));
    }
  });

  test('consumables have their targets and hands', () => {
    for (const { key, config, hidden } of ['Tarot', 'Planet', 'Spectral'].flatMap(centres)) {
      const { targets, levels, secret } = run.content.consumables.get(key);
      const max = key === 'c_aura' ? 1 : config.max_highlighted;
      expect([targets, levels && run.content.hands.get(levels).name, Boolean(secret)], key).toEqual([
        max && { min: config.min_highlighted ?? 1, max },
        config.hand_type,
        Boolean(hidden),
      ]);
    }
  });

  test('packs have their weights and sizes, and vouchers what they require', () => {
    const scale = entriesOf('Booster')[0].weight / centres('Booster')[0].weight;
    expect(entriesOf('Booster')).toMatchObject(
      centres('Booster').map(({ kind, weight, config }) => ({
        family: kind,
        weight: expect.closeTo(weight * scale, 9),
        size: config.extra,
        picks: config.choose,
      })),
    );
    expect(entriesOf('Voucher')).toMatchObject(centres('Voucher').map(({ requires = [] }) => ({ requires })));
  });

  test('blinds have their targets, rewards and antes', () => {
    for (const { key, name, mult, dollars, boss } of table('blinds')) {
      const showdown = Boolean(boss?.showdown);
      const minAnte = boss && !showdown ? boss.min : 1;
      expect(run.content.blinds.get(key)).toMatchObject({ name, scale: mult, reward: dollars, minAnte, showdown });
    }
    expect(run.content.blinds.all()).toHaveLength(table('blinds').length);
  });

  test('tags, stakes, seals and cards are all there', () => {
    const idsOf = (kind) => inOrder(run.content[kind].all()).map(({ id }) => id);
    const keysOf = (rows) => rows.map(({ key }) => key);
    expect(inOrder(run.content.tags.all()).map(({ id, name, minAnte }) => [id, name, minAnte])).toEqual(
      table('tags').map(({ key, name, min_ante }) => [key, name, min_ante]),
    );
    expect(idsOf('stakes')).toEqual(keysOf(table('stakes')));
    expect(idsOf('seals').sort()).toEqual(keysOf(table('seals')).sort());
    expect(run.state.drawPile.map(({ suit, rank }) => `${suit}_${rank}`).sort()).toEqual(keysOf(table('cards')).sort());
  });
});
