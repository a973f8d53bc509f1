/** An error that nothing caught. */
export interface Stray {
  error: unknown;
  /** Its name and message. */
  cause: string;
  /** Where it was thrown: the innermost frame that is neither the browser's nor the runtime's. */
  url: string;
  line: number;
  column: number;
}

/** The name that the runtime's own code goes by in stack traces. */
export const RUNTIME_URL = 'modloom://runtime';

const FRAME = /^(?:\s+at (?:.*?\()?|[^\s@]*@)(\w+:\/\/.+?):(\d+):(\d+)\)?$/gm;

/** Hears uncaught errors and rejections. Those that `claim` answers for are kept from the game's own crash screen. */
export function followStrayErrors(claim: (stray: Stray) => boolean): void {
  const hear = (event: Event, error: unknown, fallback: Omit<Stray, 'error'>): void => {
    const stack = error instanceof Error ? String(error.stack) : '';
    const [, url, line, column] = [...stack.matchAll(FRAME)].find((frame) => frame[1] !== RUNTIME_URL) ?? [];
    const place = url ? { url, line: Number(line), column: Number(column) } : {};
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
