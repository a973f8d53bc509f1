import { focused, moveFocus, openPopover } from './focus-order.js';

/** The key that each button stands for in a menu. */
const MENU_KEYS = new Map([
  ['PadUp', 'ArrowUp'],
  ['PadDown', 'ArrowDown'],
  ['PadLeft', 'ArrowLeft'],
  ['PadRight', 'ArrowRight'],
  ['PadA', 'Enter'],
  ['PadB', 'Escape'],
  ['PadX', 'Delete'],
  ['PadL', 'Shift+Tab'],
  ['PadR', 'Tab'],
]);
/** In milliseconds, for a direction that is held. */
const REPEAT = { after: 400, every: 110 };

/** Shares out a gamepad's buttons between the game and the page's menus. */
export class PadMenus {
  readonly #work: (key: string) => void;
  /** The buttons that are down, each with the time at which it repeats. */
  readonly #down = new Map<string, number>();
  /** These went down in a menu, so the game does not get them: the A that closes one must not be a jump. */
  readonly #spent = new Set<string>();

  constructor(work = workPage) {
    this.#work = work;
  }

  /** Call it every frame with what is held. Gives what is left for the game. */
  share(held: readonly string[], inMenu: boolean, now: number): string[] {
    for (const code of this.#down.keys()) {
      if (held.includes(code)) continue;
      this.#down.delete(code);
      this.#spent.delete(code);
    }
    for (const code of held) {
      const [key, due] = [MENU_KEYS.get(code), this.#down.get(code)];
      const repeats = this.#spent.has(code) && key?.startsWith('Arrow') && now >= (due ?? now);
      if (due !== undefined && !repeats) continue;
      this.#down.set(code, now + (repeats ? REPEAT.every : REPEAT.after));
      if (!inMenu || !key) continue;
      this.#spent.add(code);
      this.#work(key);
    }
    return held.filter((code) => !this.#spent.has(code));
  }
}

/** Offers the page a key, and does what a browser would if no listener takes it. */
function workPage(key: string): void {
  const target = focused() ?? document.body;
  // A control that waits for a key to bind can get none from here.
  if (target.matches('[data-takes-keys]') && key !== 'Escape') return;
  // With no `code`, the event is no key to a game.
  const event = new KeyboardEvent('keydown', { key, bubbles: true, composed: true, cancelable: true });
  if (!key.endsWith('Tab') && !target.dispatchEvent(event)) return;

  const step = /Left|Up|Shift/.test(key) ? -1 : 1;
  if (key === 'Escape') goBack(target);
  else if (key === 'Enter' && target.matches('button, input, summary, a[href]')) target.click();
  else if (key === 'Delete' || (/Left|Right/.test(key) && adjust(target, step))) return;
  else moveFocus(step);
}

function goBack(target: HTMLElement): void {
  const popover = openPopover();
  if (popover) popover.hidePopover();
  else target.closest('dialog')?.close();
}

/** Steps a slider, a number or a list. Gives whether the control is one of those. */
function adjust(control: HTMLElement, step: 1 | -1): boolean {
  if (control instanceof HTMLSelectElement) {
    control.selectedIndex = (control.selectedIndex + step + control.length) % control.length;
  } else if (control instanceof HTMLInputElement && ['range', 'number'].includes(control.type)) {
    // `stepUp` throws on a field that takes any number.
    if (control.step === 'any') control.valueAsNumber = (control.valueAsNumber || 0) + step;
    else control.stepUp(step);
  } else return false;
  for (const type of ['input', 'change']) control.dispatchEvent(new Event(type, { bubbles: true }));
  return true;
}
