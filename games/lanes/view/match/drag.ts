import { useState } from 'preact/hooks';
import type { Held, Moves } from './moves.js';

/** A finger wobbles this many pixels in an ordinary tap. */
const SLACK = 10;

export interface Drag {
  x: number;
  y: number;
  lane: number | undefined;
}

export type Grab = (down: PointerEvent, held: Held) => void;

function laneAt(x: number, y: number): number | undefined {
  const index = document.elementFromPoint(x, y)?.closest<HTMLElement>('[data-lane]')?.dataset.lane;
  return index === undefined ? undefined : Number(index);
}

/** Carrying a card or a potion to a lane, by mouse or by touch. */
export function useDrag(moves: Moves): [Drag | undefined, Grab] {
  const [drag, setDrag] = useState<Drag>();

  const grab: Grab = (down, held) => {
    if (!moves.open || !down.isPrimary || down.button !== 0) return;
    const listening = new AbortController();
    const { signal } = listening;
    let carried: Drag | undefined;

    const carry = ({ clientX: x, clientY: y, pointerId }: PointerEvent): void => {
      if (!carried) {
        if (Math.hypot(x - down.clientX, y - down.clientY) < SLACK) return;
        // The click that ends the drag then goes to the body, and not to the card.
        document.body.setPointerCapture(pointerId);
        moves.hold(held);
      }
      carried = { x, y, lane: laneAt(x, y) };
      setDrag(carried);
    };
    const release = ({ type }: PointerEvent): void => {
      listening.abort();
      setDrag(undefined);
      if (type === 'pointerup' && carried?.lane !== undefined) moves.place(held, carried.lane);
      else if (carried) moves.hold(undefined);
    };
    addEventListener('pointermove', carry, { signal });
    for (const type of ['pointerup', 'pointercancel'] as const) addEventListener(type, release, { signal });
  };

  return [drag, grab];
}
