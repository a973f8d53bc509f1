import type { Progress } from '../../runtime/library.js';
import { harmless } from '../print.js';

const WIDTH = 20;
const REDRAW_MS = 80;
const CLEAR_LINE = '\r\x1b[K';

/** Draws a download on one line of a terminal, and wipes it when given nothing. Anywhere else it writes nothing. */
export function progressBar(
  stream: Pick<NodeJS.WriteStream, 'isTTY' | 'columns' | 'write'>,
): (progress: Progress | undefined) => void {
  let drawn: number | undefined;
  return (progress) => {
    if (!stream.isTTY) return;
    if (!progress) {
      if (drawn !== undefined) stream.write(CLEAR_LINE);
      drawn = undefined;
    } else if (drawn === undefined || Date.now() - drawn >= REDRAW_MS) {
      drawn = Date.now();
      stream.write(CLEAR_LINE + lineOf(progress).slice(0, (stream.columns || 80) - 1));
    }
  };
}

/** "12 kB", "3.4 MB". */
export function sizeOf(bytes: number): string {
  return bytes < 1e6 ? `${Math.ceil(bytes / 1e3)} kB` : `${(bytes / 1e6).toFixed(1)} MB`;
}

function lineOf({ name, received, total, attempt }: Progress): string {
  const filled = total ? '#'.repeat(Math.min(WIDTH, Math.floor((WIDTH * received) / total))) : '';
  const amount = total ? `[${filled.padEnd(WIDTH, '.')}] ${sizeOf(received)} of ${sizeOf(total)}` : sizeOf(received);
  return `${amount}  ${harmless(name)}${attempt > 1 ? ` (try ${attempt})` : ''}`;
}
