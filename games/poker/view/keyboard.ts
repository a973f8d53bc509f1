const PIECE = 'button.piece';
const ROW_STEPS = new Map([
  ['ArrowLeft', -1],
  ['ArrowRight', 1],
]);
const COLUMN_STEPS = new Map([
  ['ArrowUp', -1],
  ['ArrowDown', 1],
]);

/**
 * The table's keys. A shortcut presses the button whose `aria-keyshortcuts` names it,
 * so the keys that work are always the ones on show.
 */
export function pressKey(event: KeyboardEvent): void {
  // Mods' panels are in shadow roots, where `event.target` stops.
  const [origin] = event.composedPath();
  const focused = origin instanceof HTMLElement ? origin : document.body;
  if (event.defaultPrevented || event.ctrlKey || event.metaKey || event.altKey || isElsewhere(focused)) return;

  const sideways = ROW_STEPS.get(event.key);
  const upright = COLUMN_STEPS.get(event.key);
  if (sideways !== undefined || upright !== undefined) {
    const target = neighbour(focused, sideways ?? 0, upright ?? 0);
    if (target) event.preventDefault();
    target?.focus();
    return;
  }

  const button = document.querySelector<HTMLElement>(`[aria-keyshortcuts~="${CSS.escape(shortcutOf(event))}"]:enabled`);
  if (!button || isOwnKey(event.key, focused)) return;
  event.preventDefault();
  if (event.repeat) return;
  if (button.matches(PIECE)) button.focus();
  button.click();
}

export function sidewaysStep(event: KeyboardEvent): number | undefined {
  return ROW_STEPS.get(event.key);
}

function isElsewhere(focused: HTMLElement): boolean {
  return focused.matches('input, select, textarea') || document.querySelector('dialog[open]') !== null;
}

/** Enter on a card plays the hand, but on an ordinary button it presses that button. */
function isOwnKey(key: string, focused: HTMLElement): boolean {
  return (key === 'Enter' || key === ' ') && focused.matches('button:enabled, a, summary') && !focused.matches(PIECE);
}

/** Digits go by the key's place, since some layouts need Shift for them. */
function shortcutOf({ key, code }: KeyboardEvent): string {
  if (key === ' ') return 'Space';
  return /^Digit(\d)$/.exec(code)?.[1] ?? (key.length === 1 ? key.toUpperCase() : key);
}

function neighbour(focused: HTMLElement, sideways: number, upright: number): HTMLElement | undefined {
  const rows = [...document.querySelectorAll('[data-row]')]
    .map((row) => [...row.querySelectorAll<HTMLElement>(PIECE)])
    .filter((row) => row.length > 0);
  const rowIndex = rows.findIndex((row) => row.includes(focused));
  const row = rows[rowIndex];
  if (!row) return rows.at(-1)?.at(sideways < 0 ? -1 : 0);
  const next = rows.at((rowIndex + upright) % rows.length) ?? row;
  return next.at((Math.min(row.indexOf(focused), next.length - 1) + sideways) % next.length);
}
