import type { GameConnection } from 'modloom/web';
import { createContext } from 'preact';
import { useContext } from 'preact/hooks';
import type { Notes, PokerActions, PokerView } from '../rules/view-types.js';
import type { Frame } from './frames.js';
import type { Selection } from './selection.js';

export type Connection = GameConnection<PokerView>;

export type Act = <Name extends keyof PokerActions>(
  name: Name,
  ...args: PokerActions[Name] extends undefined ? [] : [PokerActions[Name]]
) => void;

/** What every part of the table needs. */
export interface Table {
  game: Connection;
  /** What is drawn now. While a hand is being scored, the game is already further on. */
  view: PokerView;
  frame: Frame;
  selection: Selection;
  notes: Notes;
  act: Act;
}

export const TableContext = createContext<Table | undefined>(undefined);

export function useTable(): Table {
  const table = useContext(TableContext);
  if (!table) throw new Error('This component must be inside the table.');
  return table;
}
