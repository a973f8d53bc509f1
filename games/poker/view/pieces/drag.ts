import { useState } from 'preact/hooks';

/** A finger wobbles this many pixels in an ordinary tap. */
const SLACK = 10;

interface Drag {
  from: number;
  to: number;
  /** Pixels that the piece has been carried. */
  by: number;
  /** The left edge of each place when the drag began. */
  places: number[];
}

interface Dragging {
  /** The place of the piece in the air. */
  lifted: number | undefined;
  /** Pixels by which the piece at `index` is drawn out of its place. */
  shiftOf(index: number): number;
  grab(event: PointerEvent, index: number, pieces: readonly Element[]): void;
}

/** Dragging along a row. It is built on pointer events, since browsers' own drag and drop hardly works by touch. */
export function useDrag(drop: (from: number, to: number) => void): Dragging {
  const [drag, setDrag] = useState<Drag>();

  const grab: Dragging['grab'] = (down, from, pieces) => {
    if (!down.isPrimary || down.button !== 0) return;
    const places = pieces.map((piece) => piece.getBoundingClientRect().left);
    const listening = new AbortController();
    const { signal } = listening;
    let carried: Drag | undefined;

    const carry = ({ clientX, isPrimary }: PointerEvent): void => {
      const by = clientX - down.clientX;
      if (!isPrimary || (!carried && Math.abs(by) < SLACK)) return;
      const distances = places.map((left) => Math.abs(left - (places[from] ?? 0) - by));
      carried = { from, to: distances.indexOf(Math.min(...distances)), by, places };
      setDrag(carried);
    };
    const release = ({ type }: PointerEvent): void => {
      listening.abort();
      setDrag(undefined);
      if (type !== 'pointerup' || !carried || carried.to === from) return;
      swallowClick();
      drop(from, carried.to);
    };
    addEventListener('pointermove', carry, { signal });
    for (const type of ['pointerup', 'pointercancel'] as const) addEventListener(type, release, { signal });
  };

  return { lifted: drag?.from, shiftOf: (index) => (drag ? shiftIn(drag, index) : 0), grab };
}

/** The click that ends a drag must not select the piece. There may be none, so the next press or key ends the wait. */
function swallowClick(): void {
  const waiting = new AbortController();
  const options = { capture: true, signal: waiting.signal };
  addEventListener('click', (click) => click.stopPropagation(), options);
  for (const type of ['click', 'pointerdown', 'keydown']) addEventListener(type, () => waiting.abort(), options);
}

/** The pieces that have been passed step aside by one place. */
function shiftIn({ from, to, by, places }: Drag, index: number): number {
  if (index === from) return by;
  const passed = index >= Math.min(from, to) && index <= Math.max(from, to);
  return passed ? (places[index + Math.sign(from - to)] ?? 0) - (places[index] ?? 0) : 0;
}
