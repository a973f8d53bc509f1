import type { ComponentChildren, JSX } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import type { ItemView, PokerActions } from '../../rules/view-types.js';
import { sidewaysStep } from '../keyboard.js';
import { useTable } from '../table-context.js';
import { useDrag } from './drag.js';

interface RowProps<Item> {
  area: PokerActions['rearrange']['area'];
  label: string;
  items: readonly Item[];
  /** Empty places are drawn up to this number. */
  slots?: number;
  children: (item: Item, index: number, move: (step: number) => void) => ComponentChildren;
}

/** Pieces side by side, overlapping when crowded. Dragging, or Shift and an arrow key, reorders them. */
export function Row<Item extends ItemView>({ area, label, items, slots = 0, children }: RowProps<Item>): JSX.Element {
  const { act } = useTable();
  const focused = useRef<Element | null>(null);
  const ids = items.map(({ id }) => id);

  const move = (from: number, to: number): void => {
    const id = ids[from];
    if (id === undefined || to === from || ids[to] === undefined) return;
    focused.current = document.activeElement;
    act('rearrange', { area, order: ids.toSpliced(from, 1).toSpliced(to, 0, id) });
  };

  const { lifted, shiftOf, grab } = useDrag(move);

  // An element loses focus when it is moved in the document.
  useLayoutEffect(() => {
    if (focused.current instanceof HTMLElement) focused.current.focus();
    focused.current = null;
  }, [ids.join()]);

  const vacant = Math.max(0, Math.min(slots, 12) - items.length);
  return (
    <ul class="row" aria-label={label} data-row={area} style={{ '--count': items.length + vacant }}>
      {items.map((item, index) => (
        <li
          key={item.id}
          style={{ '--index': index, '--shift': `${shiftOf(index)}px` }}
          data-lifted={lifted === index}
          onPointerDown={(event) => {
            const places = [...(event.currentTarget.parentElement?.children ?? [])].slice(0, items.length);
            if (event.target instanceof Element && event.target.closest('.piece')) grab(event, index, places);
          }}
          // Otherwise a quick drag counts as a fling, and the next tap only stops it.
          onTouchMove={(event) => lifted !== undefined && event.preventDefault()}
          onKeyDown={(event) => {
            const step = sidewaysStep(event);
            if (!event.shiftKey || step === undefined) return;
            event.preventDefault();
            move(index, index + step);
          }}
        >
          {children(item, index, (step) => move(index, index + step))}
        </li>
      ))}
      {[...Array(vacant).keys()].map((place) => (
        <li key={`vacant ${place}`} class="vacant" aria-hidden="true" />
      ))}
    </ul>
  );
}
