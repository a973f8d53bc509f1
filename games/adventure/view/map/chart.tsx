import type { JSX } from 'preact';
import { useContext, useLayoutEffect, useRef } from 'preact/hooks';
import type { MapRoom } from '../../rules/view.js';
import { Say } from '../choices.js';
import { isLevel, layOut, type Spot } from './layout.js';

/** The size of a square, in pixels. */
const [WIDE, HIGH] = [84, 54];

const middleOf = ({ x, y }: Spot): Spot => ({ x: (x + 0.5) * WIDE, y: (y + 0.5) * HIGH });

/** The rooms that have been seen. A click on one walks there. */
export function Chart({ rooms, here }: { rooms: readonly MapRoom[]; here: string }): JSX.Element {
  const say = useContext(Say);
  const frame = useRef<HTMLDivElement>(null);
  const spots = new Map([...layOut(rooms)].map(([id, spot]) => [id, middleOf(spot)]));
  const width = Math.max(0, ...[...spots.values()].map(({ x }) => x)) + WIDE / 2;
  const height = Math.max(0, ...[...spots.values()].map(({ y }) => y)) + HIGH / 2;
  const { x = 0, y = 0 } = spots.get(here) ?? {};
  useLayoutEffect(() => {
    const element = frame.current;
    if (!element) return;
    const observer = new ResizeObserver(() =>
      element.scrollTo(x - element.clientWidth / 2, y - element.clientHeight / 2),
    );
    observer.observe(element);
    return () => observer.disconnect();
  }, [x, y, width, height]);

  const paths = rooms.flatMap(({ id, exits }) =>
    exits.flatMap(({ direction, to }) => {
      const [from, end] = [spots.get(id), spots.get(to)];
      // A way back along the same line would fill in the gaps between its dashes.
      const drawn = to < id && rooms.some((room) => room.id === to && room.exits.some((exit) => exit.to === id));
      if (!from || !end || drawn) return [];
      return (
        <path key={`${id} ${direction}`} d={`M${from.x} ${from.y}L${end.x} ${end.y}`} data-level={isLevel(direction)} />
      );
    }),
  );
  return (
    <section aria-label="Map" class="map">
      <h2>Map</h2>
      <div ref={frame} class="chart">
        <div style={{ width: `${width}px`, height: `${height}px` }}>
          <svg width={width} height={height} aria-hidden="true">
            {paths}
          </svg>
          {rooms.map(({ id, name }) => (
            <button
              key={id}
              type="button"
              class="room"
              title={name}
              aria-current={id === here ? 'location' : undefined}
              style={{ left: `${spots.get(id)?.x}px`, top: `${spots.get(id)?.y}px` }}
              onClick={() => say(id === here ? 'look' : `go to ${name}`)}
            >
              {name}
            </button>
          ))}
        </div>
      </div>
    </section>
  );
}
