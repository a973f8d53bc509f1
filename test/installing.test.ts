import { createHash, randomBytes } from 'node:crypto';
import { readFileSync, rmSync } from 'node:fs';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { join } from 'node:path';
import { Command } from 'commander';
import { strToU8, zipSync } from 'fflate';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { declareLibrary } from '../src/cli/program/library.js';
import type { Json } from '../src/kernel/data.js';
import { findGame } from '../src/runtime/node/games.js';
import { launch } from '../src/server/launch.js';
import { dataFolderOf } from '../src/store/data-folder.js';
import { ABACUS, eventually, openTab } from './playing.js';
import { scratch, writeFiles } from './scratch.js';

const terminal = vi.hoisted(() => ({ answers: undefined as string[] | undefined, questions: [] as string[] }));
vi.mock('../src/cli/question.js', () => ({
  canAsk: () => terminal.answers !== undefined,
  ask: async (question: string) => terminal.questions.push(question) && terminal.answers?.shift(),
}));

const plus = (amount: number) => `export default (mod) => mod.on('step', (step) => step + ${amount});`;
const KEEPER = `export default (mod) => {
  const bonus = mod.settings.slider('bonus', { default: 7, min: 1, max: 20 });
  const kept = mod.storage.profile('kept', { default: { moves: 0 } });
  mod.commands.add('count', { help: 'Counts.', run: () => String(++kept.value.moves) });
  mod.on('step', (step) => step + bonus.value);
};`;

function zipOf(manifest: object, code: string, files: Record<string, Uint8Array> = {}) {
  return zipSync({ 'mod.json': strToU8(JSON.stringify(manifest)), 'index.js': strToU8(code), ...files }, { level: 0 });
}

/** A player with the game Abacus, and a source in a folder. */
function player() {
  const folder = scratch({ ...ABACUS, 'source/preview.svg': '<svg xmlns="http://www.w3.org/2000/svg"/>' });
  const at = (...path: string[]) => join(folder, ...path);
  const rows: object[] = [];

  function publish(id: string, version: string, code: string, more: { depends?: object; permissions?: string[] } = {}) {
    const bytes = zipOf({ id, version, ...more }, code);
    const [file, sha256] = [`${id}-${version}.zip`, createHash('sha256').update(bytes).digest('hex')];
    const depends = Object.entries(more.depends ?? {}).map(([id, range]) => ({ id, range }));
    rows.push({ id, name: id, version, file, sha256, bytes: bytes.length, preview: 'preview.svg', ...more, depends });
    const index = { format: 'modloom-source', version: 1, name: 'Corner shop', mods: rows };
    writeFiles(folder, { [`source/${file}`]: bytes, 'source/index.json': index });
  }

  /** Runs a command in this process. Its own `--data` or `--game` comes last, and wins. */
  async function modloom(command: string, ...args: string[]) {
    let output = '';
    const hear = (text: unknown) => {
      output += text;
      return true;
    };
    const spies = [
      ...[process.stdout, process.stderr].map((stream) => vi.spyOn(stream, 'write').mockImplementation(hear)),
      ...(['log', 'error'] as const).map((level) =>
        vi.spyOn(console, level).mockImplementation((line) => hear(`${line}\n`)),
      ),
    ];
    const program = new Command().exitOverride();
    declareLibrary(program);
    try {
      await program.parseAsync([...command.split(' '), '--game', at('game'), '--data', at('data'), ...args], {
        from: 'user',
      });
      return { status: process.exitCode ?? 0, output };
    } finally {
      process.exitCode = undefined;
      for (const spy of spies) spy.mockRestore();
    }
  }

  async function listed(...args: string[]) {
    const { mods } = JSON.parse((await modloom('list --json', ...args)).output);
    return mods.map(({ id, version, enabled }: Record<string, string>) => `${id} ${version}${enabled ? '' : ' off'}`);
  }

  async function play() {
    const data = dataFolderOf('abacus', at('data'));
    const { url, close } = await launch({
      game: findGame(at('game')),
      data,
      journal: { log() {}, problem() {} },
      port: 0,
    });
    onTestFinished(close);
    const tab = await openTab(url);
    const call = async <T = never>(name: string, argument: Json) => {
      const reply = await tab.ask({ type: 'library', name, argument });
      if ('refused' in reply) throw new Error(JSON.stringify(reply));
      return reply.value as T;
    };
    const wish = async (argument: Json) => call('accept', (await call<{ token: string }>('propose', argument)).token);
    return { url, close, tab, call, wish };
  }

  publish('tips', '1.0.0', plus(10));
  publish('seven', '1.0.0', plus(700), { depends: { tips: '^1' } });
  return { folder, at, publish, modloom, listed, play };
}

