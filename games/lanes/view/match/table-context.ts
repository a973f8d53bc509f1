import { createContext } from 'preact';
import { useContext } from 'preact/hooks';
import type { CardView, View } from '../../rules/view.js';
import type { Drag, Grab } from './drag.js';
import type { Frame } from './frames.js';
import type { Moves } from './moves.js';

export interface Table {
  view: View;
  frame: Frame;
  moves: Moves;
  drag: Drag | undefined;
  grab: Grab;
  /** Shows a card close up. */
  inspect(card: CardView): void;
}

export const TableContext = createContext<Table | undefined>(undefined);

export function useTable(): Table {
  const table = useContext(TableContext);
  if (!table) throw new Error('This component belongs inside a match.');
  return table;
}
