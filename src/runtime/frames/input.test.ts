import { expect, test } from 'vitest';
import { type InputScript, inputScript, joined, playScript, type TickInput } from './input.js';
import { pitchOf, tuneSchema } from './sound.js';

function ticksOf(script: InputScript) {
  const ticks: TickInput[] = [];
  playScript(script, { held: [], x: 0, y: 0 }, (input) => ticks.push(input));
  return ticks;
}

test('a key is down in one tick, and held until it is up', () => {
  expect(ticksOf(['Space', 2, '', 1]).map(({ held, events }) => [held, events.map(({ type }) => type)])).toEqual([
    [['Space'], ['down']],
    [['Space'], []],
    [[], ['up']],
  ]);
});

test('a click between two ticks is heard, with its own place', () => {
  const click = { code: 'MouseLeft', x: 3, y: 4 };
  expect(ticksOf([[3, 4], 'MouseLeft', '', [9, 9], 1])).toEqual([
    {
      held: [],
      pointer: { x: 9, y: 9 },
      events: [
        { ...click, type: 'down' },
        { ...click, type: 'up' },
      ],
    },
  ]);
});

test('joining scripts changes none of their ticks', () => {
  expect(joined(['KeyA', 2], [3, '', 1])).toEqual(['KeyA', 5, '', 1]);
  expect(ticksOf(['KeyA', 5])).toEqual(ticksOf(['KeyA', 2, 3]));
});

test.each([[['Space']], [[0]], [[1.5]], [[1e9]], [['a  b', 1]], [[[1], 1]]])('%j is no script', (script) => {
  expect(inputScript.safeParse(script).success).toBe(false);
});

test('notes have the pitches of equal temperament, and a misspelt one is refused', () => {
  expect(['A4', 'A3', 'C4', 'F#5', 'Gb5'].map((note) => Math.round(pitchOf(note) ?? 0))).toEqual([
    440, 220, 262, 740, 740,
  ]);
  expect(tuneSchema.safeParse({ stepsPerMinute: 100, voices: [{ notes: 'C4 H4' }] }).success).toBe(false);
});
