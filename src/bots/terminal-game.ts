import type { Tone } from '../kernel/ui.js';
import type { Action } from '../runtime/game.js';

/** A paragraph for a terminal, which wraps and colours it. Whatever it holds is shown as text. */
export interface TerminalText {
  text: string;
  tone?: Tone | 'heading';
}

/** How a game is played with `modloom play --terminal`. */
export interface TerminalGame<View = unknown> {
  /** What is new in `view`. There is no `before` when a run is opened, begun again or taken back a step. */
  show(view: View, before: View | undefined): TerminalText[];
  /** What a typed line asks for. Blank lines, `quit` and lines that start with `/` never come here. */
  read(line: string, view: View): Action | 'undo' | 'newRun' | 'quit';
  /** Whole lines that the Tab key may make of this one. */
  complete?(line: string, view: View): string[];
}
