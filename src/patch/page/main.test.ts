import { once } from 'node:events';
import { createServer } from 'node:http';
import { expect, onTestFinished, test } from 'vitest';
import { WebSocketServer } from 'ws';
import { describeInBrowser, expectAccessible, openPage } from '../../../test/browser.js';
import { scratch } from '../../../test/scratch.js';
import { compileMod, findMods } from '../../loader/node/index.js';
import { listingOf } from '../../runtime/host/listing.js';
import { openContainer } from '../containers/index.js';
import { draftOf } from '../modding.js';
import { injectRuntime } from './inject.js';
import { fromPage } from './link.js';
import { pageModOf } from './page-mod.js';

const GAME = `<!doctype html><html lang="en"><title>Mine</title>
<meta http-equiv="Content-Security-Policy" content="default-src 'self'">
<body><main><h1>Mine</h1><div id="bar"><span>3 gold</span></div><div id="shop" hidden>Shop</div><input aria-label="Name"></main>
<script src="game.js"></script></body></html>`;
const CODE = `window.loadedFirst = [...(window.heard ?? [])];
window.keys = [];
function price(count) { return count * 2; }
function tip() { return 1; }
window.opening = price(1);
for (const type of ['keydown', 'keyup']) document.addEventListener(type, (event) => keys.push(event.key));`;

/** Each mod is the body of its default export, which starts on line 2, or that with further fields and files. */
async function stockOf(written) {
  const files = Object.entries(written).flatMap(([id, given]) => {
    const { code = '', files = {}, ...fields } = typeof given === 'string' ? { code: given } : given;
    const main = `import { defineMod } from 'modloom/page'; const hear = (it) => (window.heard ??= []).push(it); export default defineMod(async (mod) => {\n${code}\n});`;
    const all = { 'mod.json': { id, version: '1.0.0', main: 'index.js', ...fields }, 'index.js': main, ...files };
    return Object.entries(all).map(([path, content]) => [`${id}/${path}`, content]);
  });
  const { mods } = await findMods([scratch(Object.fromEntries(files))]);
  const pageMods = await Promise.all(mods.map(async (mod) => pageModOf(mod, (await compileMod(mod)).value)));
  return { found: mods, mods: pageMods, listings: mods.map(listingOf) };
}

async function play(written, link?) {
  const game = await openContainer(scratch({ 'index.html': GAME, 'game.js': CODE }));
  const { found, ...stock } = await stockOf(written);
  const draft = await draftOf(game, { enabled: found });
  await injectRuntime(draft, { game: { id: 'mine', version: '1.0.0' }, ...stock, link });
  const site = createServer(async (request, response) => {
    const path = draft.find(request.url.slice(1));
    response.writeHead(path ? 200 : 404, { 'content-type': path?.endsWith('.js') ? 'text/javascript' : 'text/html' });
    response.end(path && (await draft.read(path)));
  }).listen(0, '127.0.0.1');
  onTestFinished(() => void site.close());
  await once(site, 'listening');
  const page = await openPage(`http://127.0.0.1:${site.address().port}/index.html`);
  const heard = () => expect.poll(() => page.evaluate('window.heard'), { timeout: 5000 });
  return { page, heard };
}

/** Plays with a stand-in for the `run` server. */
async function playLinked(written) {
  const server = new WebSocketServer({ host: '127.0.0.1', port: 0 });
  onTestFinished(() => server.close());
  await once(server, 'listening');
  const messages = [];
  server.on('connection', (socket) => socket.on('message', (data) => messages.push(fromPage.parse(JSON.parse(data)))));
  const connected = once(server, 'connection');
  const played = await play(written, { socketUrl: `ws://127.0.0.1:${server.address().port}`, menuUrl: 'about:blank' });
  const [socket] = await connected;
  const latest = (type) => expect.poll(() => messages.findLast((it) => it.type === type), { timeout: 5000 });
  return { ...played, messages, latest, send: (message) => socket.send(JSON.stringify(message)) };
}

