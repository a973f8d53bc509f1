import { unescaped } from '../../loader/paths.js';
import { type CallSite, callSitesIn } from '../../runtime/stack-trace.js';
import type { PatchedRange } from '../code/output.js';
import type { PlacedBoot } from './link.js';

/** An error that nothing caught, at the innermost frame that is neither the browser's nor the runtime's. */
export interface Stray extends CallSite {
  error: unknown;
  /** Its name and message. */
  cause: string;
}

/** The name that the runtime's own code goes by in stack traces. */
export const RUNTIME_URL = 'modloom://runtime';

/** Hears uncaught errors and rejections. Those that `claim` answers for are kept from the game's own crash screen. */
export function followStrayErrors(claim: (stray: Stray) => boolean): void {
  const hear = (event: Event, error: unknown, fallback: Omit<Stray, 'error'>): void => {
    const stack = error instanceof Error ? String(error.stack) : '';
    const place = callSitesIn(stack).find(({ url }) => url !== RUNTIME_URL);
    const cause = error instanceof Error ? `${error.name}: ${error.message}` : fallback.cause;
    if (!claim({ ...fallback, ...place, error, cause })) return;
    event.preventDefault();
    event.stopImmediatePropagation();
  };
  window.addEventListener('error', (event) => {
    hear(event, event.error, { cause: event.message, url: event.filename, line: event.lineno, column: event.colno });
  });
  window.addEventListener('unhandledrejection', (event) => {
    hear(event, event.reason, { cause: '', url: '', line: 0, column: 0 });
  });
}

/** Makes the function that finds the replacement text in which an error was thrown. Call it as the runtime starts. */
export function patchFinder({ ranges, entry }: PlacedBoot): (stray: Stray) => PatchedRange | undefined {
  // The runtime's tag pushes along whatever follows it on its line.
  const ownLength = document.currentScript?.outerHTML.replace('=""', '').length ?? 0;
  const page = location.pathname;
  return ({ url, line, column }) => {
    const pathname = /^[\w-]+:\/\/[^/]*([^?#]*)/.exec(url)?.[1] ?? '';
    const path = (pathname === page && !/\.html?$/i.test(page) ? `/${entry}` : unescaped(pathname)).toLowerCase();
    const inFile = ranges.filter((range) => path.endsWith(`/${range.path.toLowerCase()}`));
    const at = (place: number): PatchedRange | undefined =>
      inFile.find(({ from, to }) => (line - from[0] || place - from[1]) >= 0 && (line - to[0] || place - to[1]) < 0);
    return at(column) ?? (pathname === page && column > ownLength ? at(column - ownLength) : undefined);
  };
}
