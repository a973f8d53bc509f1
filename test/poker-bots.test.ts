import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { request } from 'node:http';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { gamestateShape } from '../games/poker/rules/bot-shape.js';
import { openTab, spawnPlay } from './playing.js';
import { clientInProcess, clientOverHttp } from './poker-client.js';
import { scratch } from './scratch.js';

const RUN = { deck: 'RED', stake: 'WHITE', seed: 'EXAMPLE' };
const CODES = { INTERNAL_ERROR: -32000, BAD_REQUEST: -32001, INVALID_STATE: -32002, NOT_ALLOWED: -32003 };
const ROUND = [['start', RUN], ['select']];
const WIN = [
  ['set', { chips: 1e6 }],
  ['play', { cards: [0] }],
];
const SHOP = [...ROUND, ...WIN, ['cash_out']];
const PACK = [...SHOP, ['set', { money: 99 }], ['buy', { pack: 0 }]];

async function after(calls, client = clientInProcess()) {
  for (const [method, params] of calls) gamestateShape.parse(await client.call(method, params));
  return client;
}

describe('a refused call has its error and changes nothing', () => {
  const give = (key, extras = {}) => ['add', { key, ...extras }];
  test.each([
    ['select', {}, 'INVALID_STATE', []],
    ['set', { money: 1 }, 'INVALID_STATE', []],
    ['save', { path: 'run.jkr' }, 'INVALID_STATE', []],
    ['start', { deck: 'RED' }, 'BAD_REQUEST', []],
    ['start', { deck: 'PINK', stake: 'WHITE' }, 'BAD_REQUEST', []],
    ['constructor', {}, 'BAD_REQUEST', []],
    ['start', RUN, 'INVALID_STATE', ROUND],
    ['skip', {}, 'NOT_ALLOWED', [['start', RUN], ['skip'], ['skip']]],
    ['play', { cards: [] }, 'BAD_REQUEST', ROUND],
    ['play', { cards: [8] }, 'BAD_REQUEST', ROUND],
    ['play', { cards: [1, 1] }, 'BAD_REQUEST', ROUND],
    ['play', { cards: [0, 1, 2, 3, 4, 5] }, 'BAD_REQUEST', ROUND],
    ['play', [[0]], 'BAD_REQUEST', ROUND],
    ['discard', { cards: [0] }, 'BAD_REQUEST', [...ROUND, ['set', { discards: 0 }]]],
    ['rearrange', { hand: [0, 1] }, 'BAD_REQUEST', ROUND],
    ['rearrange', { hand: [] }, 'INVALID_STATE', SHOP],
    ['set', {}, 'BAD_REQUEST', ROUND],
    ['set', { money: 9, shop: true }, 'NOT_ALLOWED', ROUND],
    ['add', { key: 'j_nobody' }, 'BAD_REQUEST', ROUND],
    ['add', { key: 'j_joker', seal: 'RED' }, 'BAD_REQUEST', ROUND],
    ['add', { key: 'c_fool', edition: 'FOIL' }, 'BAD_REQUEST', ROUND],
    ['add', { key: 'v_blank' }, 'INVALID_STATE', ROUND],
    ['add', { key: 'H_A' }, 'INVALID_STATE', SHOP],
    ['sell', { joker: 0 }, 'NOT_ALLOWED', [...ROUND, give('j_joker', { eternal: true })]],
    ['use', { consumable: 0 }, 'BAD_REQUEST', [...ROUND, give('c_magician')]],
    ['use', { consumable: 0, cards: [0] }, 'INVALID_STATE', [...SHOP, give('c_magician')]],
    ['use', { consumable: 0 }, 'NOT_ALLOWED', [...ROUND, give('c_ankh')]],
    ['buy', { card: 0, pack: 0 }, 'BAD_REQUEST', SHOP],
    ['buy', { card: 0 }, 'NOT_ALLOWED', [...SHOP, ['set', { money: 0 }]]],
    ['pack', { skip: true }, 'INVALID_STATE', SHOP],
    ['pack', { card: 0, skip: true }, 'BAD_REQUEST', PACK],
    ['pack', { card: 0 }, 'NOT_ALLOWED', [...SHOP, ...Array(5).fill(give('j_joker')), ...PACK.slice(-2)]],
  ])('%s %j: %s', async (method, params, name, before) => {
    const client = await after(before);
    const state = await client.call('gamestate');
    expect((await client.attempt(method, params)).error).toMatchObject({ code: CODES[name], data: { name } });
    expect(await client.call('gamestate')).toEqual(state);
  });
});

