import type { Progress } from '../../runtime/library.js';
import type { ProgressBar } from '../progress-bar.js';

/** Shows a download on a bar, and wipes it when given nothing. */
export function downloadsOn(bar: ProgressBar): (progress: Progress | undefined) => void {
  return (progress) => {
    if (!progress) return bar.clear();
    const { name, received, total, attempt } = progress;
    const amount = total ? `${sizeOf(received)} of ${sizeOf(total)}` : sizeOf(received);
    bar.show(`${amount}  ${name}${attempt > 1 ? ` (try ${attempt})` : ''}`, total ? received / total : undefined);
  };
}

/** "12 kB", "3.4 MB". */
export function sizeOf(bytes: number): string {
  return bytes < 1e6 ? `${Math.ceil(bytes / 1e3)} kB` : `${(bytes / 1e6).toFixed(1)} MB`;
}
