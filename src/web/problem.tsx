import type { ComponentChildren, VNode } from 'preact';
import { inReadingOrder } from '../kernel/direction.js';
import { placeOf } from '../kernel/problem.js';
import type { Notice } from '../runtime/menu.js';
import { Icon } from './frame/icons.js';

interface ProblemCardProps {
  problem: Notice;
  /** Buttons that deal with it. */
  children?: ComponentChildren;
}

/** The cause, the place and the way out. */
export function ProblemCard({ problem, children }: ProblemCardProps): VNode {
  const place = placeOf(problem);
  return (
    <div class={`problem ${problem.severity}`}>
      <Icon name={problem.severity} />
      <div class="grow">
        <p class="prose">{inReadingOrder(problem.message)}</p>
        {place && <code class="place">{inReadingOrder(place)}</code>}
        {problem.fix && (
          <p class="prose fix">
            <b>Fix:</b> {inReadingOrder(problem.fix)}
          </p>
        )}
        {children && <div class="actions">{children}</div>}
      </div>
    </div>
  );
}

export function ContentWarning({ text }: { text: string }): VNode {
  return (
    <ProblemCard problem={{ code: 'content-warning', severity: 'warning', message: `Content warning: ${text}` }} />
  );
}
