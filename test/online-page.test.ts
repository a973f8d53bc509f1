import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { Page } from 'playwright-core';
import { expect, test } from 'vitest';
import { describeInBrowser, expectAccessible, openPage, startCli } from './browser.js';
import { packed } from './packs.js';
import { scratch, writeFiles } from './scratch.js';

const DUEL = fileURLToPath(new URL('../examples/duel', import.meta.url));
const HOSTILE = '<img src=x>Ann';
const HOSTILE_MOD = '<img src=x>Ceiling';
const manifest = (id: string, more: object) => ({ id, name: id, version: '1.0.0', game: 'duel', ...more });

const shows = (page: Page, text: string | RegExp) => page.getByText(text).first().waitFor();
const click = (page: Page, name: string | RegExp) => page.getByRole('button', { name, exact: true }).click();

async function bid(page: Page, coins: number) {
  await page.getByLabel('Action').fill('bid');
  await page.getByLabel('Arguments').fill(String(coins));
  await page.keyboard.press('Enter');
}

async function signUp(page: Page, name: string) {
  await page.getByLabel('Your name').fill(name);
  await page.keyboard.press('Enter');
  await shows(page, `Signed in as ${name}`);
}

function addOwnMod(page: Page, pack: Uint8Array) {
  const file = { name: 'mod.zip', mimeType: 'application/zip', buffer: Buffer.from(pack) };
  return page.locator('input[type=file]').setInputFiles(file);
}

describeInBrowser("a game's page for matches", () => {
  test('two players meet in a modded match, each with mods of their own, and outlast a restart', async () => {
    const mods = scratch({
      'ceiling/mod.json': manifest('ceiling', {
        name: HOSTILE_MOD,
        description: HOSTILE_MOD,
        multiplayer: true,
        main: 'server.js',
        client: 'client.js',
      }),
      'ceiling/server.js': `export default (mod) => {
        const most = mod.settings.number('most', { label: '<img src=x>Highest bid', default: 9, min: 1 });
        mod.on('order', ({ order, skip }) => { if (order.coins > most.value) skip(); });
      };`,
      'ceiling/client.js': `export default (mod) => {
        mod.ui.panel({ title: 'Ceiling', render: () => 'Seat ' + mod.game.seat + ' may bid ' + mod.game.settings.most });
      };`,
      'solo/mod.json': manifest('solo', { name: '<img src=x>solo', multiplayer: '<img src=x>It peeks' }),
      'solo/index.js': 'export default () => {};',
    });
    cpSync(join(DUEL, 'mods', 'spyglass'), join(mods, 'spyglass'), { recursive: true });
    const serve = [
      'serve',
      DUEL,
      '--mods',
      mods,
      '--data',
      scratch(),
      '--share-server-code',
      '--workers',
      '1',
      '--port',
    ];
    const server = await startCli([...serve, '0']);
    const [ann, bo] = await Promise.all([openPage(server.url), openPage(server.url)]);
    await bo.clock.install({ time: Date.now() + 3_600_000 });
    await Promise.all([signUp(ann, HOSTILE), signUp(bo, 'Bo')]);

    await shows(ann, '<img src=x>solo 1.0.0 cannot be used online: <img src=x>It peeks.');
    await ann.getByRole('switch', { name: HOSTILE_MOD }).waitFor();
    await ann.getByLabel('Highest bid').fill('6');
    await click(ann, 'Create match');
    await shows(ann, 'Waiting for another player');

    await addOwnMod(bo, await packed(manifest('cheat', { multiplayer: true }), 'export default () => {};'));
    await shows(bo, /cheat 1.0.0 was not added: it changes the match for every player/);
    const thrift = `import { refuse } from 'modloom';
      export default (mod) => mod.on('orderCreated', ({ args }) => {
        if (args === 10) return refuse('Keep a coin.');
        if (args === 2) throw new Error('Two is too hard.');
      });`;
    await addOwnMod(bo, await packed(manifest('thrift', { side: 'client' }), thrift));
    await bo.getByRole('switch', { name: 'thrift', checked: true }).waitFor();
    await shows(bo, `${HOSTILE_MOD} (<img src=x>Highest bid: 6)`);
    expect(await bo.locator('img[src=x]').count()).toBe(0);
    await expectAccessible(bo);
    await click(bo, `Join ${HOSTILE}`);
    await Promise.all([shows(ann, 'Seat 0 may bid 6'), shows(bo, 'Seat 1 may bid 6')]);
    expect(await bo.getByRole('timer').textContent()).toMatch(/^[123]\d s$/);

    await bid(ann, 7);
    await shows(ann, 'waiting for the others');
    await click(bo, 'Peek');
    await shows(bo, 'Your rival has bid more than 3.');
    await shows(bo, 'Your rival saw you, and gave you a wave.');
    await click(bo, 'OK');

    await bo.reload();
    await bid(bo, 10);
    await shows(bo, 'Keep a coin.');
    await bid(bo, 2);
    await shows(bo, /thrift 1.0.0 was switched off: .*Two is too hard/);
    await shows(ann, 'skipped {"mod":"ceiling"}');
    expect(await ann.getByText(/thrift/).count()).toBe(0);

    await server.stop();
    await shows(ann, 'Reconnecting');
    await startCli([...serve, new URL(server.url).port]);
    await Promise.all([shows(ann, 'Turn 2: your move'), shows(bo, 'Turn 2: your move')]);
    await click(ann, 'Concede');
    await shows(bo, 'You won.');
    await click(bo, 'Leave');
    await shows(bo, `Bo beat ${HOSTILE}, who conceded`);
    await shows(bo, `· ${HOSTILE_MOD}`);
    const [replay] = await Promise.all([bo.waitForEvent('download'), click(bo, /^Replay/)]);
    expect(replay.suggestedFilename()).toMatch(/^match-.+\.json$/);

    await click(bo, 'Show my key');
    await click(ann, 'Leave');
    await click(ann, 'Sign out');
    await click(ann, 'I have saved it: sign out');
    await click(ann, 'I have a key');
    await ann.getByLabel('Your key').fill(` ${await bo.locator('.account-key').textContent()} `);
    await ann.keyboard.press('Enter');
    await shows(ann, 'Signed in as Bo');
  }, 120_000);

  test('a client half runs against the built-in opponent, and is reloaded when it is edited', async () => {
    const half = (word: string) =>
      `export default (mod) => mod.ui.panel({ title: 'Tally', render: () => '${word} ' + mod.game.view.round });`;
    const mods = scratch({
      'tally/mod.json': manifest('tally', { side: 'client' }),
      'tally/index.js': half('Round'),
      'crier/mod.json': manifest('crier', { multiplayer: true }),
      'crier/index.js': `export default (mod) => { mod.on('matchStarted', () => { mod.messages.announce('Hear ye!') }) };`,
    });
    const { url } = await startCli(['play', DUEL, '--mods', mods, '--port', '0', '--no-open']);
    const page = await openPage(url);
    await shows(page, 'Round 1');
    await shows(page, 'Hear ye!');
    await bid(page, 1);
    await shows(page, 'Round 2');
    writeFiles(mods, { 'tally/index.js': half('Bout') });
    await shows(page, 'Bout 2');
  });
});
