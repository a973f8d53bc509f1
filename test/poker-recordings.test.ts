import { readdirSync, readFileSync } from 'node:fs';
import { startRun } from 'modloom/testing';
import { expect, test } from 'vitest';
import base from '../games/poker/content/index.js';
import poker from '../games/poker/index.js';
import { advance, hash } from '../games/poker/rules/random.js';
import { draw, pick, shuffled } from '../games/poker/rules/streams.js';
import { describeWithData } from './needs.js';

const STATES = {
  blinds: 'BLIND_SELECT',
  round: 'SELECTING_HAND',
  cashOut: 'ROUND_EVAL',
  shop: 'SHOP',
  pack: 'SMODS_BOOSTER_OPENED',
  over: 'GAME_OVER',
};

/** Steps captured before a purchase was paid for: the next step of the recording has the price taken off. */
const STALE_MONEY = { 'N5VFU69-checkered-white.jsonl': [25] };

/** Scenarios, made by a simulator, that come out otherwise here. */
const DISPUTED = {
  tag_top_up: 'the OOOOOOO recording shows that the simulator picks the wrong jokers',
  tarot_high_priestess: 'it offers Ceres before a Flush House has been played',
  spectral_cryptid: 'it puts the copies in the draw pile, not the hand',
  modifier_purple_seal: 'the rules pick this Tarot on the stream 8ba',
  joker_todo_list: 'the seed does not settle the order of the hands',
  joker_castle: 'the rules pick Hearts on the stream cas1, and the simulator adds nothing for them',
};

const readJson = (path) => JSON.parse(readFileSync(path, 'utf8'));
const readLines = (path) =>
  readFileSync(path, 'utf8')
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line));
const keyOf = (item) => item.key ?? `${item.suit}_${item.rank}`;
const withoutDesign = (key) => key.replace(/_\d$/, '');

function begin({ seed, deck, stake, locked }) {
  const options = { deck: `b_${deck.toLowerCase()}`, stake: `stake_${stake.toLowerCase()}`, locked };
  return startRun(poker, { base, seed, options, watched: false });
}

/** Makes a recorded call, which names things by position. */
function perform(run, { method, params = {} }) {
  const { hand, jokers, consumables, shop, pack } = run.state;
  const ids = (positions = [], area = hand) => positions.map((position) => area[position]?.id ?? -1);
  switch (method) {
    case 'start':
    case 'gamestate':
      return undefined;
    case 'set': {
      const fields = { chips: 'score', hands: 'handsLeft', discards: 'discardsLeft' };
      for (const [name, value] of Object.entries(params)) run.state[fields[name] ?? name] = value;
      return undefined;
    }
    case 'cash_out':
      if (run.outcome() === 'won') run.act('endless');
      return run.attempt('cashOut');
    case 'add':
      return give(run, params);
    case 'play':
    case 'discard':
      return run.attempt(method, { cards: ids(params.cards) });
    case 'buy': {
      const offer = shop?.cards[params.card] ?? shop?.vouchers[params.voucher] ?? shop?.packs[params.pack];
      return run.attempt('buy', { id: offer?.item.id ?? -1 });
    }
    case 'sell':
      return run.attempt('sell', { id: (jokers[params.joker] ?? consumables[params.consumable])?.id ?? -1 });
    case 'use':
      return run.attempt('use', { id: consumables[params.consumable]?.id ?? -1, cards: ids(params.cards) });
    case 'pack':
      if (params.skip) return run.attempt('skipPack');
      return run.attempt('pick', { id: pack?.items[params.card]?.id ?? -1, cards: ids(params.targets) });
    case 'rearrange': {
      const [[area, order]] = Object.entries(params);
      return run.attempt('rearrange', { area, order: ids(order, run.state[area]) });
    }
    default:
      return run.attempt(method === 'next_round' ? 'nextRound' : method);
  }
}

function finishesOf({ enhancement, edition, seal }) {
  return {
    enhancement: enhancement && `m_${enhancement.toLowerCase()}`,
    edition: edition && `e_${edition.toLowerCase()}`,
    seal: seal && seal[0] + seal.slice(1).toLowerCase(),
  };
}

function cardOf(api, card) {
  const [suit, rank] = card.key.split('_');
  return api.makeCard({ suit, rank, ...finishesOf(card) });
}

function give({ api }, params) {
  const { key } = params;
  if (key.startsWith('c_')) return api.add(api.makeConsumable({ key }));
  if (!key.startsWith('j_')) return api.add(cardOf(api, params), 'hand');
  const joker = api.makeJoker({ key, source: '' });
  return api.add({ ...joker, edition: finishesOf(params).edition ?? joker.edition });
}

/** The run in the terms of a recording. */
function observe(run, recorded) {
  const { state } = run;
  const view = run.view();
  const offers = { shop: view.shop?.cards ?? [], vouchers: view.shop?.vouchers ?? [], packs: view.shop?.packs ?? [] };
  const areas = {
    hand: state.hand,
    jokers: state.jokers,
    consumables: state.consumables,
    shop: state.shop?.cards.map(({ item }) => item) ?? [],
    pack: state.pack?.items ?? [],
  };
  const marks = Object.entries(areas)
    .filter(([area]) => area in recorded)
    .flatMap(([area, items]) => items.map((item, position) => [`${area}.${position}`, marksOf(item)]));
  return {
    state: STATES[state.outcome === 'won' ? 'cashOut' : state.phase],
    ante_num: state.ante,
    round_num: state.round,
    money: state.money,
    chips: state.score,
    hands_left: view.handsLeft,
    discards_left: view.discardsLeft,
    reroll_cost: view.shop?.rerollCost ?? run.api.rule('rerollCost'),
    deck_count: state.drawPile.length,
    hand_unordered: state.hand.map(keyOf).sort(),
    consumables_unordered: state.consumables.map(keyOf).sort(),
    boss: state.blinds[2].key,
    target: view.blinds[state.at].target,
    modifiers: Object.fromEntries(marks.filter(([, list]) => list.length > 0)),
    ...Object.fromEntries(Object.entries(areas).map(([area, items]) => [area, items.map(keyOf)])),
    ...Object.fromEntries(
      Object.entries(offers).map(([area, list]) => [`${area}_costs`, list.map(({ price }) => price)]),
    ),
    vouchers: offers.vouchers.map(({ item }) => item.key),
    packs: offers.packs.map(({ item }) => withoutDesign(item.key)),
  };
}

