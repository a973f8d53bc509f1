import type { VNode } from 'preact';
import { useLayoutEffect, useState } from 'preact/hooks';
import { Island } from '../../../web/frame/island.js';
import { useMenu, useScreen } from '../../../web/hooks.js';
import { ModIcon } from '../../../web/menu/list.js';
import { ProblemCard } from '../../../web/problem.js';
import type { ControlAction } from '../control.js';
import type { ControlPageProps } from './control-page.js';

/** The game can open this window under a pointer that is about to click, so no click counts until it has been seen. */
const SEEN_MS = 800;

/** Asks whether to grant a mod the `page` permission, or to take it back. */
export function TrustPrompt({ connection, mod }: ControlPageProps): VNode | null {
  const view = useScreen(connection)?.view;
  const listing = useMenu(connection)?.listings.find(({ id }) => id === mod);
  const seen = useSeen(listing?.trusted);
  const [outcome, setOutcome] = useState<string>();
  if (!view) return null;

  const decide = async (action: ControlAction, done: string): Promise<void> => {
    const refusal = await connection.act(action, mod);
    setOutcome(refusal?.message ?? `${done} You can close this window.`);
    if (!refusal) window.close();
  };
  const said = outcome ?? (listing ? undefined : `${view.name} has no such mod.`);
  return (
    <Island>
      <main class="modal dialog-modal">
        <div class="sheet">
          <div class="details scrolls">
            {said || !listing ? (
              <p role="status">{said}</p>
            ) : (
              <>
                <h2 aria-level={1}>{listing.trusted ? 'Stop trusting this mod?' : 'Trust this mod?'}</h2>
                <div class="details-head">
                  <ModIcon listing={listing} />
                  <div class="grow">
                    <h3 class="clamp" aria-level={2}>
                      {listing.name}
                    </h3>
                    <p class="muted clamp">
                      <code>{listing.id}</code> {listing.version}
                      {listing.authors.length > 0 && ` · by ${listing.authors.join(', ')}`}
                    </p>
                  </div>
                </div>
                <p>
                  It {listing.trusted ? 'has' : 'asks for'} the <b>page</b> permission in <bdi>{view.name}</bdi>.
                </p>
                <ProblemCard problem={{ code: 'page-permission', severity: 'warning', message: view.reach }} />
                <p class="small muted">
                  {listing.trusted
                    ? 'It is switched off at once. Reload the game afterwards to be rid of all its code.'
                    : 'Trust it only if you trust whoever made it. That holds for its updates too, until you take it back in the mod menu.'}
                </p>
                <div class="row end">
                  <button type="button" class="button" onClick={() => window.close()}>
                    Cancel
                  </button>
                  {listing.trusted ? (
                    <button
                      type="button"
                      class="button danger"
                      disabled={!seen}
                      onClick={() => decide('revoke', 'It is no longer trusted.')}
                    >
                      Stop trusting
                    </button>
                  ) : (
                    <button
                      type="button"
                      class="button accent"
                      disabled={!seen}
                      onClick={() => decide('trust', 'It is trusted.')}
                    >
                      Trust and switch on
                    </button>
                  )}
                </div>
              </>
            )}
          </div>
        </div>
      </main>
    </Island>
  );
}

/** Whether the window has been in front for long enough since the question last changed. */
function useSeen(question: unknown): boolean {
  const [seen, setSeen] = useState(false);
  useLayoutEffect(() => {
    let timer: ReturnType<typeof setTimeout> | undefined;
    const restart = (): void => {
      clearTimeout(timer);
      setSeen(false);
      if (document.hasFocus()) timer = setTimeout(() => setSeen(true), SEEN_MS);
    };
    restart();
    for (const type of ['focus', 'blur']) window.addEventListener(type, restart);
    return () => {
      clearTimeout(timer);
      for (const type of ['focus', 'blur']) window.removeEventListener(type, restart);
    };
  }, [question]);
  return seen;
}
