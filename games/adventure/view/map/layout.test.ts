import { expect, test } from 'vitest';
import { layOut } from './layout.js';

const room = (id, exits = {}) => ({
  id,
  name: id,
  exits: Object.entries(exits).map(([direction, to]) => ({ direction, to })),
});

test('rooms lie where the compass says, and stairs and strays take free squares', () => {
  const spots = layOut([
    room('hall', { up: 'attic', north: 'garden', west: 'porch', east: 'unseen' }),
    ...['attic', 'garden', 'porch', 'island'].map((id) => room(id)),
  ]);
  const { x, y } = spots.get('hall');
  expect([spots.get('garden'), spots.get('porch')]).toEqual([
    { x, y: y - 1 },
    { x: x - 1, y },
  ]);
  expect(new Set([...spots.values()].map((spot) => JSON.stringify(spot))).size).toBe(5);
});
