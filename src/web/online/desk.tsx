import type { ComponentChildren, VNode } from 'preact';
import { useId, useState } from 'preact/hooks';
import type { Refusal } from '../../kernel/declarations.js';
import { ProblemCard } from '../problem.js';

interface DeskProps {
  title: string;
  /** Why the last thing asked here was not done. */
  refusal?: Refusal | undefined;
  children: ComponentChildren;
}

/** One box of the lobby. */
export function Desk({ title, refusal, children }: DeskProps): VNode {
  const id = useId();
  return (
    <section class="desk" aria-labelledby={id}>
      <h2 id={id}>{title}</h2>
      {children}
      {refusal && (
        <div role="alert">
          <ProblemCard problem={{ code: refusal.refused, severity: 'error', message: refusal.message }} />
        </div>
      )}
    </section>
  );
}

export interface Errand {
  busy: boolean;
  refusal: Refusal | undefined;
  /** Does nothing while the last one is under way, so that a double click asks once. */
  run(work: () => Promise<Refusal | undefined>): Promise<void>;
}

export function useErrand(): Errand {
  const [{ busy, refusal }, setState] = useState<Omit<Errand, 'run'>>({ busy: false, refusal: undefined });
  return {
    busy,
    refusal,
    async run(work) {
      if (busy) return;
      setState({ busy: true, refusal: undefined });
      setState({ busy: false, refusal: await work() });
    },
  };
}
