import { useLayoutEffect, useState } from 'preact/hooks';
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

function useLatest<T>(source: object, read: () => T, follow: (changed: () => void) => () => void): T {
  const [, remember] = useState(read);
  useLayoutEffect(() => {
    const changed = (): void => remember(read);
    changed();
    return follow(changed);
  }, [source]);
  return read();
}