describe('the commands that install mods', () => {
  it('add a source, search, install with dependencies, switch, update and remove', async () => {
    const { at, publish, modloom, listed } = player();
    expect((await modloom('search')).output).toContain(`source add URL --game "${at('game')}" --data "${at('data')}"`);
    expect((await modloom('source add', at('source'))).output).toBe('Added Corner shop, which offers 2 mods.\n');
    expect((await modloom('search sev')).output).toMatch(/^seven 1.0.0 .*from Corner shop/);
    expect(await modloom('install seven')).toMatchObject({ status: 1, output: expect.stringContaining('add --yes') });
    expect(await listed()).toEqual([]);
    expect((await modloom('install seven --yes')).output).toContain('Installed tips 1.0.0, which seven needs');

    await modloom('disable seven tips');
    expect(await listed()).toEqual(['seven 1.0.0 off', 'tips 1.0.0 off']);
    await modloom('enable seven');
    expect(await modloom('enable sevn')).toMatchObject({ status: 1, output: expect.stringContaining('seven') });
    publish('tips', '1.1.0', plus(20));
    await modloom('update --yes');
    expect(await listed()).toEqual(['seven 1.0.0', 'tips 1.1.0']);
    await modloom('remove seven --yes');
    expect(await listed()).toEqual([]);
    await modloom('source remove', at('source'));
    expect(JSON.parse((await modloom('source list --json')).output)).toEqual({ sources: [], problems: [] });
  });

  it('count the mods of a source with one bad row, and warn of the row', async () => {
    const { at, publish, modloom } = player();
    publish('odd', '', plus(1));
    const added = await modloom('source add', at('source'));
    expect(added).toEqual({ status: 0, output: expect.stringMatching(/which offers 2 mods.*warning.*entry 3/s) });
    expect((await modloom('source list')).output).toMatch(/^Corner shop .* 2 mods\n/);
  });

  it('ask again for a new permission, which --yes does not grant', async () => {
    const { at, publish, modloom, listed } = player();
    await modloom('source add', at('source'));
    await modloom('install tips --yes');
    publish('tips', '1.1.0', plus(20), { permissions: ['page'] });
    const { status, output } = await modloom('update --yes --json');
    expect([status, JSON.parse(output).problems]).toMatchObject([1, [{ fix: 'To grant it, add --allow page.' }]]);

    terminal.answers = [''];
    await modloom('update --yes');
    terminal.answers = undefined;
    expect(terminal.questions).toEqual(['Allow tips: page? [y/N] ']);
    expect(await listed()).toEqual(['tips 1.0.0']);
    await modloom('update --yes --allow page');
    expect(await listed()).toEqual(['tips 1.1.0']);
  });

  it('go back to a profile, and give the same bytes elsewhere from its lockfile', async () => {
    const { at, publish, modloom, listed } = player();
    await modloom('source add', at('source'));
    await modloom('install seven --yes');
    await modloom('disable seven');
    await modloom('profile save calm');
    await modloom('profile export calm', '--out', at('calm.lock'));
    publish('tips', '1.1.0', plus(20));
    await modloom('update --yes');

    await modloom('profile import --yes', at('calm.lock'), '--data', at('other'));
    expect((await modloom('profile export', '--data', at('other'))).output).toBe(readFileSync(at('calm.lock'), 'utf8'));
    expect((await modloom('profile list', '--data', at('other'))).output).toMatch(/^calm +2 mods/);
    rmSync(at('source'), { recursive: true });
    await modloom('profile use calm --yes');
    expect(await listed()).toEqual(['seven 1.0.0 off', 'tips 1.0.0']);
  });

  it('take files, for a finished game too, and name one that is not there', async () => {
    const { folder, at, modloom, listed } = player();
    writeFiles(folder, { 'site/index.html': '<title>Site</title>', 'My Mod.js': plus(1) });
    const site = ['--game', at('site')];
    await modloom('install --yes', at('My Mod.js'), at('source', 'tips-1.0.0.zip'), ...site);
    expect(await listed(...site)).toEqual(['My-Mod 0.0.0', 'tips 1.0.0']);
    expect(await modloom('install none.zip')).toMatchObject({
      status: 1,
      output: expect.stringContaining('no file "none.zip"'),
    });
  });
});

