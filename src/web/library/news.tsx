import type { VNode } from 'preact';
import type { Progress } from '../../runtime/library.js';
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
  const { library, errands } = props;
  const busy = useSignal(errands.wishes).length > 0;
  const waived = useSignal(errands.waived);
  if (useSignal(errands.question)) return null;
  if (busy || library.progress) return <Download progress={library.progress} />;
  const missing = library.missing.map(({ id }) => id).join();
  if (!missing || missing === waived) return null;
  const waive = (): void => {
    errands.waived.value = missing;
  };
  return (
    <div class="notice" role="status">
      <Missing {...props} />
      <IconButton icon="close" label="Not now" onClick={waive} />
    </div>
  );
}

export function Missing({ library: { missing }, errands }: LibraryProps): VNode {
  return (
    <ProblemCard problem={{ code: 'missing', severity: 'warning', message: `This save needs ${namesOf(missing)}.` }}>
      <button type="button" class="button accent" onClick={() => errands.wish({ type: 'missing' })}>
        {missing.length === 1 ? 'Get it' : 'Get them'}
      </button>
    </ProblemCard>
  );
}

function Download({ progress }: { progress: Progress | undefined }): VNode {
  const { name, received = 0, total, attempt = 1 } = progress ?? {};
  const label = name ? `Downloading ${name}` : 'Working on your mods…';
  return (
    <div class="notice download column">
      <p class="bold clip">{label}</p>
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
