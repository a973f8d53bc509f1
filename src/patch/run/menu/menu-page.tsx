import type { VNode } from 'preact';
import { useLayoutEffect, useMemo } from 'preact/hooks';
import type { ModsConnection, Notice } from '../../../runtime/menu.js';
import { Island } from '../../../web/frame/island.js';
import { Modal } from '../../../web/frame/modal.js';
import { useScreen } from '../../../web/hooks.js';
import { Menu } from '../../../web/menu/menu.js';
import { Notices } from '../../../web/notices.js';
import { ProblemCard } from '../../../web/problem.js';
import { shellOf } from '../../../web/shell.js';
import { CLOSE_MENU } from '../../page/link.js';
import { TRUST_PATH } from '../control.js';
import type { ControlPageProps } from './control-page.js';

const STALE: Notice = {
  code: 'reload',
  severity: 'warning',
  message:
    'Mods have changed the game’s files. That shows once the game is reloaded, which loses what it has not saved.',
};
const NOT_PLAYING: Notice = {
  code: 'not-playing',
  severity: 'info',
  message: 'Mods run, and show their settings, while the game is open.',
};
const PROMPT = { width: 520, height: 520 };

/** The mod menu: a dialog in a frame over the game, or else a page by itself. */
export function MenuPage({ connection: game, mod }: ControlPageProps): VNode {
  const view = useScreen(game)?.view;
  const connection = useMemo(() => withTrust(game, mod), [game]);
  const framed = window.parent !== window;
  useLayoutEffect(() => (framed ? closeOnF1() : undefined), []);

  const content = (
    <>
      {view?.stale && (
        <Banner notice={STALE}>
          <button type="button" class="button warning" onClick={() => game.act('reload')}>
            Reload the game
          </button>
        </Banner>
      )}
      {view && !view.playing && !framed && (
        <Banner notice={NOT_PLAYING}>
          <a class="link" href={view.url} target="_blank" rel="noopener">
            Open {view.name}
          </a>
        </Banner>
      )}
      <Menu connection={connection} />
    </>
  );
  if (framed) {
    return (
      <Modal connection={connection} title="Mods" shape="menu" onClose={close}>
        {content}
      </Modal>
    );
  }
  return (
    <Island>
      <main class="modal menu-modal">
        <div class="sheet">
          <div class="sheet-head">
            <h2 class="clamp" aria-level={1}>
              {document.title}
            </h2>
          </div>
          {content}
        </div>
      </main>
      <Notices connection={connection} />
    </Island>
  );
}

function Banner({ notice, children }: { notice: Notice; children: VNode }): VNode {
  return (
    <div role="status" style={{ margin: '4px 20px 8px' }}>
      <ProblemCard problem={notice}>{children}</ProblemCard>
    </div>
  );
}

/** Sends all that concerns trust to a window of its own: the game can cover this frame, or move it under a click. */
function withTrust(game: ControlPageProps['connection'], shown: string): ModsConnection {
  const connection: ModsConnection = Object.create(game);
  const shell = shellOf(connection);
  connection.reviewTrust = (mod) => {
    const left = window.screenX + (window.outerWidth - PROMPT.width) / 2;
    const features = `popup,noopener,width=${PROMPT.width},height=${PROMPT.height},left=${left},top=${window.screenY + 120}`;
    window.open(`${TRUST_PATH}#${encodeURIComponent(mod)}`, '_blank', features);
  };
  connection.setEnabled = async (mod, enabled) => {
    if (game.menu?.listings.find(({ id }) => id === mod)?.trusted) return game.setEnabled(mod, enabled);
    shell.selected.value = mod;
    connection.reviewTrust?.(mod);
    return undefined;
  };

  shell.tool.value = 'menu';
  if (shown) shell.reveal(shown);
  // The game's page has already announced what is wrong, and this one starts anew at each opening.
  const stop = game.subscribe(() => {
    shell.dismiss(() => true);
    stop();
  });
  return connection;
}

function closeOnF1(): () => void {
  const listener = (event: KeyboardEvent): void => {
    if (event.code !== 'F1' || event.repeat) return;
    event.preventDefault();
    close();
  };
  window.addEventListener('keydown', listener, true);
  return () => window.removeEventListener('keydown', listener, true);
}

/** Only the game may be the parent, and the message holds no secret. */
function close(): void {
  window.parent.postMessage({ type: CLOSE_MENU }, '*');
}
