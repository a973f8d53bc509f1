import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { setImmediate } from 'node:timers/promises';
import { afterEach, expect, test, vi } from 'vitest';
import { packed } from '../../../test/packs.js';
import { modOf } from '../../../test/rig.js';
import { Blame } from '../../kernel/blame.js';
import { refuse } from '../../kernel/declarations.js';
import { message } from '../../kernel/message-types.js';
import type { SeatState } from '../../online/platform.js';
import type { Offer } from '../../online/wire.js';
import { Engine, type EngineOptions } from '../../runtime/engine.js';
import clientGame from '../../runtime/match/client-game.js';
import type { ClientMod } from '../../runtime/match/client-half.js';
import { AccountHolder } from './account.js';
import { ClientHalves } from './client-halves.js';
import { fetchHalf } from './fetch-half.js';
import type { Ask } from './line.js';
import { OwnMods, readOwnMod } from './own-mods.js';

const ping = message('ping', { payload: 'integer', reply: 'string' });
const game = { id: 'duel', name: 'Duel', version: '1.0.0', seats: 2 };
const storage = { a: { public: { pot: 3 }, player: { clue: 'north' } }, b: { public: {}, player: { clue: 'south' } } };
const stateOf = (round: number): SeatState => ({
  match: 'm',
  players: [],
  screen: { seat: 1, view: { round }, storage, assets: {} },
});

afterEach(() => void vi.unstubAllGlobals());

function field(setups: Record<string, (mod: ClientMod<{ round: number }>) => unknown>, answer: Ask = async () => ({})) {
  const evaluate = ({ id }: { id: string }) => ({ main: { default: setups[id] } });
  const options = { game: clientGame, blame: new Blame(), evaluate, idle: setImmediate } as EngineOptions;
  const openRunner = vi.fn(async () => new Engine(options));
  const ask = vi.fn(answer);
  const halves = new ClientHalves({ ask, openRunner, assetUrl: () => undefined });
  const notices: string[] = [];
  halves.events.add((event) => event.type === 'notice' && notices.push(event.notice.message));
  const bundles = Object.keys(setups).map((id) => modOf(id));
  halves.field({ bundles, settings: { 'a:most': 6, 'b:most': 2 }, language: 'en' });
  halves.show(stateOf(1), []);
  const commit = () => halves.consult('commit', { name: 'end' });
  return { halves, ask, openRunner, notices, commit };
}

test('a match with no client halves starts no sandbox', async () => {
  const { halves, openRunner, commit } = field({});
  expect(await commit()).toBeUndefined();
  expect(await halves.presentCard('a:spell')).toEqual({});
  expect(openRunner).not.toHaveBeenCalled();
});

test('a half reads its own storage and settings at each refresh, and can change none of it', async () => {
  const seen: unknown[] = [];
  const { halves, notices, commit } = field({
    a: (mod) => mod.on('refresh', () => seen.push({ ...mod.game, state: Reflect.get(mod, 'state') })),
    b: (mod) => mod.on('refresh', () => mod.game.view.round++),
  });
  halves.show(stateOf(2), []);
  await commit();
  expect(seen.at(-1)).toMatchObject({
    ...storage.a,
    seat: 1,
    view: { round: 2 },
    settings: { most: 6 },
    state: undefined,
  });
  expect(notices).toEqual([expect.stringMatching(/^b 1.0.0 was switched off: .*read only.* the match goes on/)]);
});

test('a half turns a commit down, until it fails', async () => {
  const { halves, commit } = field({
    a: (mod) => mod.on('commit', () => (mod.game.view.round === 1 ? refuse('Not yet.') : JSON.parse('{'))),
  });
  expect(await commit()).toEqual(refuse('Not yet.', 'mod-objects'));
  halves.show(stateOf(2), []);
  expect(await commit()).toBeUndefined();
  expect(halves.faults).toMatchObject([{ mod: 'a', code: 'mod-threw' }]);
});

