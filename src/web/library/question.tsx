import type { VNode } from 'preact';
import type { Change } from '../../runtime/library.js';
import { Confirm } from '../frame/confirm.js';
import { useSignal } from '../hooks.js';
import { ModIcon } from '../menu/list.js';
import { ContentWarning, ProblemCard } from '../problem.js';
import type { LibraryProps } from './errands.js';
import { meaningOf, questionOf, verbOf } from './wording.js';

/** The dialog in which the player agrees to a proposal, or learns why there is none. */
export function Question({ connection, errands }: LibraryProps): VNode | null {
  const question = useSignal(errands.question);
  if (!question) return null;
  const basics = { connection, answer: question.answer };
  if ('problem' in question) {
    return (
      <Confirm {...basics} key={question} title="Your mods were not changed" no="Cancel" yes="Try again">
        <ProblemCard problem={question.problem} />
      </Confirm>
    );
  }
  const { wish, proposal } = question;
  const { changes, warnings } = proposal;
  const verb = verbOf(wish, changes) ?? 'Apply';
  const grants = changes.some(({ newPermissions }) => newPermissions.length > 0);
  return (
    <Confirm
      {...basics}
      key={question}
      title={questionOf(wish, changes)}
      no="Cancel"
      yes={grants ? `Allow and ${verb.toLowerCase()}` : verb}
      tone={verb === 'Remove' ? 'danger' : 'accent'}
    >
      {changes.length > 0 && (
        <ul class="rows" aria-label="Changes">
          {changes.map((change) => (
            <ChangeRow key={change.id} change={change} />
          ))}
        </ul>
      )}
      {warnings.map((problem) => (
        <ProblemCard key={problem} problem={problem} />
      ))}
      {(wish.type === 'profile' || wish.type === 'lockfile') && (
        <p>Mods will be switched on and off as they were when it was saved.</p>
      )}
      {changes.some(({ to }) => !to) && (
        <p class="small muted">A removed mod’s settings and data are kept, in case you install it again.</p>
      )}
    </Confirm>
  );
}

function ChangeRow({ change }: { change: Change }): VNode {
  const { name, from, to, neededBy, contentWarning, newPermissions } = change;
  const [label, tone] = to ? (from ? [`${from} → ${to}`, 'accent'] : ['New', 'good']) : ['Removed', 'danger'];
  const asks = newPermissions
    .map((permission) => `${from ? 'It now asks' : 'It asks'} ${meaningOf(permission)}`)
    .join('\n');
  return (
    <li class="column">
      <div class="entry">
        <ModIcon listing={change} />
        <div class="grow">
          <p class="clamp">
            <b>{name}</b> {!(from && to) && <span class="muted">{to ?? from}</span>}
          </p>
          {neededBy && <p class="small muted clamp">Needed by {neededBy}</p>}
        </div>
        <span class={`chip small clip ${tone}`}>{label}</span>
      </div>
      {contentWarning && <ContentWarning text={contentWarning} />}
      {newPermissions.length > 0 && (
        <ProblemCard problem={{ code: 'permission', severity: 'warning', message: asks }} />
      )}
    </li>
  );
}
