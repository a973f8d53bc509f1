import type { Card, Joker, JokerTrial, Note, NotePart } from 'modloom/games/poker';

/** A line of a note. Plain text stands for a part with no tone. */
export type Row = string | readonly (NotePart | string)[];

/** What a note is made from. It is all a copy, with nothing face down in it. */
export interface Subject {
  /** The joker that the note is under. */
  joker: Joker;
  /** The same as `joker`, unless that is copying another. */
  self: Joker;
  /** The selected cards that are face up. */
  cards: Card[];
  /** What it would do with them, or with no selection, in any hand. */
  trial: JokerTrial;
  /** The rows that it gets with no display of its own. */
  rows: NotePart[][];
}

type Given<T> = T | ((subject: Subject) => T | undefined);

/** A joker's own display. What is left out, or comes to nothing, is worked out as usual. */
export interface Display {
  rows?: Given<readonly Row[]>;
  reminder?: Given<string>;
  style?: Given<Note['style']>;
  hidden?: Given<boolean>;
}

/** What `mod.useOptional('live-values')` returns. Each call returns its undo, and is undone when the mod goes. */
export interface LiveValues {
  /** Sets the display of the joker with this key, and of its copies. Of two for one joker, the later wins. */
  define(key: string, display: Display): () => void;
  /** Adds rows under any joker. */
  addRows(rows: (subject: Subject) => readonly Row[] | undefined): () => void;
}
