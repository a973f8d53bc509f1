import { mkdirSync, renameSync, rmSync } from 'node:fs';
import { join, relative } from 'node:path';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { scratch, writeFiles } from '../../../test/scratch.js';
import { watchFolder } from './watch.js';

function watching() {
  const folder = scratch({ 'mods/a/deep/index.js': '1', 'mods/b.js': '1' });
  const at = (path: string) => join(folder, path);
  const seen: string[] = [];
  const changed = (paths: string[]) => seen.push(...paths.map((path) => relative(at('mods'), path)));
  onTestFinished(watchFolder(at('mods'), changed, ({ message }) => expect.unreachable(message)));
  /** Makes a change and waits until an entry is reported. The folder itself is the empty name. */
  async function sees(entry: string, change: Record<string, string> | (() => void)) {
    seen.length = 0;
    if (typeof change === 'function') change();
    else writeFiles(folder, change);
    await vi.waitFor(() => expect(seen).toContain(entry), { timeout: 10_000, interval: 10 });
  }
  return { folder, at, seen, sees };
}

describe('watching a folder', () => {
  it('names the entry that has changed, in new folders too', async () => {
    const { sees } = watching();
    await sees('a', { 'mods/a/deep/index.js': '2' });
    await sees('c', { 'mods/c/one/two/index.js': '1' });
    await sees('c', { 'mods/c/one/two/index.js': '2' });
  });

  it('sees one atomic save after another', async () => {
    const { folder, at, sees } = watching();
    for (const text of ['2', '3', '4']) {
      await sees('b.js', () => {
        writeFiles(folder, { 'mods/.b.js.tmp': text });
        renameSync(at('mods/.b.js.tmp'), at('mods/b.js'));
      });
    }
  });

  it('goes on after a mod or the whole folder is replaced, or removed and made again', async () => {
    const { folder, at, sees } = watching();
    for (const [path, entry] of [
      ['mods/a', 'a'],
      ['mods', ''],
    ] as const) {
      await sees(entry, () => {
        renameSync(at(path), at(`old-${entry}`));
        writeFiles(folder, { 'mods/a/deep/index.js': '1' });
      });
      await sees('a', { 'mods/a/deep/index.js': '2' });
    }
    await sees('', () => rmSync(at('mods'), { recursive: true }));
    await sees('', () => mkdirSync(at('mods')));
    await sees('d.js', { 'mods/d.js': '1' });
  });
});
