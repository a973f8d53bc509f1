import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it, onTestFinished, vi } from 'vitest';
import { scratch } from '../../test/scratch.js';
import { check } from './check.js';
import { importFile } from './import-settings.js';

const INI = '[meta]\nname="Laps"\noptions="fast"\n[options]\nfast="1"';
const FAST = { category: 'Options', name: 'fast', kind: 'toggle', value: true };

async function jsonOf(command: () => Promise<unknown>) {
  const write = vi.spyOn(process.stdout, 'write').mockReturnValue(true);
  onTestFinished(() => write.mockRestore());
  await command();
  return JSON.parse(String(write.mock.lastCall?.[0]));
}

it('shows the settings of a file, and writes them into those of the mod that it lies in', async () => {
  const folder = scratch({ 'laps/mod.ini': INI, 'port/mod.ini': INI, 'port/mod.json': { id: 'own', version: '1' } });
  expect((await jsonOf(() => check([join(folder, 'laps')], { json: true }))).mods[0].settings).toEqual([FAST]);

  const options = { game: 'examples/dig', data: folder, json: true };
  const { mod, path } = await jsonOf(() => importFile(join(folder, 'port/mod.ini'), options));
  expect([mod, path]).toEqual(['own', join(folder, 'settings', 'own.toml')]);
  expect(readFileSync(path, 'utf8')).toContain('fast = true');
});

it('leaves a settings file that it cannot read as it is', async () => {
  const folder = scratch({ 'laps/mod.ini': INI, 'settings/laps.toml': '#: modloom settings, format 2' });
  await expect(importFile(join(folder, 'laps/mod.ini'), { game: 'examples/dig', data: folder })).rejects.toThrow(
    'a newer modloom wrote it',
  );
  expect(readFileSync(join(folder, 'settings/laps.toml'), 'utf8')).toBe('#: modloom settings, format 2');
});
