import { useEffect } from 'preact/hooks';
import type { Moves } from './moves.js';

export const LANE_KEYS = ['A', 'S', 'D'];

/** Makes each key press the button that names it in `aria-keyshortcuts`, so a key can do only what a click can. */
export function useShortcuts(): void {
  useEffect(() => {
    const press = (event: KeyboardEvent): void => {
      if (event.defaultPrevented || event.repeat || event.ctrlKey || event.metaKey || event.altKey) return;
      const busy = event
        .composedPath()
        .some((at) => at instanceof Element && at.matches('dialog, input, textarea, select'));
      if (busy) return;
      const name = event.key.length === 1 ? event.key.toUpperCase() : event.key;
      const button = [...document.querySelectorAll<HTMLElement>('[aria-keyshortcuts]')].find(
        (other) => other.getAttribute('aria-keyshortcuts') === name,
      );
      if (!button) return;
      event.preventDefault();
      button.click();
    };
    document.addEventListener('keydown', press);
    return () => document.removeEventListener('keydown', press);
  }, []);
}

const focus = (selector: string): void => document.querySelector<HTMLElement>(selector)?.focus({ preventScroll: true });

/** While something is held the focus is on the lanes, and Escape puts it down. Then the focus goes back to the hand. */
export function useAiming({ held, hold }: Moves): void {
  useEffect(() => {
    if (!held) return;
    focus('.target[aria-disabled="false"]');
    const putDown = ({ key }: KeyboardEvent): void => {
      if (key === 'Escape') hold(undefined);
    };
    document.addEventListener('keydown', putDown);
    return () => {
      document.removeEventListener('keydown', putDown);
      if (document.activeElement === document.body) focus('.hand');
    };
  }, [held?.uid]);
}
