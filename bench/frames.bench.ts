// What the platform costs a real-time game with 100 mods, and how soon a key shows on the screen.
import { deepStrictEqual } from 'node:assert';
import { once } from 'node:events';
import { existsSync, writeFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { chromium } from 'playwright-core';
import { WebSocket } from 'ws';
import { Blame } from '../src/kernel/blame.js';
import { createWorld } from '../src/kernel/world.js';
import { evaluateTrusted, modulesFor } from '../src/runtime/evaluate.js';
import type { Canvas } from '../src/runtime/frames/canvas.js';
import { type InputScript, playScript } from '../src/runtime/frames/input.js';
import { applyChanges, type DisplayList } from '../src/runtime/frames/picture.js';
import { evaluateGame } from '../src/runtime/game-code.js';
import { LiveRun } from '../src/runtime/live-run.js';
import { compileGame, findGame } from '../src/runtime/node/games.js';
import { launch } from '../src/server/launch.js';
import { dataFolderOf } from '../src/store/data-folder.js';
import { atMost, race } from './measure.js';
import { temporaryFolder } from './mods.js';

const MODS = 100;
const FRAME_MS = 1000 / 60;
/** A round has two checkpoints and an autosave in it. */
const FRAMES = 120;
const REST_MS = 500;
const PRESSES = 40;
const FLAG = '#fe01dc';

/** It counts in its storage each tick, and draws something that has moved each frame. */
const busy = (index: number): string => `export default (mod) => {
  const count = mod.storage.run('count', { default: { ticks: 0 } });
  mod.on('update', () => { count.value.ticks++; });
  mod.on('drawGui', (canvas) => canvas.rect(${index * 4}, count.value.ticks % 200, 3, 3, 'orchid'));
};`;

const FLAGGER = `export default (mod) => {
  const up = mod.storage.run('up', { default: false });
  mod.on('keyPressed', ({ code }) => { if (code === 'KeyL') up.value = true; });
  mod.on('keyReleased', () => { up.value = false; });
  mod.on('afterDrawGui', (canvas) => { if (up.value) canvas.rect(0, 0, 9, 9, '${FLAG}'); });
};`;

const game = findGame('platformer');
const folder = temporaryFolder();
for (let index = 0; index < MODS; index++) writeFileSync(join(folder, `busy-${index}.js`), busy(index));
writeFileSync(join(folder, 'flagger.js'), FLAGGER);

const running = await launch({
  game,
  data: dataFolderOf(game.id, temporaryFolder()),
  mods: folder,
  seed: 'BENCH',
  port: 0,
  journal: { log() {}, problem: ({ message }) => console.error(message) },
});
try {
  // Frames that are asked for back to back would pass the socket's rate limit.
  const rest = (): Promise<void> => setTimeout(REST_MS);
  const times = await race({ served: await overSocket(running.url), alone: await rulesAlone(), rest }, { warmUp: 10 });
  atMost(0.05, `the platform's share of a frame with ${MODS} mods that each update and draw`, {
    ours: (times.served - times.alone) / FRAMES,
    baseline: FRAME_MS,
    unit: 'ms',
  });
  console.error(`The game's own rules and drawing take ${(times.alone / FRAMES).toFixed(3)} ms a frame besides.`);
  const delays = await delaysInBrowser(running.url);
  const ours = delays?.sort((a, b) => a - b)[Math.ceil(PRESSES * 0.95) - 1];
  if (ours === undefined) console.error('No Chromium was found, so the delay of a key was not measured.');
  else atMost(2, 'from a key to the frame that shows it, 95th percentile', { ours, baseline: FRAME_MS, unit: 'ms' });
  deepStrictEqual(running.served.session.faults, []);
} finally {
  await running.close();
}

/** A jump on the spot in each round. */
function scriptAt(frame: number): InputScript {
  return frame === 0 ? ['Space', 1] : frame === 20 ? ['', 1] : [1];
}

/** A round of frames as a page asks for them, up to having each one's display list. */
async function overSocket(url: string): Promise<() => Promise<void>> {
  const socket = new WebSocket(`${url.replace('http', 'ws')}/socket`, { origin: url });
  let picture: DisplayList = [];
  let answered = (): void => {};
  socket.on('message', (data) => {
    const { type, result } = JSON.parse(String(data));
    if (type !== 'reply') return;
    picture = applyChanges(picture, result.frame.changes);
    answered();
  });
  await once(socket, 'open');
  return async () => {
    for (let id = 0; id < FRAMES; id++) {
      const request = { type: 'frame', tab: 'bench', script: scriptAt(id), whole: picture.length === 0 };
      socket.send(JSON.stringify({ id, request }));
      await new Promise<void>((resolve) => {
        answered = resolve;
      });
    }
    deepStrictEqual(picture.filter((shape) => shape[6] === 'orchid').length, MODS);
  };
}

/** The same round with no mods, no sandbox, and a canvas that does nothing. */
async function rulesAlone(): Promise<() => void> {
  const { code, base } = await compileGame(game);
  const { game: rules, exports } = evaluateGame(code);
  const evaluate = evaluateTrusted(modulesFor(game.id, exports));
  const live = new LiveRun({ game: rules, evaluate, blame: new Blame() }, createWorld('BENCH'));
  await live.load(base ? [base] : []);
  live.begin({});
  const { frames } = rules;
  if (!frames) throw new Error('The game has no frames.');
  const pass = (): void => {};
  const shapes = { rect: pass, gradient: pass, circle: pass, line: pass, polygon: pass, text: pass, image: pass };
  const canvas: Canvas = { ...frames.size, ...shapes, with: (_, draw) => draw() };
  const controls = { held: [], x: 0, y: 0 };
  return () => {
    for (let frame = 0; frame < FRAMES; frame++) {
      playScript(scriptAt(frame), controls, (input) => frames.tick(live.run, input));
      frames.draw(live.run, canvas);
    }
  };
}

/** The milliseconds from each press of a key to the start of the first display frame after its effect was painted. */
async function delaysInBrowser(url: string): Promise<number[] | undefined> {
  const onPath = (name: string): string[] => (process.env.PATH ?? '').split(delimiter).map((path) => join(path, name));
  const programs = [process.env.MODLOOM_CHROMIUM ?? '', ...['chromium-headless-shell', 'chromium'].flatMap(onPath)];
  const executablePath = programs.find(existsSync);
  if (!executablePath) return undefined;
  const offline = ['--no-proxy-server', '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1'];
  const browser = await chromium.launch({ executablePath, args: ['--disable-background-networking', ...offline] });
  try {
    const page = await browser.newPage();
    await page.goto(url);
    await page.waitForSelector('canvas');
    await setTimeout(1000);
    const delays = await page.evaluateHandle(timeKeys, FLAG);
    for (let press = 0; press < PRESSES; press++) {
      await page.keyboard.press('KeyL', { delay: 100 });
      // Presses must fall at every moment of a frame.
      await setTimeout(100 + (FRAME_MS * press) / PRESSES);
    }
    const measured = await delays.jsonValue();
    deepStrictEqual(measured.length, PRESSES);
    return measured;
  } finally {
    await browser.close();
  }
}

/** Runs in the page, and fills the list that it returns. */
function timeKeys(flag: string): number[] {
  const delays: number[] = [];
  const presses: number[] = [];
  const { fillRect } = CanvasRenderingContext2D.prototype;
  addEventListener('keydown', ({ timeStamp }) => presses.push(timeStamp), true);
  CanvasRenderingContext2D.prototype.fillRect = function (x, y, width, height) {
    fillRect.call(this, x, y, width, height);
    const pressed = x === 0 && y === 0 && this.fillStyle === flag ? presses.shift() : undefined;
    if (pressed !== undefined) requestAnimationFrame((now) => delays.push(now - pressed));
  };
  return delays;
}
