import { spawnSync } from 'node:child_process';
import { chmodSync, readdirSync, readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { zipSync } from 'fflate';
import { expect, it } from 'vitest';
import { describeWith } from './needs.js';
import { scratch } from './scratch.js';

const EXAMPLE = resolve('examples/finished-games/love');
const GAME = join(EXAMPLE, 'game');

function run(cwd: string, program: string, ...args: string[]) {
  const homes = ['HOME', 'APPDATA', 'XDG_DATA_HOME', 'XDG_CACHE_HOME', 'XDG_RUNTIME_DIR'].map((name) => [name, cwd]);
  const env = { ...process.env, ...Object.fromEntries(homes), ORCHARD_HEADLESS: '1' };
  const { status, stdout, stderr } = spawnSync(program, args, { cwd, env, encoding: 'utf8', timeout: 20_000 });
  expect(status, stdout + stderr).toBe(0);
  return stdout.trim().split(/\r?\n/);
}

function apply(cwd: string, game: string, mods: string, out: string) {
  const cli = resolve('dist/src/cli/main.cjs');
  run(cwd, process.execPath, cli, 'apply', game, '--mods', mods, '--trust', 'all', '--out', out);
  return join(cwd, out);
}

describeWith(['love'], 'a LÖVE game that apply has patched', (love) => {
  const MODDED = ['A red apple. Coins: 5', 'A red apple. Coins: 10', 'A golden apple! Coins: 60'];
  const mods = join(EXAMPLE, 'mods');
  const zipped = () =>
    zipSync(Object.fromEntries(readdirSync(GAME).map((name) => [name, readFileSync(join(GAME, name))])));

  it('shows both mods as a folder, and the original shows neither', () => {
    const folder = scratch();
    expect(run(folder, love, apply(folder, GAME, mods, 'copy'))).toEqual(MODDED);
    expect(run(folder, love, GAME).at(-1)).toBe('A red apple. Coins: 3');
  });

  it('shows them as a .love', () => {
    const folder = scratch({ 'orchard.love': zipped() });
    expect(run(folder, love, apply(folder, 'orchard.love', mods, 'copy.love'))).toEqual(MODDED);
  });

  it('shows them as a fused executable', () => {
    const folder = scratch({ 'orchard.exe': Buffer.concat([readFileSync(love), zipped()]) });
    chmodSync(join(folder, 'orchard.exe'), 0o755);
    expect(run(folder, apply(folder, 'orchard.exe', mods, 'copy.exe'))).toEqual(MODDED);
  });

  it("gives lovely's modules to require: early, patched, over the game's own and in threads", () => {
    const folder = scratch({
      'game/conf.lua': readFileSync(join(GAME, 'conf.lua')),
      'game/greeting.lua': 'return "the game"',
      'game/main.lua': `print(EARLY, require("greeting"), require("lovely").mod_dir)
        local thread = love.thread.newThread('love.thread.getChannel("out"):push(require("my.answer"))\\n')
        thread:start()
        print(love.thread.getChannel("out"):demand(5), love.filesystem.read(DIR .. "/note.txt"))
        love.event.quit()`,
      'mods/kit/lovely/modules.toml': `manifest = { version = "1.0.0" }
        patches = [
          { module = { name = "early", source = "early.lua", before = "main.lua", load_now = true } },
          { module = { name = "greeting", source = "hello.lua" } },
          { module = { name = "my.answer", source = "answer.lua" } },
          { regex = { target = '=[lovely my.answer "answer.lua"]', pattern = "41", position = "at", payload = "42" } },
          { copy = { target = "main.lua", position = "prepend", payload = 'DIR = "{{lovely_hack:patch_dir}}"' } },
        ]`,
      'mods/kit/early.lua': 'EARLY = "early"',
      'mods/kit/hello.lua': 'return "the mod"',
      'mods/kit/answer.lua': 'return 41',
      'mods/kit/note.txt': 'note',
    });
    expect(run(folder, love, apply(folder, 'game', 'mods', 'copy'))).toEqual([
      'early\tthe mod\tlovely-mods',
      '42\tnote\t4',
    ]);
  });
});
