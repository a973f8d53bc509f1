import type { VNode } from 'preact';
import { useLayoutEffect } from 'preact/hooks';
import type { ModsConnection, Notice } from '../runtime/menu.js';
import { IconButton } from './frame/icons.js';
import { Overlay } from './frame/island.js';
import { useIsLast, useMenu, useSignal } from './hooks.js';
import { libraryOf } from './library/errands.js';
import { LibraryNews } from './library/news.js';
import { ProblemCard } from './problem.js';
import { shellOf } from './shell.js';

const MOST_SHOWN = 3;

/** A board for notices. Of all that are mounted, one shows them: the latest that is `onTop`, or else the first. */
export function Notices({ connection, onTop }: { connection: ModsConnection; onTop?: boolean }): VNode | null {
  const shell = shellOf(connection);
  const notices = useSignal(shell.notices);
  const tool = useSignal(shell.tool);
  useMenu(connection);
  // The library's own notice says the same, and offers to get the mod.
  const lacking = libraryOf(connection)?.library.missing ?? [];
  const isEcho = ({ code, mod }: Notice): boolean =>
    code === 'save-mod-missing' && lacking.some(({ id }) => id === mod);
  useLayoutEffect(() => {
    if (notices.some(isEcho)) shell.dismiss(isEcho);
  });
  if (!useIsLast(shell.noticeBoards, onTop)) return null;

  const showInMenu = (mod: string): void => {
    shell.dismiss((notice) => notice.mod === mod);
    shell.reveal(mod);
    shell.tool.value = 'menu';
  };
  const isListed = (mod: string): boolean => Boolean(connection.menu?.listings.some(({ id }) => id === mod));
  return (
    <Overlay>
      <div class={tool === 'menu' ? 'notices low' : 'notices'} aria-live="polite">
        <LibraryNews connection={connection} />
        {notices.slice(-MOST_SHOWN).map((notice) => {
          const { id, mod, severity } = notice;
          return (
            <div key={id} class="notice" role={severity === 'error' ? 'alert' : 'status'}>
              <ProblemCard problem={notice}>
                {mod && severity !== 'info' && isListed(mod) && (
                  <button type="button" class="link" onClick={() => showInMenu(mod)}>
                    Show this mod
                  </button>
                )}
              </ProblemCard>
              <IconButton icon="close" label="Dismiss" onClick={() => shell.dismiss((other) => other.id === id)} />
            </div>
          );
        })}
        {notices.length > MOST_SHOWN && (
          <button type="button" class="button" onClick={() => shell.dismiss(() => true)}>
            Dismiss these and {notices.length - MOST_SHOWN} more
          </button>
        )}
      </div>
    </Overlay>
  );
}
