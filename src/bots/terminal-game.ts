import type { Cue } from '../kernel/stage.js';
import type { Tone } from '../kernel/ui.js';
import type { Action } from '../runtime/game.js';

/** A paragraph for a terminal, which wraps and colours it. Whatever it holds is shown as text. */
export interface TerminalText {
  text: string;
  tone?: Tone | 'heading';
}

/** How a game is played with `modloom play --terminal`. */
export interface TerminalGame<View = unknown> {
  /** What to print when a run is opened, begun again or taken back a step. */
  opening(view: View): TerminalText[];
  /** What to print for a cue. */
  tell(cue: Cue): TerminalText[];
  /** The action for a typed line. Blank lines, `quit` and lines that start with `/` never come here. */
  read(line: string, view: View): Action;
  /** Whole lines that the Tab key may make of this one. */
  complete?(line: string, view: View): string[];
}
