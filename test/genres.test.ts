import { execFile } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import { expect, onTestFinished, test } from 'vitest';
import { findMods, prepareMods } from '../src/loader/node/index.js';
import { compileGame, findGame } from '../src/runtime/node/games.js';
import { SandboxRunner } from '../src/runtime/node/sandbox-runner.js';
import { writeRunFile } from '../src/runtime/node/saves.js';
import { Session } from '../src/runtime/session.js';
import { packMod } from '../src/store/publish/pack.js';
import { spawnPlay } from './playing.js';
import { scratch } from './scratch.js';

const CLI = fileURLToPath(new URL('../dist/src/cli/main.cjs', import.meta.url));
const PATIENCE = { timeout: 120_000 };

/** Rejects unless the exit status is 0. */
async function modloom(...args: string[]) {
  const { stdout } = await promisify(execFile)(process.execPath, [CLI, ...args, '--json']);
  return JSON.parse(stdout);
}

async function pack(mod: string, zip: string) {
  writeFileSync(zip, await packMod((await findMods([mod])).mods[0]));
  return zip;
}

const playtest = (game: string) =>
  modloom('playtest', game, '--runs', '4', '--no-balance', '--workers', '1', '--out', scratch());

test(
  "a playtest of Lantern Hollow gets past the conversion's questions, and plays without it too",
  PATIENCE,
  async () => {
    const { faults, silent, actions, pieces } = await playtest('adventure');
    expect(faults).toEqual([]);
    expect(pieces.filter(({ mod, runs }) => mod === 'whittling' && runs > 0)).not.toEqual([]);
    expect(actions).toBeLessThan(1000);
    expect(silent).not.toContainEqual({ mod: 'pedlar', name: 'handler of timeOfDay' });
    expect(silent).not.toContainEqual({ mod: 'night-train', name: 'rooms night-train:van.describe' });
  },
);

test('a playtest of Steeplejack puts the drum down', PATIENCE, async () => {
  const { faults, pieces } = await playtest('platformer');
  expect(faults).toEqual([]);
  expect(pieces.find(({ id }) => id === 'drum:drum').runs).toBeGreaterThan(0);
});

test('"loadmod" takes a script from a file, and one from a pack', PATIENCE, async () => {
  const script = (word: string) => `modAPI.addCommand('${word}', () => ({ success: true, message: 'You ${word}.' }));`;
  const folder = scratch({ 'my mods/hum.js': script('hum'), 'yodel.js': script('yodel') });
  await pack(join(folder, 'yodel.js'), join(folder, 'packed.zip'));
  const game = spawnPlay(folder, ['adventure', '--terminal', '--data', 'data']);
  game.stdin.end(['loadmod "my mods/hum.js"', 'hum', 'loadmod packed.zip', 'yodel'].join('\n'));
  expect(await game.exited).toBe(0);
  expect(game.output).toMatch(/is loaded\..*You hum\..*is loaded\..*You yodel\./s);
});

test('a pack carries its PNG maps into a run, and the run into its replay', PATIENCE, async () => {
  const [game, folder] = [findGame('platformer'), scratch()];
  const zip = await pack(join(game.mods, 'dune-stair'), join(folder, 'dune-stair.zip'));
  const [{ code, base }, { bundles }] = await Promise.all([compileGame(game), prepareMods([zip], { game })]);
  const runner = new SandboxRunner({ id: game.id, code });
  onTestFinished(() => runner.close());
  const session = await Session.start({ runner, game, mods: [base, ...bundles] });
  const { script } = JSON.parse(readFileSync(join(game.folder, 'bot', 'samples', 'dune-stair.json'), 'utf8'));
  await session.play({ type: 'action', name: 'ticks', args: script });
  expect(session.screen).toMatchObject({ outcome: 'won', view: { level: { id: 'dune-stair:obelisk' } } });

  await writeRunFile(join(folder, 'run.json'), session.file());
  expect(await modloom('replay', join(folder, 'run.json'))).toMatchObject({ outcome: 'won' });
});