function marksOf(item) {
  const finishes = ['edition', 'enhancement', 'seal'].filter((field) => item[field]);
  const stickers = (item.stickers ?? []).map(({ key }) => key).filter((key) => key !== 'perishable');
  return [...finishes.map((field) => `${field}:${item[field].replace(/^._/, '').toUpperCase()}`), ...stickers].sort();
}

describeWithData('poker against the real game', (data) => {
  test('hashes and stream states match the oracle', () => {
    const oracle = readJson(data('poker', 'oracle', 'rng_oracle_TESTSEED.json'));
    expect(hash(oracle.seed)).toBe(oracle.hashed_seed);
    for (const [key, calls] of Object.entries(oracle.pseudoseed)) {
      let state = hash(key + oracle.seed);
      for (const { stored, result } of calls) {
        state = advance(state);
        expect([state, (state + oracle.hashed_seed) / 2]).toEqual([stored, result]);
      }
    }
  });

  test('draws, shuffles and picks match the oracle', () => {
    const oracle = readJson(data('poker', 'oracle', 'rng_pipeline_TESTSEED.json'));
    const fresh = () => ({ seed: oracle.seed, seedHash: hash(oracle.seed), streams: {} });
    for (const [key, calls] of Object.entries(oracle.pseudorandom_pipeline)) {
      const state = fresh();
      expect(calls.map(() => draw(state, key))).toEqual(calls.map(({ float }) => float));
    }
    const state = fresh();
    const ten = Array.from({ length: 10 }, (_, index) => ({ serial: index + 1 }));
    for (const { result } of oracle.shuffle_pipeline) {
      expect(shuffled(state, 'shuffle', ten).map(({ serial }) => serial)).toEqual(result);
    }
    const names = ['alpha', 'beta', 'gamma', 'delta', 'epsilon'].sort();
    for (const { key } of oracle.element_pipeline) expect(pick(state, 'element_test', names)).toBe(key);
  });

  test('the content has the keys, costs and order of the tables', async () => {
    const { content } = await startRun(poker, { base });
    const kinds = {
      Joker: 'jokers',
      Tarot: 'consumables',
      Planet: 'consumables',
      Spectral: 'consumables',
      Voucher: 'vouchers',
      Booster: 'packs',
    };
    const centres = Object.entries(readJson(data('poker', 'tables', 'centers.json')));
    for (const [set, kind] of Object.entries(kinds)) {
      const theirs = centres.filter(([, centre]) => centre.set === set).sort(([, a], [, b]) => a.order - b.order);
      const ours = content[kind].all().filter((entry) => (entry.kind ?? set) === set);
      expect(ours.toSorted((a, b) => (a.order ?? 0) - (b.order ?? 0)).map(({ id, cost }) => [id, cost])).toEqual(
        theirs.map(([key, { cost }]) => [key, cost]),
      );
    }
    for (const [key, { mult, dollars, boss }] of Object.entries(readJson(data('poker', 'tables', 'blinds.json')))) {
      const minAnte = boss && !boss.showdown ? boss.min : 1;
      expect(content.blinds.get(key)).toMatchObject({ scale: mult, reward: dollars, minAnte });
    }
    for (const [key, { order, min_ante }] of Object.entries(readJson(data('poker', 'tables', 'tags.json')))) {
      expect([content.tags.get(key).order, content.tags.get(key).minAnte]).toEqual([order, min_ante]);
    }
  });

  const recordings = readdirSync(data('poker', 'runs')).filter((file) => file.endsWith('.jsonl'));
  test.each(recordings)('%s replays', async (file) => {
    const [header, ...steps] = readLines(data('poker', 'runs', file));
    for (const step of STALE_MONEY[file] ?? []) steps[step - 1].ignore = ['money'];
    await replay(header, steps);
  });

  const scenarios = readLines(data('poker', 'scenarios.jsonl')).filter(({ name }) => !(name in DISPUTED));
  test.each(scenarios)('the scenario $name replays', (scenario) => replay(scenario, scenario.steps));
});

async function replay(header, steps) {
  const run = await begin(header);
  for (const [index, step] of steps.entries()) {
    if (step.method === 'menu') break;
    const where = `step ${index + 1}, ${step.method}`;
    const { error = false, todo_hand: _, ...recorded } = step.expect ?? {};
    const refusal = perform(run, step);
    expect(Boolean(refusal), `${where}: ${refusal?.message}`).toBe(error);
    if (!step.expect) continue;
    for (const key of step.ignore ?? []) delete recorded[key];
    recorded.packs &&= recorded.packs.map(withoutDesign);
    const seen = observe(run, recorded);
    expect(Object.fromEntries(Object.keys(recorded).map((key) => [key, seen[key]])), where).toEqual(recorded);
    if (step.resync) run.state.money = step.resync.money;
  }
}
