import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Blame } from '../../kernel/blame.js';
import type { Canvas } from './canvas.js';
import { applyChanges, changesFrom } from './picture.js';
import { MOST_SHAPES, Recorder } from './recorder.js';

const blame = new Blame();
const record = (draw: (canvas: Canvas) => void) => new Recorder({ width: 10, height: 10 }, blame).record(draw);

test('a transform ends with its function, even one that throws', () => {
  const shapes = record((canvas) => {
    expect(() => canvas.with({ x: 1, scale: 2, scaleX: -1 }, () => canvas.circle(0, 0, Number.NaN, 'red'))).toThrow(
      'a finite number, not NaN',
    );
    canvas.rect(1 / 3, 0, 2, 2, { stroke: '#fc0' });
  });
  expect(shapes).toEqual([['push', 1, 0, -2, 2, 0, 1], ['pop'], ['rect', 0.33, 0, 2, 2, 0, '', '#fc0', 1]]);
});

test.each(['url(x)', '#12', '', undefined, 7])('%j is not a colour', (paint) => {
  expect(() => record((canvas) => canvas.rect(0, 0, 1, 1, paint))).toThrow('is not a colour');
});

test('a canvas that was kept cannot be drawn on later', () => {
  let kept: Canvas;
  record((canvas) => {
    kept = canvas;
  });
  expect(() => kept.text('late', 0, 0)).toThrow('only while the game draws');
});

test('a full frame is the fault of whoever drew the most', () => {
  const dots = (canvas: Canvas, mod: string, count: number) =>
    blame.call(blame.numberOf(mod), () => Array.from({ length: count }, () => canvas.circle(0, 0, 1, 'red')));
  record((canvas) => {
    dots(canvas, 'greedy', MOST_SHAPES - 1);
    try {
      dots(canvas, 'modest', 2);
    } catch (error) {
      expect(blame.culpritOf(error)?.id).toBe('greedy');
    }
  });
  expect.assertions(1);
});

test('a shape that has only moved is told by the fields that differ', () => {
  const [before, after] = [5, 6].map((y) => [['pop'], ['circle', 1, y, 3, 'red', '', 0]]);
  expect(changesFrom(before, after)).toEqual([1, [2, 6]]);
  expect(applyChanges(before, [1, [2, 6]])).toEqual(after);
  expect(before[1][2]).toBe(5);
});

test('any frame is told by its changes from any other, and a still one by one number', () => {
  const picture = fc.array(fc.nat(2)).map((xs) => record((canvas) => xs.map((x) => canvas.circle(x, 0, 1, 'red'))));
  fc.assert(
    fc.property(picture, picture, (before, after) => {
      expect(applyChanges(before, changesFrom(before, after))).toEqual(after);
      expect(changesFrom(after, structuredClone(after))).toEqual(after.length > 0 ? [after.length] : []);
    }),
    { seed: 1 },
  );
});
