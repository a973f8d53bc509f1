import { readFileSync } from 'node:fs';
import { setImmediate } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import { expect, onTestFinished, test } from 'vitest';
import kite from '../../../examples/kite/index.js';
import { modsOf } from '../../../test/tally.js';
import { Blame } from '../../kernel/blame.js';
import { Engine } from '../engine.js';
import { evaluateTrusted, modulesFor } from '../evaluate.js';
import { compileGame, findGame } from '../node/games.js';
import { SandboxRunner } from '../node/sandbox-runner.js';
import { replay } from '../replay.js';
import { readRun } from '../run-file.js';
import type { Runner } from '../runner.js';
import { Session } from '../session.js';
import type { InputScript } from './input.js';
import { applyChanges } from './picture.js';

const GAME = { id: 'kite', version: '1.0.0' };
const DOUBLE = `mod.on('lift', (lift) => lift * 2);`;

const engine = () =>
  new Engine({ game: kite, blame: new Blame(), evaluate: evaluateTrusted(modulesFor('kite')), idle: setImmediate });

async function fly(sources: Record<string, string> = {}, runner: Runner = engine()) {
  const heard = { problems: [], screens: 0, picture: [] };
  const listener = { problem: (problem) => heard.problems.push(problem), screen: () => heard.screens++ };
  const mods = await modsOf(sources);
  const session = await Session.start({ runner, game: GAME, mods, seed: 'SEED', listener });
  const frame = async (...script: InputScript) => {
    const reply = await session.frame({ type: 'frame', script });
    if (script.length > 0) heard.picture = applyChanges(heard.picture, reply.changes);
    return reply;
  };
  const replayed = async () => {
    await frame();
    const file = readRun(JSON.parse(JSON.stringify(session.file())), 'save');
    return (await replay(file.value, engine())).problems;
  };
  return Object.assign(heard, { session, mods, frame, replayed });
}

test('frames make a screen once a second, glances five times, and one short step of the log', async () => {
  const game = await fly();
  const frames = [await game.frame('Space', 1)];
  for (let tick = 1; tick < 120; tick++) frames.push(await game.frame(1));
  expect(game.screens).toBe(3);
  expect(frames.filter(({ glance }) => glance)).toHaveLength(10);
  expect(frames.flatMap(({ cues }) => cues)[0]).toMatchObject({ type: 'tone' });
  expect(game.picture).toEqual(game.session.screen.still.picture);
  expect(game.session.file().log.slice(1)).toEqual([{ type: 'action', name: 'ticks', args: ['Space', 120] }]);
  expect(await game.replayed()).toEqual([]);
});

test('a change of mods falls between the right two ticks', async () => {
  const game = await fly({ double: DOUBLE });
  await game.frame('Space', 5);
  await game.session.setMods([]);
  await game.frame(3);
  expect(await game.replayed()).toEqual([]);
  expect(game.session.screen.view.height).toBe(13);
});

test('a timer that was set in play outlasts a save', async () => {
  const game = await fly({
    gust: `mod.on('lift', () => { if (mod.timers.now === 70) mod.timers.after(200, () => { mod.state.stars = 9; }); });`,
  });
  for (let second = 0; second < 3; second++) await game.frame(60);
  const reopened = await Session.open({ runner: engine(), game: GAME, mods: game.mods, file: game.session.file() });
  await reopened.frame({ type: 'frame', script: [100] });
  expect(reopened.screen.outcome).toBe('won');
});

test.each([
  ['throws in a tick', `mod.on('lift', () => { if (mod.timers.now === 5) throw new Error('boom'); });`, 'boom'],
  ['draws at NaN', `mod.on('drawn', (canvas) => canvas.text('', mod.timers.now < 6 ? 0 : NaN, 0));`, 'not NaN'],
  [
    'writes while drawing',
    `mod.on('drawn', () => { if (mod.timers.now > 5) mod.state.kite.height = 0; });`,
    '"height"',
  ],
])('a mod that %s is switched off, and the ticks before that stand', async (_, misdeed, message) => {
  const game = await fly({ bad: DOUBLE + misdeed });
  await game.frame('Space', 5);
  await game.frame(2);
  expect(game.problems).toMatchObject([{ mod: 'bad', message: expect.stringContaining(message) }]);
  expect(game.session.screen.view).toEqual({ height: 12, time: 7 });
  await game.frame(1);
  expect(await game.replayed()).toEqual([]);
  expect(game.picture).toEqual(game.session.screen.still.picture);
});

test('a write through a part of the state that was kept from a tick is found at the checkpoint', async () => {
  const game = await fly({
    double: DOUBLE,
    sly: `let kept; mod.on('lift', () => { kept = mod.state.kite; }); mod.on('drawn', () => { if (kept) kept.height++; });`,
  });
  await game.frame('Space', 5);
  expect(await game.replayed()).toEqual([]);
  expect(game.problems).toMatchObject([{ mod: 'sly', message: expect.stringContaining('state.kite.height') }]);
  expect(game.session.screen.view.height).toBe(10);
});

test('drawing may use chance and read storage without touching the run', async () => {
  const game = await fly({
    snow: `const flakes = mod.storage.run('flakes', { default: [1, 2] });
      mod.on('drawn', (canvas) => flakes.value.forEach((size) => canvas.circle(Math.random() * 160, 0, size, 'snow')));`,
  });
  await game.frame(1);
  expect(game.picture.filter((shape) => shape.includes('snow'))).toHaveLength(2);
  expect([await game.replayed(), game.problems]).toEqual([[], []]);
});

test('in the sandbox, a mod that loops while it draws is switched off', async () => {
  const { code } = await compileGame(findGame(fileURLToPath(new URL('../../../examples/kite', import.meta.url))));
  const runner = new SandboxRunner({ id: 'kite', code }, { limits: { step: 300 } });
  onTestFinished(() => runner.close());
  const game = await fly({ double: DOUBLE, bad: `mod.on('drawn', () => { while (mod.timers.now > 5); });` }, runner);
  await game.frame('Space', 5);
  await game.frame(2);
  expect(game.problems).toMatchObject([{ mod: 'bad', code: 'mod-hung' }]);
  expect(game.session.screen.view).toEqual({ height: 14, time: 7 });
});

test('a save with ticks in it, as the first release wrote it, replays', async () => {
  const file = readRun(JSON.parse(readFileSync(new URL('samples/ticks-1.json', import.meta.url), 'utf8')), 'sample');
  expect((await replay(file.value, engine())).problems).toEqual([]);
});
