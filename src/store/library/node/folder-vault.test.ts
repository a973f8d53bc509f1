import { spawn } from 'node:child_process';
import { createHash } from 'node:crypto';
import { once } from 'node:events';
import { cpSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { strToU8, zipSync } from 'fflate';
import { afterEach, describe, expect, it, onTestFinished, vi } from 'vitest';
import { scratch, writeFiles } from '../../../../test/scratch.js';
import { findMods } from '../../../loader/node/find.js';
import { ModFolder } from '../../mod-folder.js';
import { FolderVault } from './folder-vault.js';

/** Hears of each call that the vault makes to the disk, before it is made. */
const disk = vi.hoisted(() => ({ before: (_call: string) => {} }));
afterEach(() => {
  disk.before = () => {};
});

vi.mock('node:fs/promises', async (original) => {
  const fs = await original<typeof import('node:fs/promises')>();
  const heard =
    (name: string, call: (...args: never[]) => unknown) =>
    async (...args: never[]) => {
      disk.before(name);
      return call(...args);
    };
  const open = async (path: string, flags: string) => {
    const file = await fs.open(path, flags);
    const write = async (content: string | Uint8Array) => {
      await file.writeFile(content.slice(0, 20));
      disk.before('the rest of a write');
      await file.writeFile(content.slice(20));
    };
    return { writeFile: heard('write', write), sync: heard('sync', () => file.sync()), close: () => file.close() };
  };
  return { ...fs, open: heard('open', open), rename: heard('rename', fs.rename), rm: heard('rm', fs.rm) };
});

const CODE = 'export default () => {};';

function archive(id: string, version: string, files: Record<string, string> = {}) {
  const all = { 'mod.json': JSON.stringify({ id, version }), 'index.js': CODE, ...files };
  const bytes = zipSync(Object.fromEntries(Object.entries(all).map(([name, text]) => [name, strToU8(text)])));
  return pinned(id, version, bytes, '.zip');
}

function pinned(id: string, version: string, bytes: Uint8Array, ending: '.zip' | '.js') {
  const hash = createHash('sha256').update(bytes).digest('hex');
  return { bytes, pin: { id, name: id, version, hash, ending, chosen: true, autoUpdate: false, granted: [] } };
}

function install(folder: string, mods: ReturnType<typeof archive>[]) {
  return new FolderVault(folder).commit(
    (latest) => ({ ...latest, mods: mods.map(({ pin }) => pin) }),
    new Map(mods.map(({ pin, bytes }) => [pin.hash, bytes])),
  );
}

async function seenIn(folder: string) {
  const { mods, problems } = await findMods([folder]);
  expect(problems).toEqual([]);
  return mods.map(({ manifest }) => `${manifest.id} ${manifest.version}`).join(', ');
}

const filesIn = (folder: string) => readdirSync(join(folder, '.installed')).sort();
const filesFor = (mods: typeof OLD) => [...mods.map(({ pin }) => pin.hash + pin.ending), 'ledger.json'].sort();
const OLD = [archive('tips', '1.0.0'), archive('gone', '1.0.0')];
const NEW = [archive('tips', '2.0.0'), archive('seven', '1.0.0')];
const [BEFORE, AFTER] = ['tips 1.0.0, gone 1.0.0', 'tips 2.0.0, seven 1.0.0'];

/** Runs a script in a process of its own, with `vault` on this folder and `add(id, bytes)` to install a script. */
function elsewhere(folder: string, body: string) {
  const built = new URL('../../../../dist/src/store/library/node/folder-vault.js', import.meta.url);
  const script = `import { createHash } from 'node:crypto';
    import { FolderVault } from ${JSON.stringify(built)};
    const vault = new FolderVault(process.argv[1]);
    function add(id, meanwhile = () => {}) {
      const bytes = Buffer.from('${CODE} // ' + id);
      const hash = createHash('sha256').update(bytes).digest('hex');
      const pin = { id, name: id, version: '0.0.0', hash, ending: '.js', chosen: true, autoUpdate: false, granted: [] };
      return vault.commit((latest) => (meanwhile(), { ...latest, mods: [...latest.mods, pin] }), new Map([[hash, bytes]]));
    }
    ${body}`;
  const child = spawn(process.execPath, ['--input-type=module', '-e', script, folder], {
    stdio: ['pipe', 'pipe', 'inherit'],
  });
  onTestFinished(() => void child.kill('SIGKILL'));
  return child;
}

describe('an install', () => {
  it('leaves the old set or the new wherever it is killed, and the next one clears up', async () => {
    const folder = scratch();
    await install(folder, OLD);
    const remains: string[] = [];
    disk.before = () => {
      const copy = scratch();
      cpSync(folder, copy, { recursive: true });
      remains.push(copy);
    };
    await install(folder, NEW);
    disk.before = () => {};

    const seen = await Promise.all(remains.map(seenIn));
    expect(seen.length).toBeGreaterThan(15);
    expect(seen.filter((set, at) => set !== seen[at - 1])).toEqual([BEFORE, AFTER]);
    for (const [at, copy] of remains.entries()) {
      await new FolderVault(copy).commit((latest) => latest);
      expect(filesIn(copy)).toEqual(filesFor(seen[at] === BEFORE ? OLD : NEW));
    }
  });

  it('changes nothing and leaves nothing behind wherever the disk fills up', async () => {
    const outcomes = new Set<string>();
    for (let room = 0, full = true; full; room++) {
      const folder = scratch();
      await install(folder, OLD);
      let calls = 0;
      disk.before = (call) => {
        if (call !== 'rm' && calls++ >= room) throw Object.assign(new Error('no space'), { code: 'ENOSPC' });
      };
      const failure = await install(folder, NEW).then(() => undefined, String);
      disk.before = () => {};
      full = calls > room;
      if (failure) expect(failure).toMatch(/the disk is full\. They are as they were/);
      expect(await seenIn(folder)).toBe(failure ? BEFORE : AFTER);
      expect(filesIn(folder)).toEqual(filesFor(failure ? OLD : NEW));
      outcomes.add(await seenIn(folder));
    }
    expect(outcomes.size).toBe(2);
  });

  it('goes ahead after a process was killed with the lock in its hands', async () => {
    const folder = scratch();
    await install(folder, OLD);
    const child = elsewhere(folder, `await add('late', () => process.kill(process.pid, 'SIGKILL'));`);
    await once(child, 'close');
    expect(filesIn(folder)).toContain('ledger.json.lock');
    expect(await seenIn(folder)).toBe(BEFORE);
    await install(folder, NEW);
    expect(filesIn(folder)).toEqual(filesFor(NEW));
  });

  it('loses nothing beside a second process, and a reader never sees half of one', async () => {
    const folder = scratch();
    const body = (name: string) => `console.log('ready');
      await new Promise((go) => process.stdin.on('end', go).resume());
      for (let count = 0; count < 12; count++) await add('${name}' + count);`;
    const children = ['left', 'right'].map((name) => elsewhere(folder, body(name)));
    await Promise.all(children.map(({ stdout }) => once(stdout, 'data')));
    for (const { stdin } of children) stdin.end();
    while (children.some(({ exitCode }) => exitCode === null)) {
      await seenIn(folder);
      await new Promise((resolve) => setTimeout(resolve, 10));
    }
    expect(children.map(({ exitCode }) => exitCode)).toEqual([0, 0]);
    expect((await findMods([folder])).mods).toHaveLength(24);
    expect(filesIn(folder)).toHaveLength(25);
  });

  it('is refused when an archive that it counted on has been swept away', async () => {
    const vault = new FolderVault(scratch());
    const change = vault.commit((latest) => ({ ...latest, mods: NEW.map(({ pin }) => pin) }));
    await expect(change).rejects.toThrow(/removed tips 2.0.0 meanwhile/);
    expect((await vault.read()).mods).toEqual([]);
  });

  it('gives exactly the new files when a version comes again with a file renamed', async () => {
    const folder = scratch();
    await install(folder, [archive('tips', '1.0.0', { 'old.txt': 'a' })]);
    const mods = await ModFolder.open({ folder });
    await install(folder, [archive('tips', '1.0.0', { 'new.txt': 'a' })]);
    await mods.refresh([join(folder, '.installed')]);
    expect(mods.mods.map(({ found }) => found.package.files.toSorted())).toEqual([['index.js', 'mod.json', 'new.txt']]);
  });
});

describe('a folder with installed mods', () => {
  it.each([
    ['cut short', '{"format": "modloom-le', /damaged/],
    ['empty', '', /damaged/],
    ['newer', '{"format": "modloom-ledger", "version": 2, "mods": []}', /newer modloom/],
  ])('keeps and reports a ledger that is %s', async (_, text, message) => {
    const folder = scratch({ 'own.js': CODE });
    await install(folder, OLD);
    const file = join(folder, '.installed', 'ledger.json');
    writeFileSync(file, text);
    await expect(install(folder, NEW)).rejects.toMatchObject({
      problems: [{ file, message: expect.stringMatching(message) }],
    });
    expect(readFileSync(file, 'utf8')).toBe(text);
    expect(filesIn(folder)).toEqual(filesFor(OLD));
    expect(await findMods([folder])).toMatchObject({
      mods: [{ manifest: { id: 'own' } }],
      problems: [{ code: 'bad-ledger', file }],
    });
  });

  it('reads a ledger that an editor has saved as UTF-16', async () => {
    const folder = scratch();
    await install(folder, OLD);
    const file = join(folder, '.installed', 'ledger.json');
    writeFileSync(file, `\ufeff${readFileSync(file, 'utf8').replaceAll('\n', '\r\n')}`, 'utf16le');
    expect(await seenIn(folder)).toBe(BEFORE);
    expect((await new FolderVault(folder).read()).mods).toHaveLength(2);
  });

  it('refuses an archive that has changed, and no other', async () => {
    const folder = scratch();
    const [tips, seven] = [archive('tips', '1.0.0'), pinned('seven', '0.0.0', strToU8(CODE), '.js')];
    await install(folder, [tips, seven]);
    writeFiles(folder, { [`.installed/${tips.pin.hash}.zip`]: archive('tips', '6.6.6').bytes });
    const { mods, problems } = await findMods([folder]);
    expect(problems).toMatchObject([{ code: 'damaged-install', mod: 'tips' }]);
    expect(await findMods(mods.map(({ path }) => path))).toMatchObject({ mods: [{ manifest: { id: 'seven' } }] });
    expect(await new FolderVault(folder).archive(tips.pin.hash)).toBeUndefined();
  });

  it('puts a copy that was placed by hand first, and says so', async () => {
    const folder = scratch({ 'tips/mod.json': { id: 'tips', version: '0.1.0' }, 'tips/index.js': CODE });
    await install(folder, [archive('tips', '2.0.0')]);
    const problems = [{ code: 'placed-by-hand', mod: 'tips' }];
    expect(await findMods([folder])).toMatchObject({ mods: [{ manifest: { version: '0.1.0' } }], problems });
    const mods = await ModFolder.open({ folder });
    expect(mods).toMatchObject({ bundles: [{ version: '0.1.0' }], problems });
    rmSync(join(folder, 'tips'), { recursive: true });
    await mods.refresh([join(folder, 'tips')]);
    expect(mods).toMatchObject({ bundles: [{ version: '2.0.0' }], problems: [] });
  });
});