test('calls are read as JSON-RPC 2.0', async () => {
  const { send } = clientInProcess();
  const health = { jsonrpc: '2.0', method: 'health' };
  const ok = (id) => ({ jsonrpc: '2.0', result: { status: 'ok' }, id });
  const calls = [{ id: 'a', params: null }, { id: 0, params: [] }, {}].map((call) => ({ ...health, ...call }));
  expect(await send(JSON.stringify(calls))).toEqual([ok('a'), ok(0)]);
  for (const text of ['{', '', '7', '[]'])
    expect(await send(text)).toMatchObject({ error: { code: -32001 }, id: null });
  expect(await send('{"method":"health","id":5}')).toMatchObject({ error: { code: -32001 }, id: 5 });
});

test('add gives each kind of thing with its modifiers', async () => {
  const { call } = await after(ROUND);
  const { hand } = await call('add', { key: 'H_A', seal: 'GOLD', edition: 'HOLO', enhancement: 'GOLD' });
  expect(hand.cards[8]).toMatchObject({ key: 'H_A', set: 'ENHANCED', label: 'Ace of Hearts', value: { suit: 'H' } });
  expect(hand.cards[8].modifier).toEqual({ seal: 'GOLD', edition: 'HOLO', enhancement: 'GOLD' });
  const modifier = { edition: 'NEGATIVE', eternal: true, perishable: 2, rental: true };
  const { jokers } = await call('add', { key: 'j_joker', ...modifier });
  expect(jokers).toMatchObject({ limit: 6, cards: [{ set: 'JOKER', modifier, cost: { buy: 1, sell: 1 } }] });
  await after([...WIN, ['cash_out']], { call });
  expect((await call('add', { key: 'v_blank' })).vouchers.cards[1]).toMatchObject({ key: 'v_blank', set: 'VOUCHER' });
  await after([['set', { money: 10 }]], { call });
  expect(Object.keys((await call('buy', { voucher: 1 })).used_vouchers)).toEqual(['v_blank']);
});

test('set changes the numbers and the shop', async () => {
  const { call } = await after(SHOP);
  const before = await call('gamestate');
  const state = await call('set', { money: 50, ante: 3, round: 7, hands: 9, discards: 0, shop: true });
  expect(state).toMatchObject({ money: 50, ante_num: 3, round_num: 7, round: { hands_left: 9, discards_left: 0 } });
  expect(state.shop.cards.map(({ id }) => id)).not.toContain(before.shop.cards[0].id);
  expect([state.shop.count, state.vouchers.count, state.packs.count]).toEqual([2, 1, 2]);
  expect([state.blinds.big.status, (await call('next_round')).blinds.big.status]).toEqual(['UPCOMING', 'SELECT']);
});

test('a won run waits at the cash-out and goes on, and a lost one is over', async () => {
  const next = [...WIN, ['cash_out'], ['next_round'], ['select']];
  const { call } = await after([...ROUND, ...next, ...next, ['set', { ante: 8 }], ...WIN]);
  expect(await call('gamestate')).toMatchObject({ state: 'ROUND_EVAL', won: true });
  expect(await call('cash_out')).toMatchObject({ state: 'SHOP', won: true, ante_num: 9 });
  await after([['menu'], ...ROUND, ['set', { hands: 1 }]], { call });
  expect(await call('play', { cards: [0] })).toMatchObject({ state: 'GAME_OVER', won: false });
});

