/** For `onMouseDown`. A clicked button must not keep the focus, or the next jump would press it again. */
export function leaveFocus(event: MouseEvent): void {
  event.preventDefault();
}

/** Gives the keys back to the climber. */
export function focusPlayfield(): void {
  document.querySelector<HTMLElement>('.pane')?.focus({ preventScroll: true });
}
