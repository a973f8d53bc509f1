import { render, type VNode } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import { counted } from '../../kernel/counted.js';
import type { ModsConnection } from '../../runtime/menu.js';
import { Icon } from '../../web/frame/icons.js';
import { Island, unstyled } from '../../web/frame/island.js';
import { useMenu } from '../../web/hooks.js';
import { focusOf, isForTyping } from '../../web/keys.js';
import { Layer } from '../../web/layer.js';
import { problemsOf } from '../../web/menu/findings.js';
import { shellOf } from '../../web/shell.js';
import { ModPanels } from '../../web/windows/panels.js';
import { CLOSE_MENU } from './link.js';

/** Games listen for these on the whole document, and many cancel them, which would leave our controls dead. */
const KEPT_FROM_GAME = ['pointerdown', 'mousedown', 'click', 'dblclick', 'contextmenu', 'wheel', 'paste'].concat([
  'touchstart',
  'touchmove',
  'touchend',
]);
const FILLING = ['display: block', 'position: fixed', 'inset: 0', 'width: 100%', 'height: 100%'];

/** Lays the launcher, panels, dialogs, the console and notices over the game. With `menuUrl`, the menu is that page. */
export function mountOverlay(connection: ModsConnection, menuUrl: string | undefined): void {
  // Beside the body, which games empty, scale and hide.
  const container = document.documentElement.appendChild(document.createElement('modloom-ui'));
  container.style.cssText = unstyled('display: contents');
  for (const type of KEPT_FROM_GAME) container.addEventListener(type, (event) => event.stopPropagation());
  // Other releases pass, or a key that was held as the menu opened would stay down for the game.
  container.addEventListener('keyup', (event) => isForTyping(focusOf(event)) && event.stopPropagation());
  render(
    <>
      <Island>
        <aside class="dock floating" aria-label="Mods">
          <Launcher connection={connection} />
          <ModPanels connection={connection} />
        </aside>
      </Island>
      <Layer connection={connection} menu={menuUrl ? <MenuFrame connection={connection} url={menuUrl} /> : undefined} />
    </>,
    container,
  );
}

function Launcher({ connection }: { connection: ModsConnection }): VNode {
  const shell = shellOf(connection);
  const menu = useMenu(connection);
  const errors = menu ? problemsOf(menu).filter(({ severity }) => severity === 'error').length : 0;
  // A click leaves the focus with the game, or its next Space would press the button again.
  const tool = { type: 'button', class: 'button', onMouseDown: (event: Event) => event.preventDefault() } as const;
  return (
    <div class="tool-buttons launcher">
      <button {...tool} aria-label="Console" title="Console (`)" onClick={() => shell.toggle('console')}>
        <Icon name="console" />
      </button>
      <button
        {...tool}
        aria-label="Mods"
        title={errors ? `Mods (F1): ${counted(errors, 'problem')}` : 'Mods (F1)'}
        onClick={() => shell.toggle('menu')}
      >
        <Icon name="mods" />
        {errors > 0 && <span class="count alarming">{errors}</span>}
      </button>
    </div>
  );
}

/** Switching a mod on must be out of this page's reach, so the menu is a page of another origin. */
function MenuFrame({ connection, url }: { connection: ModsConnection; url: string }): VNode {
  const shell = shellOf(connection);
  const dialog = useRef<HTMLDialogElement>(null);
  const frame = useRef<HTMLIFrameElement>(null);
  const [src] = useState(() => {
    const mod = shell.revealing && shell.selected.value;
    shell.revealing = false;
    return mod ? `${url}#${encodeURIComponent(mod)}` : url;
  });
  const close = (): void => {
    shell.tool.value = undefined;
  };
  useLayoutEffect(() => {
    const element = dialog.current;
    const hear = ({ source, data }: MessageEvent): void => {
      if (source === frame.current?.contentWindow && data?.type === CLOSE_MENU) close();
    };
    element?.showModal();
    window.addEventListener('message', hear);
    return () => {
      window.removeEventListener('message', hear);
      element?.close();
      window.focus();
    };
  }, []);
  return (
    <dialog ref={dialog} style={unstyled(...FILLING)} aria-label="Mods" onCancel={close}>
      {/* A frame is transparent only while its colour scheme is that of the page inside it. */}
      <iframe
        ref={frame}
        title="Mods"
        src={src}
        style={unstyled(...FILLING, 'color-scheme: normal')}
        onLoad={() => frame.current?.focus()}
      />
    </dialog>
  );
}