test('start takes locked keys and a challenge', async () => {
  const offered = async (extras) => {
    const { call } = await after([['start', { ...RUN, ...extras }], ...SHOP.slice(1)]);
    return (await call('gamestate')).shop.cards.map(({ key }) => key);
  };
  const locked = await offered({});
  expect((await offered({ locked })).filter((key) => locked.includes(key))).toEqual([]);
  const { jokers } = await clientInProcess().call('start', { ...RUN, challenge: 'ch_double_act' });
  expect(jokers.count).toBeGreaterThan(0);
});

test('a seed is used as given', async () => {
  const dealt = async (seed) => (await after([['start', { ...RUN, seed }]])).call('select');
  const [lower, upper] = [await dealt(' ab0 '), await dealt(' AB0 ')];
  expect(lower.seed).toBe(' ab0 ');
  expect(lower.hand).not.toEqual(upper.hand);
});

test('modloom play serves the run that its page shows, to programs alone', async () => {
  const folder = scratch({ 'notes.json': { secret: 'hidden words' } });
  const { call, attempt, url, page } = await clientOverHttp(folder);
  const tab = await openTab(page);
  expect((await call('gamestate')).state).toBe('MENU');
  await tab.ask({ type: 'action', name: 'select' });
  expect(await call('gamestate')).toMatchObject({ state: 'SELECTING_HAND', seed: tab.screen.seed });
  expect((await attempt('modloom.act', { name: 'fly' })).error.data).toEqual({ name: 'BAD_REQUEST' });

  for (const _ of [1, 2, 3]) await after([['menu'], ...ROUND], { call });
  await expect.poll(() => tab.screen.seed).toBe('EXAMPLE');
  expect(readdirSync(join(folder, 'data', 'saves')).filter((name) => name.includes('seed-'))).toHaveLength(1);

  expect(await call('save', { path: 'run.jkr' })).toEqual({ success: true, path: 'run.jkr' });
  const onward = async () => (await after([['discard', { cards: [0, 1] }], ...WIN], { call })).call('cash_out');
  const shop = await onward();
  const saved = JSON.parse(readFileSync(join(folder, 'run.jkr'), 'utf8'));
  writeFileSync(join(folder, 'hollow.jkr'), JSON.stringify({ ...saved, world: { ...saved.world, game: {} } }));
  for (const path of ['notes.json', 'absent.jkr', 'data', 'hollow.jkr']) {
    const { error } = await attempt('load', { path });
    expect([error.code, error.message]).toEqual([-32000, expect.not.stringContaining('hidden words')]);
  }
  expect(await call('gamestate')).toEqual(shop);
  await call('menu');
  await call('load', { path: 'run.jkr' });
  expect(await onward()).toEqual(shop);

  await call('screenshot', { path: 'table.png' });
  expect(readFileSync(join(folder, 'table.png')).subarray(1, 4).toString()).toBe('PNG');
  expect((await attempt('save', { path: 'data/mods/run.json' })).error.code).toBe(-32000);
  expect(existsSync(join(folder, 'data/mods/run.json'))).toBe(false);

  const menu = JSON.stringify({ jsonrpc: '2.0', method: 'menu', id: 1 });
  const statusOf = (headers, body = menu) =>
    new Promise((resolve) => {
      request(url, { method: 'POST', headers }, (response) => resolve(response.resume().statusCode)).end(body);
    });
  for (const headers of [{ origin: url }, { origin: 'null' }, { 'sec-fetch-site': 'none' }, { host: 'game.example' }]) {
    expect(await statusOf(headers)).toBe(403);
  }
  expect(await statusOf({}, menu + ' '.repeat(2 ** 20))).toBe(413);
  expect((await call('gamestate')).state).toBe('SHOP');

  const second = spawnPlay(folder, [
    'poker',
    '--data',
    'other',
    '--port',
    '0',
    '--bot-port',
    new URL(url).port,
    '--no-open',
  ]);
  expect([await second.exited, second.output]).toEqual([1, expect.stringMatching(/in use.*--bot-port/s)]);
});
