import type { Undo } from 'modloom';
import type { Stay } from './stay.js';
import { callbackOf, type Fields } from './values.js';

/** A turn stands for this much of a browser's time, in milliseconds. */
const TURN = 5000;

/** Stand-ins for the browser's globals that scripts reach for. None of them leads out of the run. */
export function browserFor(stay: Stay): Fields {
  const timers: Undo[] = [];
  const stored = new Map<string, string>();
  const timer =
    (kind: 'after' | 'every') =>
    (given: unknown, delay: unknown, ...args: unknown[]): number => {
      const callback = callbackOf(given, kind === 'after' ? 'setTimeout' : 'setInterval');
      const turns = Math.max(1, Math.round(Math.min(Number(delay) || 0, 2 ** 31) / TURN));
      return timers.push(stay.mod.timers[kind](turns, () => void callback(...args)));
    };
  const clear = (number: unknown): void => timers[Number(number) - 1]?.();
  return {
    alert: (message: unknown) => stay.show(String(message)),
    // Nothing can wait for the player, so a question is answered as Enter would answer it.
    confirm: () => true,
    prompt: (_: unknown, suggested: unknown = '') => String(suggested),
    setTimeout: timer('after'),
    setInterval: timer('every'),
    clearTimeout: clear,
    clearInterval: clear,
    localStorage: {
      getItem: (key: unknown) => stored.get(String(key)) ?? null,
      setItem: (key: unknown, value: unknown) => void stored.set(String(key), String(value)),
      removeItem: (key: unknown) => void stored.delete(String(key)),
      clear: () => stored.clear(),
    },
  };
}
