import { expect, test } from 'vitest';
import { WALKTHROUGH } from '../games/adventure/walkthrough.js';
import { spawnPlay } from './playing.js';
import { scratch } from './scratch.js';

async function play(folder: string, lines: readonly string[], ...options: string[]) {
  const game = spawnPlay(folder, ['adventure', '--terminal', '--data', 'data', ...options]);
  game.stdin.end(lines.join('\n'));
  expect(await game.exited).toBe(0);
  return game.output;
}

test('piped lines win Lantern Hollow over two sittings', async () => {
  const folder = scratch();
  const lines = WALKTHROUGH.map(([line]) => line);
  const half = Math.floor(lines.length / 2);
  const first = await play(folder, ['north', 'undo', ...lines.slice(0, half)], '--seed', 'TEA');
  expect(first).toMatch(/Aunt Maud's Gate.*\n> north\nVillage Green.*\n> undo\n.*Dear Relation/s);
  const second = await play(folder, lines.slice(half));
  expect(second).toMatch(/Continued run.*every kettle in Lantern Hollow is singing/s);
  expect(first + second).not.toMatch(/^(error|warning):/m);
});
