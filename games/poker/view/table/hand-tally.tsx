import type { JSX } from 'preact';
import type { HandPreview } from '../../rules/view-types.js';
import { useAnswer } from '../answers.js';
import { useTable } from '../table-context.js';
import { Counter } from './counter.js';

/** The hand's name with its chips and mult: as selected, then as they grow. */
export function HandTally(): JSX.Element {
  const { frame, selection, view } = useTable();
  const preview = usePreview();
  const { scoring, pulse } = frame;
  const hand = scoring?.hand ?? preview?.hand;
  const hidden = view.hand.some(({ id, faceDown }) => faceDown && selection.cards.includes(id));
  return (
    <section class="tally" aria-label="Selected hand">
      <p class="tally-name" aria-live="polite">
        {hand ? <strong>{hand.name}</strong> : <span>{hidden ? 'Who knows?' : 'No hand selected'}</span>}
        {hand && <span> level {hand.level}</span>}
        {!scoring && preview?.forbidden && <b data-tone="mult">This blind will not score it</b>}
      </p>
      <div class="tally-sum">
        <p data-tone="chips" data-lit={pulse?.tone === 'chips'}>
          <Counter value={scoring?.chips ?? hand?.chips ?? 0} /> <small>Chips</small>
        </p>
        <span>×</span>
        <p data-tone="mult" data-lit={pulse?.tone === 'mult' || pulse?.tone === 'xMult'}>
          <Counter value={scoring?.mult ?? hand?.mult ?? 0} /> <small>Mult</small>
        </p>
      </div>
    </section>
  );
}

function usePreview(): HandPreview | undefined {
  const { game, view, frame, selection } = useTable();
  const asking = view.phase === 'round' && !frame.behind && selection.cards.length > 0;
  const preview = useAnswer<HandPreview>(game, 'preview', selection.cards, frame.behind ? undefined : view);
  return asking ? preview : undefined;
}
