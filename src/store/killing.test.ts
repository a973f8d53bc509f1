// A process can be killed between any two calls to the disk. These tests copy the data folder at each such moment.
import { cpSync, readdirSync, readFileSync, utimesSync } from 'node:fs';
import { join } from 'node:path';
import { afterEach, describe, expect, it, vi } from 'vitest';
import { scratch } from '../../test/scratch.js';
import { Autosave } from './autosave.js';
import { Choices } from './choices.js';
import { Disk } from './disk.js';
import { Profile } from './profile.js';
import { SettingsFolder } from './settings.js';

const hook = vi.hoisted(() => ({
  /** Hears of each call that changes the disk, before it is made. */
  before: (_call: string) => {},
  heard:
    (name: string, call: (...args: never[]) => unknown) =>
    (...args: never[]) => {
      hook.before(name);
      return call(...args);
    },
}));
afterEach(() => {
  hook.before = () => {};
});

vi.mock('node:fs', async (original) => {
  const fs = await original<typeof import('node:fs')>();
  const writeFileSync = hook.heard('write', (path, content: string, options) => {
    fs.writeFileSync(path, '', options);
    for (const part of [content.slice(0, 20), content.slice(20)]) hook.heard('write', fs.appendFileSync)(path, part);
  });
  const others = ['renameSync', 'copyFileSync', 'rmSync'].map((name) => [name, hook.heard(name, fs[name])]);
  return { ...fs, ...Object.fromEntries(others), writeFileSync };
});
vi.mock('node:fs/promises', async (original) => {
  const { writeFileSync } = await import('node:fs');
  return { ...(await original<object>()), writeFile: async (...args) => writeFileSync(...args) };
});

const RUN = JSON.parse(readFileSync(new URL('../runtime/samples/run-1.json', import.meta.url), 'utf8'));
const runOf = (seed: string) => ({ ...RUN, world: { ...RUN.world, seed } });
const seedOf = (read) => (read?.ok ? read.value.world.seed : read?.problems);
const MOTTO = {
  mod: 'tips',
  name: 'motto',
  key: 'tips:motto',
  label: 'Motto',
  category: 'General',
  kind: 'text',
  default: '',
  value: '',
};

async function withSave(folder: string, disk: Disk, use: (save: Autosave) => unknown) {
  const save = Autosave.inFolder(folder, 'game', disk);
  try {
    return await use(save);
  } finally {
    await save.close();
  }
}

const STORES = {
  'the save': {
    write: (folder, disk, text) => withSave(folder, disk, (save) => save.changed(() => runOf(text))),
    read: (folder, disk) => withSave(folder, disk, async (save) => seedOf(await save.read())),
  },
  'a named save': {
    write: (folder, disk, text) =>
      withSave(folder, disk, (save) => save.writeNamed('a', runOf(text)).catch((error) => disk.failed(folder, error))),
    read: (folder, disk) => withSave(folder, disk, async (save) => seedOf(await save.readNamed('a'))),
  },
  'a setting': {
    write(folder, disk, text) {
      const settings = new SettingsFolder(folder, disk);
      settings.declare([MOTTO]);
      settings.set(MOTTO, text);
    },
    read: (folder, disk) => new SettingsFolder(folder, disk).valuesFor([{ id: 'tips' }])['tips:motto'],
  },
  'the choices': {
    write: (folder, disk, text) => new Choices(join(folder, 'choices.json'), disk).setLanguage(text),
    read: (folder, disk) => new Choices(join(folder, 'choices.json'), disk).language,
  },
  'the profile': {
    write: (folder, disk, data) => new Profile(join(folder, 'profile.json'), disk).save({ a: { version: 1, data } }),
    read: (folder, disk) => new Profile(join(folder, 'profile.json'), disk).storage.a?.data,
  },
};

describe.each(Object.entries(STORES))('%s', (_, { write, read }) => {
  const quiet = new Disk((problem) => expect.unreachable(problem.message));

  it('is the old or the new wherever the process is killed, and a later launch clears up', async () => {
    const folder = scratch();
    await write(folder, quiet, 'old');
    const files = readdirSync(folder);
    const remains: string[] = [];
    hook.before = () => {
      remains.push(scratch());
      cpSync(folder, remains.at(-1), { recursive: true });
    };
    await write(folder, quiet, 'new');
    hook.before = () => {};

    const seen = [];
    for (const copy of remains) {
      for (const name of readdirSync(copy)) utimesSync(join(copy, name), 0, 0);
      seen.push(await read(copy, quiet));
      await write(copy, quiet, 'later');
      expect([await read(copy, quiet), readdirSync(copy)]).toEqual(['later', files]);
    }
    seen.push(await read(folder, quiet));
    expect(seen.length).toBeGreaterThan(4);
    expect(seen.filter((text, at) => text !== seen[at - 1])).toEqual(['old', 'new']);
  });

  it('stays as it was wherever the disk fills up, and the player is told once', async () => {
    const outcomes = new Set();
    for (let room = 0, full = true; full; room++) {
      const folder = scratch();
      await write(folder, quiet, 'old');
      const told: string[] = [];
      let calls = 0;
      hook.before = (call) => {
        if (call !== 'rmSync' && calls++ >= room) throw Object.assign(new Error('no space'), { code: 'ENOSPC' });
      };
      await write(folder, new Disk(({ message }) => told.push(message)), 'new');
      hook.before = () => {};
      full = calls > room;
      expect(told).toEqual(full ? [expect.stringContaining('the disk is full')] : []);
      expect(await read(folder, quiet)).toBe(full ? 'old' : 'new');
      expect(readdirSync(folder).filter((name) => name.endsWith('.tmp'))).toEqual([]);
      outcomes.add(full);
    }
    expect(outcomes.size).toBe(2);
  });
});
