import { once } from 'node:events';
import { createServer } from 'node:net';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { ABACUS } from '../../test/playing.js';
import { scratch } from '../../test/scratch.js';
import { findGame } from '../runtime/node/games.js';
import { dataFolderOf } from '../store/data-folder.js';
import { launch } from './launch.js';

async function serve(host?: string, botPort?: number) {
  const manifest = { ...ABACUS['game/game.json'], host: 'host.ts' };
  const folder = scratch({ ...ABACUS, ...(host && { 'game/game.json': manifest, 'game/host.ts': host }) });
  const launched = await launch({
    game: findGame(join(folder, 'game')),
    data: dataFolderOf('abacus', join(folder, 'data')),
    journal: { log() {}, problem() {} },
    port: 0,
    botPort,
  });
  onTestFinished(launched.close);
  return launched;
}

test("a game's own protocol moves off a busy port, takes calls in turn and outlives a method that throws", async () => {
  const squatter = createServer().listen(0, '127.0.0.1');
  await once(squatter, 'listening');
  onTestFinished(() => void squatter.close());
  const { bots } = await serve(`import { defineHost } from 'modloom/bot';
    import { z } from 'zod';
    const twice = async (game) => {
      if (!game.view) await game.newRun({});
      await game.act('add');
      await game.act('add');
      return game.view.total;
    };
    export default defineHost({ protocol: {
      name: 'Beads', port: ${squatter.address().port},
      methods: { twice: { params: z.object({}), run: twice }, fail: { params: z.object({}), run() { throw 1; } } },
      errorOf: ({ refused }) => ({ code: 1, message: refused }),
    } });`);
  expect(bots.displaced).toBe(true);
  const call = async (method) =>
    (await fetch(bots.url, { method: 'POST', body: JSON.stringify({ jsonrpc: '2.0', id: 1, method }) })).json();
  expect((await call('fail')).error).toEqual({ code: 1, message: 'internal-error' });
  const answers = await Promise.all(['twice', 'twice', 'twice'].map(call));
  expect(answers.map(({ result }) => result).sort()).toEqual([2, 4, 6]);
});

test('a game with no protocol opens a port only when asked, and answers the general methods there', async () => {
  expect((await serve()).bots).toBeUndefined();
  const { bots } = await serve(undefined, 0);
  const call = async (method, params) =>
    (await fetch(bots.url, { method: 'POST', body: JSON.stringify({ jsonrpc: '2.0', id: 1, method, params }) })).json();
  expect((await call('modloom.position')).error.data).toEqual({ name: 'wrong-phase' });
  expect((await call('modloom.start', { seed: 'HIDDEN' })).result.legal).toEqual([{ name: 'add' }]);
  expect((await call('modloom.act', { name: 'add' })).result.view.total).toBe(1);
  expect((await call('modloom.redeal', { seed: 'OTHER' })).result).toMatchObject({ seed: 'OTHER', game: { total: 1 } });
  expect((await call('modloom.nothing')).error.code).toBe(-32601);
});

test('a host entry must work', async () => {
  await expect(serve('throw new Error("no beads")')).rejects.toThrow('has failed: no beads');
});
