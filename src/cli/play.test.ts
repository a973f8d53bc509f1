import { existsSync, mkdtempSync, readdirSync, readFileSync, realpathSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { once } from 'es-toolkit';
import { beforeAll, describe, expect, it, onTestFinished } from 'vitest';
import { ABACUS, eventually, openTab, spawnPlay, startPlay, urlOf } from '../../test/playing.js';
import { scratch, writeFiles } from '../../test/scratch.js';
import { findGame } from '../runtime/node/games.js';
import { launch } from '../server/launch.js';
import { dataFolderOf } from '../store/data-folder.js';
import { formatProblem } from './print.js';

const plus = (amount: number) => `export default (mod) => {\n  mod.on('step', (step) => step + ${amount});\n};`;
const BONUS = `export default (mod) => {
  const bonus = mod.settings.slider('bonus', { default: 7, min: 1, max: 20 });
  mod.log.info('bonus at load', bonus.value);
  mod.on('step', (step) => step + bonus.value);
};`;
const LOUD = `export default (mod) => mod.log.warn('one\\x1b[2J\\ntwo');`;
const NEWER = '{ "format": "modloom-run", "version": 2 }';
const read = (...path: string[]) => readFileSync(join(...path), 'utf8');
const savesIn = (folder: string) => readdirSync(join(folder, 'data', 'saves')).sort();

/** Holds the game and its cache, so that it is compiled once for all the launches in this process. */
let home: string;

beforeAll(() => {
  home = realpathSync(mkdtempSync(join(tmpdir(), 'modloom test-')));
  writeFiles(home, ABACUS);
  return () => rmSync(home, { recursive: true });
});

/** As `startPlay`, without a process of its own. Paths start at the folder, and `bundled` holds the game's own mods. */
async function playHere(folder: string, given: { mods?: string; bundled?: string; save?: string; seed?: string } = {}) {
  const [mods, bundled, save] = [given.mods, given.bundled, given.save].map((path) => path && join(folder, path));
  const heard = { output: '' };
  const say = (line: string) => {
    heard.output += `${line}\n`;
  };
  const { url, modFolder, close } = await launch({
    ...{ mods, save, seed: given.seed, port: 0 },
    game: { ...findGame(join(home, 'game')), mods: bundled },
    data: { ...dataFolderOf('abacus', join(folder, 'data')), cache: join(home, 'cache') },
    journal: { log: ({ text }) => say(text), problem: (problem) => say(formatProblem(problem)) },
  });
  const stop = once(close);
  onTestFinished(stop);
  return Object.assign(heard, { url, modFolder, stop });
}

describe('mods in a running game', () => {
  it('reloads an edit, keeps the old version through a bad one, and takes new and removed mods', async () => {
    const folder = scratch({ 'mods/plus/mod.json': { id: 'plus', version: '1.0.0' }, 'mods/plus/index.ts': plus(10) });
    const game = await playHere(folder, { mods: 'mods' });
    const tab = await openTab(game.url);
    await tab.add();

    writeFiles(folder, { 'mods/plus/index.ts': plus(20) });
    await eventually(() => expect(tab.screen.view).toEqual({ total: 11, step: 21 }));

    writeFiles(folder, { 'mods/plus/index.ts': plus(30).replace('+', '+ *') });
    await eventually(() => expect(tab.listing('plus')?.problems).toMatchObject([{ file: 'index.ts', line: 2 }]));
    expect(tab.notices.at(-1)).toMatchObject({ mod: 'plus', severity: 'error' });
    await tab.add();
    expect(tab.screen.view.total).toBe(32);
    await eventually(() => expect(game.output).toMatch(/plus 1.0.0 was not reloaded.*\n.*index\.ts:2/));

    writeFiles(folder, { 'mods/plus/index.ts': plus(30), 'mods/more.js': plus(100) });
    await eventually(() => expect(tab.screen.view.step).toBe(131));
    await eventually(() => expect(tab.listing('plus')?.problems).toEqual([]));
    await eventually(() => expect(tab.notices.findLast(({ mod }) => mod === 'plus')?.severity).toBe('info'));

    rmSync(join(folder, 'mods', 'plus'), { recursive: true });
    await eventually(() => expect(tab.catalogue.listings.map(({ id }) => id)).toEqual(['more']));
    expect(tab.screen.view).toEqual({ total: 32, step: 101 });
  });

  it('names a mod that throws, plays on without it, and takes it back once it is edited', async () => {
    const clumsy = `export default (mod) => mod.on('step', (step) => {\n if (mod.state.total > 0) throw new Error('oops');\n});`;
    const folder = scratch({ 'mods/clumsy.js': clumsy });
    const game = await playHere(folder, { mods: 'mods' });
    const tab = await openTab(game.url);
    await tab.add();
    expect(tab.screen.view.total).toBe(1);
    expect(tab.listing('clumsy')).toMatchObject({ enabled: true, running: false, problems: [{ line: 2 }] });
    await eventually(() => expect(game.output).toMatch(/clumsy.*oops/));
    writeFiles(folder, { 'mods/clumsy.js': plus(4) });
    await eventually(() => expect(tab.listing('clumsy')).toMatchObject({ running: true, problems: [] }));
  });

  it("starts the game's own mods off, switches on what a mod needs, and remembers", async () => {
    const folder = scratch({
      'game/mods/lib.js': plus(10),
      'game/mods/user/mod.json': { id: 'user', version: '1.0.0', depends: { lib: '*' } },
      'game/mods/user/index.js': plus(100),
    });
    const first = await playHere(folder, { bundled: 'game/mods' });
    expect(first.modFolder).toBe(join(folder, 'data', 'mods'));
    const [tab, other] = [await openTab(first.url), await openTab(first.url)];
    expect(tab.listing('lib')).toMatchObject({ bundled: true, enabled: false, running: false });
    await tab.ask({ type: 'enable', mod: 'user', enabled: true });
    expect(tab.screen.view.step).toBe(111);
    await tab.ask({ type: 'enable', mod: 'user', enabled: false });
    await eventually(() => expect(other.screen.view.step).toBe(11));
    expect(await tab.ask({ type: 'enable', mod: 'nobody', enabled: true })).toMatchObject({ refused: 'unknown-mod' });
    await first.stop();

    const again = await openTab((await playHere(folder, { bundled: 'game/mods' })).url);
    expect(again.screen.view.step).toBe(11);
    writeFiles(folder, { 'data/mods/mine.js': plus(1000) });
    await eventually(() => expect(again.screen.view.step).toBe(1011));
  });

  it('follows the settings file, writes the menu’s changes to it, and loads mods with them', async () => {
    const folder = scratch({ 'mods/lucky.js': BONUS });
    const file = join('data', 'settings', 'lucky.toml');
    const edit = (line: string) => writeFiles(folder, { [file]: read(folder, file).replace(/^bonus = .*/m, line) });
    const first = await playHere(folder, { mods: 'mods' });
    const tab = await openTab(first.url);

    edit('bonus = 12');
    await eventually(() => expect(tab.screen.view.step).toBe(13));
    edit('bonus = 99 # mine');
    await eventually(() =>
      expect(tab.listing('lucky')?.problems).toMatchObject([{ file: join(folder, file), line: 10 }]),
    );
    expect(tab.screen).toMatchObject({ view: { step: 8 }, warnings: [] });

    expect(await tab.ask({ type: 'setting', key: 'lucky:bonus', value: 0 })).toMatchObject({ refused: 'bad-value' });
    await tab.ask({ type: 'setting', key: 'lucky:bonus', value: 3 });
    expect(tab.screen.view.step).toBe(4);
    expect(tab.listing('lucky')?.problems).toEqual([]);
    expect(read(folder, file)).toContain('bonus = 3 # mine');
    await first.stop();
    expect((await playHere(folder, { mods: 'mods', seed: 'NEW' })).output).toContain('bonus at load 3');
  });
});

describe('saves', () => {
  it('saves and logs on Ctrl-C, says what differs under other mods, and keeps the file as it was', async () => {
    const counter = `export default (mod) => {
      const launches = mod.storage.profile('launches', { default: 0 });
      mod.log.info('launch', ++launches.value);
    };`;
    const folder = scratch({ ...ABACUS, 'mods/plus.js': plus(10), 'mods/counter.js': counter, 'mods/loud.js': LOUD });
    const first = await startPlay(folder, '--mods', 'mods', '--seed', 'ONE');
    const before = await openTab(first.url);
    await before.add();
    expect(await first.stop('SIGINT')).toBe(0);
    // Each line has its time and its mod, is made harmless, and reaches the page and the file.
    expect(first.output).toMatch(/^\d\d:\d\d:\d\d \[base\] base is ready$/m);
    expect(first.output).toMatch(/^[\d:]{8} \[loud\] warn: one\\u001b\[2J\n[\d:]{8} \[loud\] warn: two$/m);
    expect(before.logs).toMatchObject([{ mod: 'base' }, { mod: 'counter' }, { mod: 'loud', level: 'warn' }]);
    expect(read(folder, 'data', 'logs', 'modloom.log')).toMatch(/Z \[loud\] warn: two\n/);
    expect(savesIn(folder)).toEqual(['abacus.json']);
    const saved = read(folder, 'data', 'saves', 'abacus.json');

    rmSync(join(folder, 'mods', 'plus.js'));
    const second = await playHere(folder, { mods: 'mods' });
    const tab = await openTab(second.url);
    expect(tab.screen).toMatchObject({ seed: 'ONE', view: { total: 11, step: 1 } });
    expect(second.output).toContain('launch 2');
    await eventually(() => expect(second.output).toMatch(/save was made with plus/));
    await eventually(() => expect(tab.notices).toMatchObject([{ code: 'save-mod-missing' }]));
    await eventually(() => expect(second.output).toMatch(/is kept as .*other-mods/));
    const copy = savesIn(folder).find((name) => name.includes('other-mods')) ?? '';
    expect(read(folder, 'data', 'saves', copy)).toBe(saved);

    await tab.ask({ type: 'newRun', seed: 'TWO' });
    expect(tab.screen).toMatchObject({ seed: 'TWO', view: { total: 0 } });
    const replay = savesIn(folder).find((name) => name.includes('seed-ONE')) ?? '';
    expect(JSON.parse(read(folder, 'data', 'saves', replay)).world.game).toEqual({ total: 11 });
  });

  it('goes on after a crash, and gives a second launch a run of its own', async () => {
    const folder = scratch(ABACUS);
    const first = await startPlay(folder);
    const second = await playHere(folder);
    const [one, two] = [await openTab(first.url), await openTab(second.url)];
    await Promise.all([one.add(), one.add(), two.add()]);
    const totalIn = (name: string) => JSON.parse(read(folder, 'data', 'saves', name)).world.game.total;
    await eventually(() => expect([totalIn('abacus.json'), totalIn('abacus-2.json')]).toEqual([2, 1]));
    expect(second.output).toContain('already running');
    await first.stop('SIGKILL');
    expect((await openTab((await playHere(folder)).url)).screen.view.total).toBe(2);
  });

  it.each([
    ['{"format": "modl', /cannot be read.*a new run has begun/s, '[1]', 'is not a save'],
    [NEWER, /newer modloom.*Update modloom.*a new run has begun/s, NEWER, 'newer modloom'],
  ])('keeps the save %s, and refuses its like when that is asked for by name', async (usual, told, named, refusal) => {
    const folder = scratch({ 'data/saves/abacus.json': usual, 'mine.json': named });
    const game = await playHere(folder);
    await game.stop();
    expect(game.output).toMatch(told);
    expect(read(folder, 'data', 'saves', savesIn(folder).find((name) => name.includes('unreadable')) ?? '')).toBe(
      usual,
    );

    await expect(playHere(folder, { save: 'mine.json' })).rejects.toThrow(refusal);
    expect(read(folder, 'mine.json')).toBe(named);
  });

  it('plays on when the data folder cannot be written', async () => {
    const game = await startPlay(scratch({ ...ABACUS, data: 'a file', 'mods/lucky.js': BONUS }), '--mods', 'mods');
    const tab = await openTab(game.url);
    await tab.ask({ type: 'setting', key: 'lucky:bonus', value: 3 });
    await tab.add();
    expect(tab.screen.view.total).toBe(4);
    expect(await game.stop()).toBe(0);
    expect(game.output.match(/Nothing can be saved/g)).toHaveLength(1);
  });
});

describe('the call', () => {
  it.each([
    [['nowhere'], 'There is no game "nowhere"'],
    [['game', '--port', '80a'], 'A port is a whole number'],
    [['game', '--mods', 'nowhere'], 'There is no folder "nowhere"'],
  ])('refuses %j', async (args, message) => {
    const game = spawnPlay(scratch(ABACUS), [...args, '--no-open']);
    expect(await game.exited).toBe(2);
    expect(game.output).toContain(message);
  });

  it('uses the system’s data folder and a named save, needs no browser, and says so when its port is taken', async () => {
    const folder = scratch(ABACUS);
    const first = spawnPlay(folder, ['game', '--port', '0', '--save', 'mine.json', '--seed', 'MINE'], { PATH: folder });
    const url = await urlOf(first);
    await eventually(() => expect(first.output).toContain('Ctrl-C'));
    const mods = /Mods {2}(.*) {2}\(/.exec(first.output)?.[1] ?? '';
    expect(mods).toContain(join(folder, 'home'));
    expect(existsSync(mods)).toBe(true);

    const second = spawnPlay(folder, ['game', '--port', new URL(url).port, '--no-open']);
    expect(await second.exited).toBe(1);
    expect(second.output).toMatch(/^error: Port \d+ cannot be used: it is in use by another program\.\n {2}Fix: .*\n$/);
    expect(await first.stop()).toBe(0);
    expect(JSON.parse(read(folder, 'mine.json')).world.seed).toBe('MINE');
  });
});
