import type { ModsConnection } from '../runtime/menu.js';
import { shellOf, type Tool } from './shell.js';

/** The keys that open the tools, by `KeyboardEvent.code`. */
export const TOOL_KEYS = new Map<string, Tool>([
  ['F1', 'menu'],
  ['Backquote', 'console'],
]);

/** Opens the tools on their keys, and tells the game of the keys that mods have bound. Returns its undo. */
export function listenForKeys(connection: ModsConnection): () => void {
  const shell = shellOf(connection);
  const listener = (event: KeyboardEvent): void => {
    const { code } = event;
    const focus = focusOf(event);
    if (!code || event.ctrlKey || event.metaKey || event.altKey || focus?.matches('[data-takes-keys]')) return;

    const tool = TOOL_KEYS.get(code);
    if (tool && (code === 'F1' || !isForTyping(focus) || focus?.matches('[data-empty-command]'))) {
      event.preventDefault();
      event.stopPropagation();
      if (!event.repeat) shell.toggle(tool);
    } else if (!event.repeat && !belongsToControl(event) && !document.querySelector('dialog[open]')) {
      const bound = connection.menu?.settings.some(({ kind, value }) => kind === 'key' && value === code);
      if (!bound) return;
      if (code !== 'Tab') event.preventDefault();
      void shell.report(connection.press(code));
    }
  };
  window.addEventListener('keydown', listener, true);
  return () => window.removeEventListener('keydown', listener, true);
}

/** Whether the control that has the focus uses this key itself. */
export function belongsToControl(event: KeyboardEvent): boolean {
  const focus = focusOf(event);
  if (isForTyping(focus)) return true;
  if (event.key === 'Enter' || event.key === ' ') return Boolean(focus?.matches('button, input, summary, a[href]'));
  return /^(Arrow|Page|Home$|End$)/.test(event.key) && Boolean(focus?.matches('input'));
}

/** What is printed on a key, as far as its code tells. */
export function keyName(code: string): string {
  return code.replace(/^(Key|Digit)(?=.$)/, '').replace(/([a-z])([A-Z\d])/g, '$1 $2');
}

/** `event.target` stops at a shadow root. */
export function focusOf(event: Event): HTMLElement | undefined {
  const [first] = event.composedPath();
  return first instanceof HTMLElement ? first : undefined;
}

export function isForTyping(element: HTMLElement | undefined): boolean {
  const fields =
    'textarea, select, input:not([type=checkbox], [type=radio], [type=range], [type=color], [type=button])';
  return Boolean(element?.isContentEditable || element?.matches(fields));
}
