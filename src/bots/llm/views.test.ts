import { expect, onTestFinished, test } from 'vitest';
import { describeInBrowser, expectAccessible, openPage } from '../../../test/browser.js';
import { scratch } from '../../../test/scratch.js';
import { listenLocally } from '../../server/local-server.js';
import { RunFolder } from './run-folder.js';
import { censorFor } from './secrets.js';
import { viewsOf } from './views.js';

async function watch() {
  const root = scratch({ 'other/notes.json': {} });
  const censor = censorFor({ api_key: 'sk-secret', model_config: {} });
  const task = { model: '<i>m</i>', strategy: { name: 'plan', manifest: {} }, deck: 'D', stake: 'K', seed: 'S' };
  const folder = new RunFolder(root, { task, ante: 1, round: 1, calls: [], failures: 0 }, censor);
  const server = await listenLocally({ port: 0, usualPort: 0 });
  onTestFinished(server.close);
  server.serve({ fetch: viewsOf({ root, folders: [folder], total: 1, censor }), connect() {} });
  return { ...server, run: folder.run };
}

test('overlays can follow latest.json, and can read nothing else', async () => {
  const { url } = await watch();
  const { task } = await (await fetch(`${url}/runs/latest.json`)).json();
  expect(await (await fetch(`${url}/runs/${task}`)).json()).toMatchObject({ seed: 'S' });
  for (const path of ['other/notes.json', task.replace('task.json', `${'..%2F'.repeat(5)}other/notes.json`)]) {
    expect((await fetch(`${url}/runs/${path}`)).status).toBe(404);
  }
});

describeInBrowser('the live views', () => {
  test('follow a run, and show what a model says as text', async () => {
    const { url, run, close } = await watch();
    const page = await openPage(`${url}/views/responses.html`);
    const move = { method: 'play', params: { cards: [1] }, reasoning: '<img src=x> sk-secret' };
    run.calls.push({ result: 'failed', move, fault: 'No.', tokensIn: 1, tokensOut: 1, cost: 0, ms: 5 });
    run.ending = 'lost';
    await page.getByText('<img src=x> [hidden]').waitFor();
    await expectAccessible(page);
    await page.getByRole('link', { name: 'Runs' }).press('Enter');
    await page.getByRole('cell', { name: '<i>m</i>' }).waitFor();
    await expectAccessible(page);
    await close();
    await page.getByText('The command has ended').waitFor();
  });
});
