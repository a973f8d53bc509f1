import type { RefObject } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import type { MenuState, ModsConnection } from '../runtime/menu.js';
import type { Screen } from '../runtime/screen.js';
import type { GameConnection } from './connect.js';
import type { Signal } from './signal.js';

/** The game's latest screen. The component is drawn again whenever it changes. */
export function useScreen<View>(game: GameConnection<View>): Screen<View> | undefined {
  return useLatest(
    game,
    () => game.screen,
    (changed) => game.subscribe(changed),
  );
}

/**
 * Give its result to a `<dialog>` as its `ref`, and the dialog is modal for as long as it is mounted.
 * `first` is a selector for what takes the focus.
 */
export function useModal(first?: string): RefObject<HTMLDialogElement | null> {
  const dialog = useRef<HTMLDialogElement>(null);
  useLayoutEffect(() => {
    dialog.current?.showModal();
    const target = first && dialog.current?.querySelector<HTMLElement>(first);
    // On a phone, a focused field would bring up a keyboard over half the dialog.
    if (target && (!target.matches('input') || matchMedia('(hover: hover)').matches)) target.focus();
  }, []);
  return dialog;
}

export function useMenu(connection: ModsConnection): MenuState | undefined {
  return useLatest(
    connection,
    () => connection.menu,
    (changed) => connection.watch(changed),
  );
}

export function useSignal<T>(signal: Signal<T>): T {
  return useLatest(
    signal,
    () => signal.value,
    (changed) => signal.changes.add(changed),
  );
}

/** Whether this component is the last of those in `line`, which it joins at the front, or else at the end. */
export function useIsLast(line: Signal<object[]>, atEnd = false): boolean {
  const self = useRef(null);
  useLayoutEffect(() => {
    line.value = atEnd ? [...line.value, self] : [self, ...line.value];
    return () => {
      line.value = line.value.filter((other) => other !== self);
    };
  }, [line, atEnd]);
  return useSignal(line).at(-1) === self;
}

export function useLatest<T>(source: object, read: () => T, follow: (changed: () => void) => () => void): T {
  const [, remember] = useState(read);
  useLayoutEffect(() => {
    const changed = (): void => remember(read);
    changed();
    return follow(changed);
  }, [source]);
  return read();
}
