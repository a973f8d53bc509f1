import type { VNode } from 'preact';
import { useLayoutEffect } from 'preact/hooks';
import type { ModsConnection } from '../runtime/menu.js';
import { Console } from './console/console.js';
import { Island } from './frame/island.js';
import { Modal } from './frame/modal.js';
import { useSignal } from './hooks.js';
import { listenForKeys } from './keys.js';
import { LibraryPrompts } from './library/prompts.js';
import { Menu } from './menu/menu.js';
import { Notices } from './notices.js';
import { shellOf } from './shell.js';
import { playSounds } from './sounds.js';
import { Prompts } from './windows/prompts.js';

/**
 * All that lies over a game: the mod menu (F1), the console (backquote), mods' dialogs and requests for a target, and
 * notices. It also plays mods' sounds and hears their keys. Mount it once.
 */
export function ModLayer({ connection }: { connection: ModsConnection }): VNode {
  return <Layer connection={connection} />;
}

/** A `ModLayer` that can show something else in place of the mod menu. */
export function Layer({ connection, menu }: { connection: ModsConnection; menu?: VNode | undefined }): VNode {
  const shell = shellOf(connection);
  const tool = useSignal(shell.tool);
  useLayoutEffect(() => listenForKeys(connection), [connection]);
  useLayoutEffect(() => playSounds(connection), [connection]);
  const close = (): void => {
    shell.tool.value = undefined;
  };
  return (
    <>
      <Island>
        <Notices connection={connection} />
      </Island>
      <Prompts connection={connection} />
      <LibraryPrompts connection={connection} />
      {tool === 'menu' && menu
        ? menu
        : tool && (
            <Modal
              key={tool}
              connection={connection}
              title={tool === 'menu' ? 'Mods' : 'Console'}
              shape={tool}
              onClose={close}
            >
              {tool === 'menu' ? <Menu connection={connection} /> : <Console connection={connection} />}
            </Modal>
          )}
    </>
  );
}
