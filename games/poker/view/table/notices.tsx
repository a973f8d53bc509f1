import type { JSX } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import type { Frame } from '../frames.js';
import { Caption } from '../pieces/piece.js';
import { useTable } from '../table-context.js';
import { formatScore } from '../wording.js';

const REFUSAL_MS = 5000;

/** Why the last move was turned down, until it has been up long enough to read. */
export function useRefusal(): [string | undefined, (reason: string | undefined) => void] {
  const [refusal, setRefusal] = useState<{ reason: string | undefined }>();
  useEffect(() => {
    if (refusal?.reason === undefined) return;
    const timer = setTimeout(() => setRefusal(undefined), REFUSAL_MS);
    return () => clearTimeout(timer);
  }, [refusal]);
  return [refusal?.reason, (reason) => setRefusal({ reason })];
}

/** Refusals, effects that have no piece to appear on, and the score for screen readers. */
export function Notices({ refusal }: { refusal: string | undefined }): JSX.Element {
  const { frame } = useTable();
  const { pulse, scoring, view } = frame;
  const result = scoring?.score === undefined ? '' : `${scoring.hand.name} scores ${formatScore(scoring.score)}. `;
  return (
    <div class="notices">
      <div role="alert">{refusal && <p class="refusal">{refusal}</p>}</div>
      {pulse && !isOnTable(frame, pulse.source.id) && <Caption key={pulse.step} pulse={pulse} />}
      <p class="unseen" aria-live="polite">
        {view.blind && `${result}${formatScore(view.score)} of ${formatScore(view.blind.target)} so far.`}
      </p>
    </div>
  );
}

function isOnTable({ view, scoring }: Frame, id: number | undefined): boolean {
  return [...view.hand, ...view.jokers, ...view.consumables, ...(scoring?.cards ?? [])].some((item) => item.id === id);
}
