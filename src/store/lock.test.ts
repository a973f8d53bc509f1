import { readdirSync, utimesSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it, vi } from 'vitest';
import { scratch } from '../../test/scratch.js';
import { claim, lock } from './lock.js';

const disk = vi.hoisted(() => ({ full: false }));
vi.mock('node:fs', async (original) => {
  const fs = await original<typeof import('node:fs')>();
  const writeFileSync: typeof fs.writeFileSync = (path, text, options) => {
    fs.writeFileSync(path, disk.full ? '' : text, options);
    if (disk.full) throw Object.assign(new Error('no space'), { code: 'ENOSPC' });
  };
  return { ...fs, writeFileSync };
});

it('leaves no lock behind on a full disk, where a game still goes on', () => {
  const folder = scratch();
  disk.full = true;
  expect(() => lock(join(folder, 'file'))).toThrow('no space');
  expect(claim(join(folder, 'file'))).toBeDefined();
  disk.full = false;
  expect(readdirSync(folder)).toEqual([]);
});

it('waits for a lock that is being signed, but not for long', () => {
  const folder = scratch({ 'file.lock': '' });
  expect(lock(join(folder, 'file'))).toBeUndefined();
  const earlier = new Date(Date.now() - 10_000);
  utimesSync(join(folder, 'file.lock'), earlier, earlier);
  lock(join(folder, 'file'))?.();
  expect(readdirSync(folder)).toEqual([]);
});

it('respects the lock of a living process', () => {
  expect(lock(join(scratch({ 'file.lock': String(process.ppid) }), 'file'))).toBeUndefined();
});
