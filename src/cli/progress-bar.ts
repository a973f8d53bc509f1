import { harmless } from './print.js';

const WIDTH = 20;
const REDRAW_MS = 80;

export interface ProgressBar {
  /** `share` is from 0 to 1, and absent when the end is not known. */
  show(text: string, share?: number): void;
  clear(): void;
}

/** One line of a terminal that is drawn over and over. Anywhere else it writes nothing. */
export function progressBar(
  stream: Pick<NodeJS.WriteStream, 'isTTY' | 'columns' | 'write'> = process.stderr,
): ProgressBar {
  let drawn = false;
  let waiting: string | undefined;
  let pause: NodeJS.Timeout | undefined;
  const draw = (): void => {
    pause = undefined;
    if (waiting === undefined) return;
    // A line that wrapped could not be drawn over.
    stream.write(`\r${waiting.slice(0, (stream.columns || 80) - 1)}\x1b[K`);
    [drawn, waiting] = [true, undefined];
    pause = setTimeout(draw, REDRAW_MS).unref();
  };
  return {
    show(text, share): void {
      if (!stream.isTTY) return;
      const bar = share === undefined ? '' : `${'█'.repeat(WIDTH * Math.min(1, share)).padEnd(WIDTH, '░')} `;
      waiting = bar + harmless(text);
      if (!pause) draw();
    },
    clear(): void {
      if (drawn) stream.write('\r\x1b[K');
      [drawn, waiting] = [false, undefined];
    },
  };
}
