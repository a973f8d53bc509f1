import { useRef, useState } from 'preact/hooks';
import type { Refusal } from '../../kernel/declarations.js';

export type Send<T> = (value: T) => Promise<Refusal | undefined>;

export interface Draft<T> {
  /** What the control shows. */
  value: T;
  /** Why the last value was not taken. */
  error: string | undefined;
  /** Shows a value without sending it, as while a slider is dragged. */
  edit(value: T): void;
  commit(value: T): Promise<void>;
  /** For an edit that ends where it began, which browsers do not report as a change. */
  discard(): void;
}

/**
 * A value that the game owns and the player edits. The player's version shows until the game has answered the last
 * edit, so an answer to an earlier one never takes back what was typed since.
 */
export function useDraft<T>(settled: T, send: Send<T>): Draft<T> {
  const [draft, setDraft] = useState<{ value: T }>();
  const [refused, setRefused] = useState<{ message: string; settled: T }>();
  const latest = useRef(draft);
  const edit = (value: T): void => {
    latest.current = { value };
    setDraft(latest.current);
    setRefused(undefined);
  };
  return {
    value: draft ? draft.value : settled,
    error: refused?.settled === settled ? refused?.message : undefined,
    edit,
    discard: () => setDraft(undefined),
    async commit(value) {
      edit(value);
      const sent = latest.current;
      const refusal = await send(value);
      if (latest.current !== sent) return;
      setDraft(undefined);
      setRefused(refusal && { message: refusal.message, settled });
    },
  };
}
