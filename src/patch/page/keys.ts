import { focusOf, isForTyping } from '../../web/keys.js';

const MODIFIERS = new Map([
  ...Object.entries({ ctrl: 'ctrlKey', control: 'ctrlKey', alt: 'altKey', shift: 'shiftKey' } as const),
  ...Object.entries({ meta: 'metaKey', cmd: 'metaKey' } as const),
]);

/** Tells the presses of a key such as `h`, `ArrowUp` or `Ctrl+KeyS`, other than those that the player is typing. */
export function keyMatcher(written: string): (event: KeyboardEvent) => boolean {
  const names = typeof written === 'string' ? written.toLowerCase().split(/\+(?=.)/) : [];
  const key = names.pop();
  const wanted = names.map((name) => MODIFIERS.get(name.trim()));
  if (!key || wanted.includes(undefined)) {
    throw new TypeError(`"${written}" is not a key. Write one such as "h", "ArrowUp" or "Ctrl+Shift+KeyS".`);
  }
  // Whether a sign such as "?" takes Shift depends on the keyboard.
  const isSign = /^[^\p{L}\s]$/u.test(key) && !wanted.includes('shiftKey');
  const modifiers = [...new Set(MODIFIERS.values())].filter((modifier) => !(isSign && modifier === 'shiftKey'));
  return (event) =>
    [event.code, event.key].some((name) => name?.toLowerCase() === key) &&
    modifiers.every((modifier) => event[modifier] === wanted.includes(modifier)) &&
    !isForTyping(focusOf(event)) &&
    !document.querySelector('modloom-ui dialog[open]');
}