test('a card goes to its own mod alone, which may answer, ask the player, or ignore it', async () => {
  const stranger = vi.fn();
  const { halves, commit } = field({
    a: (mod) =>
      mod.on('playCard', ({ card, play }) => {
        if (card === 'a:quick') play(7);
        if (card === 'a:slow') mod.ui.target({ title: 'Where?', kind: 'place', onPick: play });
      }),
    b: (mod) => mod.on('playCard', stranger),
  });
  async function answered(value?: string) {
    const presented = halves.presentCard('a:slow');
    await commit();
    await halves.play({ type: 'answer', window: 'a:target0', value });
    return presented;
  }
  expect(await halves.presentCard('a:quick')).toEqual({ choice: 7 });
  expect(await halves.presentCard('a:other')).toEqual({});
  expect(await answered('hill')).toEqual({ choice: 'hill' });
  expect(await answered()).toBeUndefined();
  expect(stranger).not.toHaveBeenCalled();
});

test("a reply outlasts another half's failure, and its message is not sent again", async () => {
  let reply = (_: { value: string }) => {};
  const heard = vi.fn();
  const { halves, ask, commit } = field(
    {
      a: (mod) => mod.once('refresh', () => mod.game.send(ping, 1, heard)),
      b: (mod) => mod.on('commit', () => JSON.parse('{')),
    },
    () => new Promise((resolve) => (reply = resolve)),
  );
  await commit();
  reply({ value: 'pong' });
  await vi.waitFor(() => expect(heard).toHaveBeenCalledExactlyOnceWith('pong'), { interval: 1 });
  expect(halves.faults).toMatchObject([{ mod: 'b' }]);
  expect(ask).toHaveBeenCalledExactlyOnceWith({ type: 'message', mod: 'a', name: 'ping', payload: 1 });
});

test('a message that does not fit is not sent, and a refused one is told to the player', async () => {
  const { ask, notices } = field(
    {
      a: (mod) => mod.on('refresh', () => mod.game.send(ping, 1)),
      b: (mod) => mod.on('refresh', () => mod.game.send(ping, 1.5)),
    },
    async () => refuse('Too soon.'),
  );
  const told = [expect.stringContaining('ping must be a whole number'), 'a: Too soon.'];
  await vi.waitFor(() => expect(notices).toEqual(told), { interval: 1 });
  expect(ask).toHaveBeenCalledOnce();
});

test('a half that is not the one named by the room is not loaded', async () => {
  const half = modOf('a');
  const tag = { ...half, client: true, digest: createHash('sha256').update(JSON.stringify(half)).digest('hex') };
  vi.stubGlobal('fetch', async () => Response.json({ ...half, code: 'other()' }));
  expect(await fetchHalf(tag)).toMatchObject({ problems: [{ message: expect.stringContaining('not the edition') }] });
  vi.stubGlobal('fetch', async () => Response.json(half));
  expect(await fetchHalf(tag)).toMatchObject({ ok: true });
});

test.each([
  [{ side: 'client', multiplayer: 'It reads the whole save.' }, 'It reads the whole save.'],
  [{ side: 'client', game: 'dig' }, 'dig'],
  [{ multiplayer: true }, 'only the server can offer it'],
])('a player cannot bring a mod with %j', async (manifest, reason) => {
  const pack = await packed({ id: 'a', game: 'duel', ...manifest }, 'export default () => {};');
  expect(await readOwnMod(pack, 'a.zip', { game })).toMatchObject({ message: expect.stringContaining(reason) });
});

test('what version 1 kept in the browser is read', async () => {
  const sample = JSON.parse(readFileSync(new URL('samples/kept-1.json', import.meta.url), 'utf8'));
  vi.stubGlobal('localStorage', { getItem: (key: string) => JSON.stringify(sample[key]) });
  const ownMods = new OwnMods(Promise.resolve({ clientMods: [{ id: 'tally' }] } as Offer));
  const { halves, commit } = field({ tally: (mod) => mod.settings.toggle('loud', { default: false }) });
  await Promise.all([ownMods.ready, commit()]);
  expect(new AccountHolder().current.value?.account.name).toBe('Ann');
  expect(ownMods.list).toMatchObject([{ id: 'tally', enabled: true }]);
  expect(halves.screen?.settings).toMatchObject([{ name: 'loud', value: true }]);
});