describeInBrowser('the page API', () => {
  test('mods load before the game, and one that waits holds nobody up', async () => {
    const { page, heard } = await play({
      a: `hear('a'); const late = await mod.page.element('#late'); hear(late.textContent);`,
      b: `hear(document.body.localName); hear(Date.now() > 1e12); await mod.page.ready(); hear(window.keys);`,
    });
    expect(await page.evaluate('loadedFirst')).toEqual(['a', 'body', true]);
    await heard().toHaveLength(4);
    await page.evaluate(`document.body.insertAdjacentHTML('beforeend', '<p id="late">here</p>')`);
    await heard().toEqual(['a', 'body', true, [], 'here']);
  });

  test('a watcher parses, throttles, and follows an element that is replaced', async () => {
    const { page, heard } = await play({
      a: `const gold = await mod.page.element('#bar span');
        mod.page.watch(gold, (now, old) => hear([now, old ?? null]), { parse: (it) => parseInt(it.textContent), throttle: 300 });`,
    });
    await heard().toEqual([[3, null]]);
    await page.evaluate(`(async () => {
      for (let gold = 4; gold <= 50; gold++) await (bar.innerHTML = '<span>' + gold + ' gold</span>');
    })()`);
    await expect.poll(() => page.evaluate('heard.at(-1)[0]')).toBe(50);
    expect(await page.evaluate('heard.length')).toBeLessThan(4);
  });

  test('views, keys and events are heard, and typing is not', async () => {
    const { page, heard } = await play({
      a: `mod.on('viewChanged', ({ hash, previous }) => hear(previous.hash + '>' + hash));
        mod.page.onView({ shop: '#shop' }, (view) => hear(view ?? 'none'));
        mod.page.onKey('h', () => hear('h'));
        mod.page.onKey('Ctrl+KeyY', () => hear('ctrl y'));
        mod.page.listen('#bar', 'click', () => hear('click'), { once: true });`,
    });
    await page.evaluate(`history.pushState(null, '', '#map')`);
    await page.evaluate('shop.hidden = false');
    await heard().toEqual(['>map', 'shop']);
    for (const key of ['h', 'y', 'Alt+h', 'Control+y']) await page.keyboard.press(key);
    await page.getByText('3 gold').dblclick();
    await page.getByLabel('Name').press('h');
    await heard().toEqual(['>map', 'shop', 'h', 'ctrl y', 'click']);

    await page.getByRole('button', { name: 'Console' }).click();
    await page.evaluate('keys.length = 0');
    await page.getByRole('combobox', { name: 'Command' }).pressSequentially('wash');
    expect(await page.evaluate('keys')).toEqual([]);
  });

  test('all that a mod did is undone on a reload and on a switch, while the page stays', async () => {
    const mod = (colour) => ({
      styles: ['a.css'],
      files: { 'a.css': `h1 { color: ${colour} }` },
      code: `mod.page.append('#bar', Object.assign(document.createElement('b'), { textContent: '${colour}' }));
        mod.page.style('h1 { opacity: 0.5 }');
        mod.page.every(10, () => (window.ticks = (window.ticks ?? 0) + 1));
        mod.page.onKey('h', () => hear('${colour}'));`,
    });
    const { page, heard, send, latest } = await playLinked({ a: mod('red') });
    const look = () =>
      expect.poll(() =>
        page.$eval('h1', (h1) => [getComputedStyle(h1).color, getComputedStyle(h1).opacity, bar.textContent]),
      );
    await look().toEqual(['rgb(255, 0, 0)', '0.5', '3 goldred']);
    await page.evaluate(`bar.innerHTML = 'redrawn'`);
    await look().toContain('redrawnred');
    const { mods, listings } = await stockOf({ a: mod('blue') });
    send({ type: 'mods', mods, listings });
    await look().toEqual(['rgb(0, 0, 255)', '0.5', 'redrawnblue']);
    await page.keyboard.press('h');
    send({ type: 'mods', mods: [], listings: [] });
    await latest('state').toMatchObject({ running: [] });
    await look().toEqual(['rgb(0, 0, 0)', '1', 'redrawn']);
    const ticks = await page.evaluate('window.ticks');
    await page.keyboard.press('h');
    await page.waitForTimeout(50);
    await heard().toEqual(['blue']);
    expect(await page.evaluate('window.ticks')).toBe(ticks);
  });

  test('the server hears early logs, settings and storage, and a mod that relied on a setting starts over', async () => {
    const { heard, send, latest } = await playLinked({
      a: `const size = mod.settings.number('size', { default: 1 }).value;
        mod.log.info('size', size);
        await mod.page.element('h1');
        mod.storage.profile('seen', { default: [] }).value.push(size);
        hear(size);`,
    });
    await latest('log').toMatchObject({ entry: { mod: 'a', text: 'size 1' } });
    await latest('state').toMatchObject({ running: ['a'], screen: { settings: [{ key: 'a:size', value: 1 }] } });
    send({ type: 'settings', values: { 'a:size': 2 } });
    await heard().toEqual([1, 2]);
    await latest('profile').toMatchObject({ profile: { 'a:seen': { data: [1, 2] } } });
  });

  test('errors name their mod, file and line, and the others go on', async () => {
    const { page, messages, latest } = await playLinked({
      fine: '',
      handler: `\nmod.page.after(0, () => missing());`,
      late: `await mod.page.ready();\n\nthrow new Error('Too late.');`,
      script: { scripts: ['js/a.js'], files: { 'js/a.js': 'var after = typeof keys;\nmissing();' } },
      stray: `setTimeout(() => missing());`,
      waiter: `await mod.page.element('#never', { timeout: 10 });`,
    });
    const at = (mod, line) => ({ mod, file: 'index.js', line });
    await latest('state').toMatchObject({
      running: ['fine', 'script'],
      faults: [at('handler', 3), at('late', 4), at('stray', 2), at('waiter', 2)],
    });
    expect(await page.evaluate('after')).toBe('object');
    const problems = messages.flatMap(({ problem }) => problem ?? []);
    expect(problems).toContainEqual(expect.objectContaining({ mod: 'script', file: 'js/a.js', line: 2 }));
    await page
      .getByText(/was switched off: it failed in index.js/)
      .first()
      .waitFor();
  });

  test('hooks catch the start, one that throws is dropped, and replacement text leads back to its patch', async () => {
    const hooking = (code) => ({ patches: [{ function: 'price', after: 'priced' }], code });
    const { page, latest } = await playLinked({
      a: hooking(`mod.page.hook('priced', ({ result }) => result + 100);`),
      b: hooking(`mod.page.hook('priced', ({ args, result }) => (args[0] > 1 ? missing() : result * 10));`),
      c: {
        patches: [{ function: 'tip', find: '1', replace: 'missing()' }],
        code: `mod.page.hook('tipped', () => {});`,
      },
    });
    await latest('log').toMatchObject({ entry: { mod: 'c', text: expect.stringContaining('hook "tipped"') } });
    expect(await page.evaluate('[opening, price(2), price(1)]')).toEqual([1020, 104, 102]);
    await latest('problem').toMatchObject({ problem: { mod: 'b', file: 'index.js', line: 2 } });
    await page.evaluate('void setTimeout(tip)');
    await latest('problem').toMatchObject({ problem: { code: 'patch-threw', mod: 'c', file: 'mod.json' } });
  });

  test('a copy remembers storage and switches under one key', async () => {
    const { page, heard } = await play({
      a: `const starts = mod.storage.profile('starts', { default: 0 }); hear(++starts.value);
        await mod.page.ready();
        mod.ui.panel({ title: 'Starts', render: () => 'Started ' + starts.value });`,
    });
    await page.reload();
    await heard().toEqual([2]);
    await page.getByText('Started 2').waitFor();
    await expectAccessible(page);
    await page.keyboard.press('F1');
    await page.getByRole('switch').first().click();
    await page.getByText('Started 2').waitFor({ state: 'detached' });
    await page.reload();
    expect(await page.evaluate('[window.heard, Object.keys(localStorage)]')).toEqual([
      undefined,
      [expect.stringMatching(/^modloom:/)],
    ]);
  });
});
