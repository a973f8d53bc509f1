import { expect, test } from 'vitest';
import { Controls } from './controls.js';
import { keysOfPads } from './devices.js';
import { Pacer } from './pacer.js';
import { PadMenus } from './pad-menus.js';
import { tonesOf } from './tunes.js';

test('a key is held while any device holds it, and idle ticks are a number alone', () => {
  const controls = new Controls();
  controls.press('keyboard', 'Space');
  controls.press('page', 'Space');
  controls.release('keyboard', 'Space');
  controls.point(1, 1);
  controls.point(2, 2);
  expect([controls.take(1), controls.take(2)]).toEqual([['Space', [2, 2], 1], [2]]);
});

test('a run that has other keys held is told the true ones', () => {
  const controls = new Controls();
  controls.correct([]);
  expect(controls.take(1)).toEqual([1]);
  controls.correct(['Space']);
  expect(controls.take(1)).toEqual(['', 1]);
});

test('a gamepad’s buttons and its left stick are keys', () => {
  const buttons = Array.from({ length: 17 }, (_, index) => ({ pressed: [0, 9, 10, 12].includes(index) }));
  expect(keysOfPads([null, { buttons, axes: [-0.9, 0.2] }])).toEqual(['PadA', 'PadStart', 'PadUp', 'PadLeft']);
});

test('a gamepad’s button goes to a menu or to the game, by where it went down, and only a direction repeats', () => {
  const worked = [];
  const menus = new PadMenus((key) => worked.push(key));
  expect(menus.share(['PadLeft'], false, 0)).toEqual(['PadLeft']);
  const held = ['PadLeft', 'PadDown', 'PadA', 'PadStart'];
  for (const now of [10, 300, 500, 550, 700]) expect(menus.share(held, true, now)).toEqual(['PadLeft', 'PadStart']);
  expect(worked).toEqual(['ArrowDown', 'Enter', 'ArrowDown', 'ArrowDown']);
  const afterwards = [['PadA'], [], ['PadA']].map((keys) => menus.share(keys, false, 800));
  expect(afterwards).toEqual([[], [], ['PadA']]);
});

test.each([30, 60, 75, 144])('a display of %i frames a second gets 60 ticks a second', (hertz) => {
  const pacer = new Pacer(60);
  const ticks = Array.from({ length: hertz * 10 }, (_, frame) => pacer.take((frame * 1000) / hertz));
  expect(Math.abs(ticks.reduce((sum, count) => sum + count) - 600)).toBeLessThanOrEqual(2);
});

test('jitter drops no tick, and a stall is not made up for', () => {
  const pacer = new Pacer(60);
  expect([0, 16.5, 33.4, 49.9, 5050, 5066.7].map((now) => pacer.take(now))).toEqual([1, 1, 1, 1, 6, 1]);
});

test('a tick that a key has borrowed is paid back, and only one is lent', () => {
  const pacer = new Pacer(60);
  const ticks = [pacer.take(0), pacer.borrow(), pacer.borrow(), pacer.take(16.7), pacer.take(33.3)];
  expect(ticks).toEqual([1, 1, 0, 0, 1]);
});

test('a note lasts as long as it is held', () => {
  const [voice] = tonesOf({ stepsPerMinute: 120, voices: [{ notes: 'A4 - - | . A3' }] });
  expect(voice.map((tone) => tone && [tone.from, tone.seconds])).toEqual([
    [440, 1.5],
    undefined,
    undefined,
    undefined,
    [220, 0.5],
  ]);
});
