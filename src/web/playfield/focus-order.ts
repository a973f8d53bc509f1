/** The element that has the focus, inside whatever shadow roots. */
export function focused(): HTMLElement | undefined {
  let element = document.activeElement;
  while (element?.shadowRoot?.activeElement) element = element.shadowRoot.activeElement;
  return element instanceof HTMLElement ? element : undefined;
}

/** Moves the focus to the next control or the one before, as Tab does, and goes round at the ends. */
export function moveFocus(step: 1 | -1): void {
  const from = focused();
  const all = [...elementsIn(openPopover() ?? document.body)];
  if (step < 0) all.reverse();
  const after = from ? all.indexOf(from) + 1 : 0;
  for (const element of [...all.slice(after), ...all.slice(0, after)]) {
    if (element.tabIndex < 0 || element instanceof HTMLCanvasElement) continue;
    // What is hidden, disabled or under a modal dialog refuses the focus.
    element.focus({ focusVisible: true });
    if (focused() === element) return;
  }
}

/** The popover that Escape would close. */
export function openPopover(): HTMLElement | null {
  return document.querySelector<HTMLElement>(':popover-open:not([popover=manual])');
}

function* elementsIn(parent: ParentNode): Iterable<HTMLElement> {
  for (const child of parent.children) {
    if (child instanceof HTMLElement) yield child;
    yield* elementsIn(child.shadowRoot ?? child);
  }
}
