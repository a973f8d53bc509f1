import type { VNode } from 'preact';
import type { LibraryState, Progress } from '../../runtime/library.js';
import type { ModsConnection } from '../../runtime/menu.js';
import { IconButton } from '../frame/icons.js';
import { useMenu, useSignal } from '../hooks.js';
import { ProblemCard } from '../problem.js';
import { type LibraryProps, libraryOf } from './errands.js';
import { namesOf, sizeOf } from './wording.js';

/** The library's part of the notice board: what the save lacks, and how far a download has come. */
export function LibraryNews({ connection }: { connection: ModsConnection }): VNode | null {
  useMenu(connection);
  const props = libraryOf(connection);
  return props ? <News {...props} /> : null;
}

function News(props: LibraryProps): VNode | null {
  const { library, ask, errands } = props;
  const busy = useSignal(errands.wishes).length > 0;
  const waived = useSignal(errands.waived);
  if (useSignal(errands.question)) return null;
  if (busy || library.progress) return <Download progress={library.progress} cancel={() => ask('cancel', null)} />;
  if (!isNews(library.missing, waived)) return null;
  const waive = (): void => {
    errands.waived.value = library.missing.map(({ id }) => id);
  };
  return (
    <div class="notice" role="status">
      <Missing {...props} />
      <IconButton icon="close" label="Not now" onClick={waive} />
    </div>
  );
}

/** Otherwise the offer to get them waits under Get mods. */
export function isNews(missing: LibraryState['missing'], waived: readonly string[]): boolean {
  return missing.some(({ id, told }) => !told && !waived.includes(id));
}

export function Missing({ connection, library: { missing }, errands }: LibraryProps): VNode {
  const [it, its] = missing.length === 1 ? ['it', 'it is'] : ['them', 'they are'];
  const owned = missing.every(({ id }) => connection.menu?.listings.some((listing) => listing.id === id));
  const message = `This save needs ${namesOf(missing)}. You can play on, and nothing is lost while ${its} away.`;
  return (
    <ProblemCard problem={{ code: 'missing', severity: 'warning', message }}>
      <button type="button" class="button accent" onClick={() => errands.wish({ type: 'missing' })}>
        {owned ? `Switch ${it} on` : `Get ${it}`}
      </button>
    </ProblemCard>
  );
}

function Download({ progress, cancel }: { progress: Progress | undefined; cancel(): void }): VNode {
  const { name, received = 0, total, attempt = 1 } = progress ?? {};
  const label = name ? `Downloading ${name}` : 'Working on your mods…';
  return (
    <div class="notice download column">
      <div class="entry">
        <p class="grow bold clip">{label}</p>
        <button type="button" class="link" aria-label="Cancel the download" onClick={cancel}>
          Cancel
        </button>
      </div>
      <progress key={Boolean(total)} aria-label={label} {...(total ? { max: total, value: received } : {})} />
      {received > 0 && (
        // A screen reader would read out every kilobyte.
        <p class="small muted" aria-live="off">
          {total ? `${sizeOf(received)} of ${sizeOf(total)}` : sizeOf(received)}
        </p>
      )}
      {attempt > 1 && <p class="small warning">The download failed. Trying again: attempt {attempt}.</p>}
    </div>
  );
}
