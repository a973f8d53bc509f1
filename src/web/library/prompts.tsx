import type { VNode } from 'preact';
import { useLayoutEffect, useState } from 'preact/hooks';
import type { ModsConnection } from '../../runtime/menu.js';
import { Icon } from '../frame/icons.js';
import { Island, Overlay } from '../frame/island.js';
import { useIsLast, useMenu } from '../hooks.js';
import { type LibraryProps, libraryOf } from './errands.js';
import { Question } from './question.js';

/** Takes files that are dropped on the page, and puts the library's questions. Of all that are mounted, one does. */
export function LibraryPrompts({ connection }: { connection: ModsConnection }): VNode | null {
  useMenu(connection);
  const props = libraryOf(connection);
  return props ? <Asker {...props} /> : null;
}

function Asker(props: LibraryProps): VNode | null {
  if (!useIsLast(props.errands.askers)) return null;
  return (
    <>
      <Question {...props} />
      <DropZone {...props} />
    </>
  );
}

function DropZone({ errands }: LibraryProps): VNode | null {
  const [hovering, setHovering] = useState(false);
  useLayoutEffect(() => {
    // The pointer enters the next element before it leaves the last, so only a count tells when it has left the page.
    let depth = 0;
    const follow = (event: DragEvent): void => {
      const { type, dataTransfer, defaultPrevented: takenByGame } = event;
      if (!dataTransfer?.types.includes('Files')) return;
      if (type === 'dragenter') depth++;
      if (type === 'dragleave') depth = Math.max(0, depth - 1);
      if (type === 'drop') depth = 0;
      setHovering(depth > 0 && !takenByGame);
      if (takenByGame) return;
      event.preventDefault();
      if (type === 'drop') void errands.installFiles([...dataTransfer.files]);
    };
    const listening = new AbortController();
    for (const type of ['dragenter', 'dragover', 'dragleave', 'drop'] as const) {
      window.addEventListener(type, follow, { signal: listening.signal });
    }
    return () => listening.abort();
  }, [errands]);
  if (!hovering) return null;
  return (
    <Island>
      <Overlay>
        <div class="drop-zone empty" role="status">
          <Icon name="download" />
          <h3>Drop to install</h3>
          <p class="muted">A mod as a zip or a script, or a lockfile. You see what changes first.</p>
        </div>
      </Overlay>
    </Island>
  );
}
