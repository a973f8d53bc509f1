import type { MapRoom } from '../../rules/view.js';

export type Spot = { x: number; y: number };

/** A room, the square from which it is reached, and the step that leads on from there. */
type Arrival = [room: MapRoom, from: Spot, step: Spot];

const STEPS = new Map<string, Spot>(
  Object.entries({
    north: { x: 0, y: -1 },
    northeast: { x: 1, y: -1 },
    east: { x: 1, y: 0 },
    southeast: { x: 1, y: 1 },
    south: { x: 0, y: 1 },
    southwest: { x: -1, y: 1 },
    west: { x: -1, y: 0 },
    northwest: { x: -1, y: -1 },
  }),
);

/** Whether a direction is a point of the compass. */
export function isLevel(direction: string): boolean {
  return STEPS.has(direction);
}

/** A square of its own for each room, from 0, 0: where the compass puts it, or else the nearest that is free. */
export function layOut(rooms: readonly MapRoom[]): Map<string, Spot> {
  const spots = new Map<string, Spot>();
  const taken = new Set<string>();
  const byId = new Map(rooms.map((room) => [room.id, room]));
  const level: Arrival[] = [];
  /** Stairs and doors wait until the compass has had its pick of the squares. */
  const others: Arrival[] = [];

  function settle([room, from, step]: Arrival): void {
    if (spots.has(room.id)) return;
    const wanted = { x: from.x + step.x, y: from.y + step.y };
    const { x, y } = taken.has(`${wanted.x} ${wanted.y}`) ? freeNear(from, taken) : wanted;
    spots.set(room.id, { x, y });
    taken.add(`${x} ${y}`);
    for (const { direction, to } of room.exits) {
      const next = byId.get(to);
      const step = STEPS.get(direction) ?? { x: 0, y: direction === 'up' ? -1 : 1 };
      if (next) (isLevel(direction) ? level : others).push([next, { x, y }, step]);
    }
  }

  for (const room of rooms) {
    settle([room, { x: 0, y: 0 }, { x: 0, y: 0 }]);
    for (let next = level.shift() ?? others.shift(); next; next = level.shift() ?? others.shift()) settle(next);
  }
  const left = Math.min(...[...spots.values()].map(({ x }) => x));
  const top = Math.min(...[...spots.values()].map(({ y }) => y));
  return new Map([...spots].map(([id, { x, y }]) => [id, { x: x - left, y: y - top }]));
}

function freeNear(wanted: Spot, taken: ReadonlySet<string>): Spot {
  for (let distance = 0; ; distance++) {
    for (let across = -distance; across <= distance; across++) {
      for (const sign of [1, -1]) {
        const spot = { x: wanted.x + across, y: wanted.y + sign * (distance - Math.abs(across)) };
        if (!taken.has(`${spot.x} ${spot.y}`)) return spot;
      }
    }
  }
}
