import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import * as z from 'zod';
import { scratch, writeFiles } from '../../../test/scratch.js';
import { contentKind, modify, notify } from '../../index.js';
import { createHost } from './index.js';
import { modFolders } from './node.js';

const script = (body) => `export default (mod) => {\n${body}\n};`;
const adding = (amount) => script(`mod.on('speed', (speed) => speed + ${amount});`);
const needing = (id, needs, body) => ({
  [`${id}/mod.json`]: { id, version: '1.0.0', main: 'index.js', ...needs },
  [`${id}/index.js`]: script(body),
});

async function start(files, { watch = false, ...options } = {}) {
  const folder = scratch(files);
  const problems = [];
  const state = { laps: 0 };
  const host = await createHost({
    game: { id: 'race', version: '1.0.0' },
    isolation: 'trust-mods',
    events: { speed: modify('How fast.'), lap: notify('A lap is done.') },
    content: { cars: contentKind('Cars.', z.object({ power: z.number().min(1) })) },
    state: () => state,
    base: (mod) => mod.content.cars.add('kart', { power: 1 }),
    mods: modFolders(folder, { watch }),
    onProblem: (problem) => problems.push(problem),
    onLog: () => {},
    ...options,
  });
  onTestFinished(() => host.close());
  return { host, folder, problems, state, connection: host.connection };
}

it('must be told how mods are isolated', async () => {
  await expect(start({}, { isolation: undefined })).rejects.toThrow(/'lockdown' to sandbox mods, or 'trust-mods'/);
});

it('bundles for a browser, with SES in a chunk that only lockdown loads', async () => {
  const entryPoints = [fileURLToPath(new URL('index.ts', import.meta.url))];
  const options = { bundle: true, splitting: true, format: 'esm', outdir: 'out', write: false, metafile: true };
  const { metafile } = await build({ ...options, entryPoints, platform: 'browser' });
  const withSes = Object.values(metafile.outputs).filter(({ inputs }) =>
    /node_modules\/ses\//.test(Object.keys(inputs).join()),
  );
  expect(withSes.map(({ entryPoint }) => entryPoint)).toEqual([expect.stringMatching(/sandbox\.ts$/)]);
});

describe('mid-game', () => {
  it('switches mods off and on, with their dependants', async () => {
    const { host } = await start({ 'a.js': adding(1), ...needing('b', { depends: { a: '*' } }, '') });
    await host.disable('a');
    expect([host.fire.speed(0), host.running, host.problems[0].mod]).toEqual([0, [], 'b']);
    await host.enable('a');
    expect([host.fire.speed(0), host.running, host.problems]).toEqual([1, ['a', 'b'], []]);
    await expect(host.enable('nobody')).rejects.toThrow('There is no mod "nobody".');
  });

  it('takes up edits by itself', async () => {
    const { host, folder } = await start({ 'a.js': adding(1) }, { watch: true });
    writeFiles(folder, { 'a.js': adding(2) });
    await vi.waitFor(() => expect(host.fire.speed(0)).toBe(2), 20_000);
  });

  it.each(['a/index.js', 'a/mod.json'])('keeps the old version running when %s is broken', async (file) => {
    const { host, folder, problems } = await start(needing('a', {}, "mod.on('speed', () => 1);"));
    writeFiles(folder, { [file]: '{ ( ' });
    await host.reload();
    expect([host.fire.speed(0), problems.length]).toEqual([1, 1]);
  });

  it('runs bundles that were compiled earlier', async () => {
    const source = modFolders(scratch({ 'a.js': adding(1), ...needing('b', { depends: { a: '*' } }, '') }));
    const { bundles } = await source.read({ id: 'race', version: '1.0.0' }, new Set());
    const { host } = await start({}, { mods: JSON.parse(JSON.stringify(bundles)) });
    expect(host.fire.speed(0)).toBe(1);
    await host.reload(bundles.slice(1));
    expect([host.running, host.problems[0].code]).toEqual([[], 'missing-dependency']);
  });
});

