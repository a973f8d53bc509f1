import { clamp } from 'es-toolkit';
import type { JSX } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import { type Box, overlaps, type Point, TILE } from '../../rules/measures.js';
import type { View } from '../../rules/view.js';
import { type Cell, placedAt, type Site } from './site.js';

const STEPS = new Map([
  ['ArrowLeft', { x: -TILE, y: 0 }],
  ['ArrowRight', { x: TILE, y: 0 }],
  ['ArrowUp', { x: 0, y: -TILE }],
  ['ArrowDown', { x: 0, y: TILE }],
]);

type Pointed = MouseEvent & { currentTarget: HTMLElement };

/** The grid over the playfield, with a cursor that the pointer or the arrow keys move. */
export function Blueprint({ site, view }: { site: Site; view: View }): JSX.Element {
  const { camera, player } = view;
  const grid = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => grid.current?.focus({ preventScroll: true }), []);
  const [aim, setAim] = useState<Point>({ x: player.x + 3 * TILE, y: player.y - TILE });
  const cursor = cellAt(aim, camera);
  const corner = { x: cursor.column * TILE, y: cursor.row * TILE };
  const under = placedAt(view, cursor);
  const { columns = 1, rows = 1, fill } = site.kind ?? {};

  function pointOf({ currentTarget, clientX, clientY }: Pointed): Point {
    const { left, top, width, height } = currentTarget.getBoundingClientRect();
    return {
      x: camera.x + ((clientX - left) / width) * camera.width,
      y: camera.y + ((clientY - top) / height) * camera.height,
    };
  }

  function click(event: Pointed): void {
    setAim(pointOf(event));
    void site.use(cellAt(pointOf(event), camera));
  }

  function rightClick(event: Pointed): void {
    event.preventDefault();
    const block = placedAt(view, cellAt(pointOf(event), camera));
    if (block) void site.remove(block);
  }

  function press(event: KeyboardEvent): void {
    const { key, repeat } = event;
    const step = STEPS.get(key);
    if (step) setAim({ x: corner.x + step.x, y: corner.y + step.y });
    else if (repeat) return;
    else if (key === 'Enter' || key === ' ') void site.use(cursor);
    else if ((key === 'Delete' || key === 'Backspace') && under) void site.remove(under);
    else if (key === 'Escape') site.toggle();
    else return;
    event.preventDefault();
    event.stopPropagation();
  }

  return (
    <div
      ref={grid}
      class="blueprint"
      role="application"
      aria-label="Building grid"
      aria-describedby="building-keys"
      // biome-ignore lint/a11y/noNoninteractiveTabindex: it takes the arrow keys
      tabIndex={0}
      style={{ '--columns': camera.width / TILE, '--rows': camera.height / TILE }}
      onPointerMove={(event) => setAim(pointOf(event))}
      onClick={click}
      onContextMenu={rightClick}
      onKeyDown={press}
    >
      {view.placed
        .filter((block) => overlaps(block, camera))
        .map((block) => (
          <div key={block.id} class="outline" data-selected={block === site.selected} style={over(block, camera)} />
        ))}
      <div
        class="cursor"
        style={
          under
            ? over(under, camera)
            : { ...over({ ...corner, width: columns * TILE, height: rows * TILE }, camera), '--fill': fill }
        }
      />
      <p class="unseen" aria-live="polite">
        Column {cursor.column}, row {cursor.row}. {under?.name}
      </p>
    </div>
  );
}

/** The cell on the screen that is nearest to a point of the world. */
function cellAt({ x, y }: Point, camera: Box): Cell {
  return {
    column: Math.floor(clamp(x, camera.x, camera.x + camera.width - 1) / TILE),
    row: Math.floor(clamp(y, camera.y, camera.y + camera.height - 1) / TILE),
  };
}

/** The style that lays an element over a box of the world. */
function over(box: Box, camera: Box): Record<string, string> {
  return {
    left: `${(100 * (box.x - camera.x)) / camera.width}%`,
    top: `${(100 * (box.y - camera.y)) / camera.height}%`,
    width: `${(100 * box.width) / camera.width}%`,
    height: `${(100 * box.height) / camera.height}%`,
  };
}