describe('a running game', () => {
  it("takes another process's install and switches at once, and keeps settings and storage through every change", async () => {
    const { folder, at, publish, modloom, play } = player();
    publish('keeper', '1.0.0', KEEPER);
    const { tab, wish } = await play();
    const count = () => tab.ask({ type: 'command', line: 'count' });
    await modloom('source add', at('source'));
    await modloom('install keeper --yes');
    await eventually(() => expect(tab.catalogue.library?.installed).toMatchObject([{ id: 'keeper' }]));
    await modloom('disable keeper');
    await eventually(() => expect(tab.listing('keeper')).toMatchObject({ enabled: false, running: false }));
    await modloom('enable keeper');
    await eventually(() => expect(tab.listing('keeper')?.running).toBe(true));
    await tab.ask({ type: 'setting', key: 'keeper:bonus', value: 12 });
    expect(await count()).toEqual({ text: '1' });

    publish('keeper', '1.1.0', KEEPER);
    await wish({ type: 'update' });
    expect([tab.listing('keeper')?.version, tab.screen.view.step, await count()]).toEqual(['1.1.0', 13, { text: '2' }]);
    await wish({ type: 'remove', mods: ['keeper'] });
    expect(tab.screen.view.step).toBe(1);
    await wish({ type: 'install', mods: ['keeper'] });
    expect([tab.screen.view.step, await count()]).toEqual([13, { text: '3' }]);

    writeFiles(folder, { 'data/settings/keeper.toml': '\0\0\x01\0\0' });
    await wish({ type: 'install', mods: ['keeper@1.0.0'] });
    await eventually(() => expect(tab.listing('keeper')?.problems).toMatchObject([{ code: 'unreadable-settings' }]));
    expect(readFileSync(at('data', 'settings', 'keeper.toml'), 'utf8')).toBe('\0\0\x01\0\0');
  });

  it('takes the path of a folder as a source, and names one that is not there', async () => {
    const { at, play } = player();
    const { call } = await play();
    await call('addSource', ` "${at('source')}" `);
    expect(await call('search', 'tips')).toMatchObject([{ id: 'tips' }]);
    await expect(call('addSource', at('sauce'))).rejects.toThrow('There is no folder');
  });

  it('plays on in a download, which Ctrl-C ends in a command, shows previews, and takes a dropped file past the usual limit', async () => {
    const { at, play, modloom, listed } = player();
    const server = createServer(async ({ url = '' }, response) => {
      if (url.startsWith('/seven')) return void process.emit('SIGINT');
      if (url.endsWith('.zip')) await held;
      response.end(readFileSync(at('source', url === '/' ? 'index.json' : url)));
    });
    let release = () => {};
    const held = new Promise<void>((resolve) => {
      release = resolve;
    });
    await new Promise<void>((resolve) => server.listen(0, '127.0.0.1', resolve));
    onTestFinished(() => void server.close().closeAllConnections());
    const { url, tab, call, wish } = await play();
    await call('addSource', `http://127.0.0.1:${(server.address() as AddressInfo).port}/`);
    const [{ preview }]: [{ preview: string }] = await call('search', 'tips');
    expect((await fetch(url + preview)).headers.get('content-type')).toBe('image/svg+xml');

    expect(await modloom('install seven --yes')).toEqual({ status: 130, output: expect.stringContaining('cancelled') });
    expect(await listed()).toEqual([]);

    const installing = wish({ type: 'install', mods: ['tips'] });
    await eventually(() => expect(tab.catalogue.library?.progress?.name).toMatch(/^tips/));
    await tab.add();
    release();
    await installing;
    expect(tab.screen.view).toEqual({ total: 1, step: 11 });

    const big = zipOf({ id: 'big', version: '1.0.0' }, plus(100), { 'noise.bin': randomBytes(2 ** 21) });
    await wish({ type: 'file', name: 'big.zip', data: Buffer.from(big).toString('base64') });
    expect(tab.screen.view.step).toBe(111);
  });

  it("gets a save's mods in one step, and updates the chosen ones at launch", async () => {
    const { at, publish, modloom, listed, play } = player();
    await modloom('source add', at('source'));
    await modloom('install seven --yes');
    await (await play()).close();
    const save = at('data', 'saves', 'abacus.json');
    await modloom('source add', at('source'), '--data', at('other'));
    await modloom('install --yes', '--save', save, '--data', at('other'));
    expect(await listed('--data', at('other'))).toEqual(['seven 1.0.0', 'tips 1.0.0']);

    await modloom('remove seven --yes');
    await modloom('install tips --yes');
    await modloom('update --auto on');
    publish('tips', '1.1.0', plus(20));
    const second = await play();
    await eventually(() => expect(second.tab.screen.view.step).toBe(21));
    const seven = { id: 'seven', name: 'seven', version: '1.0.0' };
    expect(second.tab.catalogue.library?.missing).toEqual([seven]);
    await second.close();

    // The save has been written anew without the mod, and still knows of it.
    const { tab, wish } = await play();
    expect(tab.catalogue.library?.missing).toEqual([{ ...seven, told: true }]);
    await wish({ type: 'missing' });
    expect([tab.screen.view.step, tab.catalogue.library?.missing]).toEqual([721, []]);
  });
});