describe('a fault', () => {
  it('switches off the mod and its dependants at once, and the other handlers still run', async () => {
    const { host, problems, connection } = await start({
      'a.js': script("mod.on('speed', () =>\n  mod.state.missing.field);\nmod.on('speed', (speed) => speed + 1);"),
      ...needing('b', { depends: { a: '*' } }, "mod.on('speed', (speed) => speed + 10);"),
      'c.js': adding(100),
    });
    expect([host.fire.speed(0), host.running]).toEqual([100, ['c']]);
    expect(problems).toMatchObject([
      { code: 'mod-threw', mod: 'a', file: 'a.js', line: 3 },
      { code: 'dependency-faulted', mod: 'b' },
    ]);
    await connection.retry('a');
    expect(host.running).toEqual(['a', 'b', 'c']);
  });

  it('is contained in an async handler, a timer, a panel and a computed change', async () => {
    const { host, connection, problems } = await start({
      'a.js': script("mod.on('lap', async () => null.field);"),
      'b.js': script('mod.timers.after(1, () => null.field);'),
      'c.js': script("mod.ui.panel({ title: 'c', render: () => null.field });"),
      'd.js': script(`const power = mod.settings.number('power', { default: 5 });
        mod.content.cars.modify('kart', () => ({ power: power.value }));`),
    });
    host.fire.lap();
    host.advance();
    await connection.setSetting('d:power', 0);
    expect([host.content.cars.get('kart').power, connection.menu.windows, host.running]).toEqual([1, [], []]);
    expect(problems.map(({ mod }) => mod).sort()).toEqual(['a', 'b', 'c', 'd']);
  });

  it('of a load that never settles is timed out, while the game goes on with the other mods', async () => {
    const { host, folder, problems, state } = await start(
      { 'z.js': script("mod.content.cars.add('van', { power: 2 });\nmod.on('lap', () => mod.state.laps++);") },
      { loadTimeout: 300 },
    );
    writeFiles(folder, { 'a.js': script('return new Promise(() => {});') });
    const reloading = host.reload();
    await vi.waitFor(() => expect(host.running).toContain('a'), { interval: 5, timeout: 20_000 });
    host.fire.lap();
    expect([state.laps, host.content.cars.all().length]).toEqual([1, 2]);
    await reloading;
    expect(host.running).toEqual(['z']);
    expect(problems[0].message).toMatch(/was not loaded: .* did not finish within 0\.3 s/);
  });

  it("of the game's own content is thrown to the game", async () => {
    const { host } = await start({}, { base: (mod) => mod.on('lap', () => null.field) });
    expect(() => host.fire.lap()).toThrow(TypeError);
    await expect(start({}, { base: () => null.field })).rejects.toThrow(TypeError);
  });
});

describe('saving', () => {
  const files = {
    'a.js': script(`const count = mod.storage.run('count', { default: 0 });
      const step = mod.settings.number('step', { default: 1 });
      mod.on('speed', () => (count.value += step.value) + mod.random.next());`),
    'b.js': script(''),
  };

  it('goes on in another host exactly as it would have', async () => {
    const { host, connection } = await start(files);
    await connection.setSetting('a:step', 2);
    await host.disable('b');
    host.fire.speed(0);
    const other = await start(files, { saved: JSON.parse(JSON.stringify(host.save())) });
    expect([other.host.fire.speed(0), other.host.running]).toEqual([host.fire.speed(0), ['a']]);
  });

  it('reads version 1, whole or in part', async () => {
    const { host } = await start(files);
    const sample = JSON.parse(readFileSync(new URL('samples/save-1.json', import.meta.url), 'utf8'));
    await host.restore({ version: 1, run: sample.run });
    expect([Math.floor(host.fire.speed(0)), host.time, host.running]).toEqual([8, 4, ['a', 'b']]);
    await host.restore(sample);
    expect([Math.floor(host.fire.speed(0)), host.running]).toEqual([10, ['a']]);
  });

  it.each([
    [{ version: 2 }, 'reads only version 1'],
    [{ version: 1, run: { seed: 5 } }, 'run.seed'],
    ['{"version":1}', 'expected object'],
  ])('refuses %j and changes nothing', async (saved, message) => {
    const { host } = await start(files);
    const before = host.save();
    await expect(host.restore(saved)).rejects.toThrow(message);
    expect(host.save()).toEqual(before);
  });

  it('names a mod that has stored what cannot be saved', async () => {
    const { host, problems } = await start({
      'a.js': script("mod.storage.run('s', { default: {} }).value.when = new Map();"),
    });
    expect(host.save().run.saved).toEqual({});
    expect(problems[0].message).toContain('a:s.when is an instance of Map');
  });
});

it('serves the mod menu and the console', async () => {
  const { host, connection } = await start({
    ...needing(
      'a',
      { assets: { horn: 'horn.wav' } },
      `mod.ui.panel({ title: 'Laps', render: () => mod.ui.button(mod.state.laps, () => mod.state.laps++) });
       mod.on('lap', () => mod.state.laps++);
       mod.settings.key('honk', { default: 'h' }).onPress(() => mod.assets.play('horn'));
       const size = mod.settings.number('size', { default: 1 }).value;
       mod.commands.add('hello', { help: '', run: () => mod.log.info('hi') ?? 'size ' + size });`,
    ),
    'a/horn.wav': 'toot',
  });
  const events = [];
  connection.watch(({ type }) => events.push(type));
  const shown = () => connection.menu.windows[0].tree.children[0].text;

  expect(connection.menu.listings).toMatchObject([{ id: 'a', enabled: true, running: true, problems: [] }]);
  await connection.answer({ window: 'a:panel0', path: '0.0' });
  expect(shown()).toBe('1');
  host.fire.lap();
  await vi.waitFor(() => expect(shown()).toBe('2'), 20_000);

  await connection.setSetting('a:size', 2);
  expect(await connection.command('hello')).toBe('size 2');
  expect(connection.logs).toMatchObject([{ mod: 'a', text: 'hi' }]);
  expect(await connection.complete('hell')).toMatchObject([{ line: 'hello ' }]);
  await connection.press('KeyH');
  expect(new Set(events)).toEqual(new Set(['menu', 'log', 'cue']));
  expect(connection.assetUrl('a:horn')).toBe('data:audio/wav;base64,dG9vdA==');
  expect(await connection.setSetting('a:honk', '!')).toMatchObject({ refused: 'bad-value' });
  expect(await connection.setLanguage('not a tag')).toMatchObject({ message: expect.stringContaining('language tag') });
});
