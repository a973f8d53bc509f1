import type { JSX } from 'preact';
import { Medal } from '../pieces/face.js';
import { KeyButton } from '../pieces/key-button.js';
import { useTable } from '../table-context.js';
import { formatScore } from '../wording.js';

const TROPHY = { key: 'trophy', name: 'Trophy', text: '', art: { motif: 'crown', hue: 42 } };

export function RunOver({ newRun }: { newRun: () => void }): JSX.Element {
  const { view, act } = useTable();
  const { stats, blind } = view;
  const won = view.outcome === 'won';
  const rows = [
    ['Best hand', formatScore(stats.bestHand)],
    ['Hands played', stats.handsPlayed],
    ['Cards discarded', stats.cardsDiscarded],
    ['Blinds skipped', stats.skips],
    ['Seed', view.seed],
  ] as const;
  return (
    <section class="receipt" aria-labelledby="screen-title">
      <Medal kind="blind" of={won || !blind ? TROPHY : blind} />
      <h2 id="screen-title">{won ? 'You won the run!' : 'The run is over'}</h2>
      <p>
        {won
          ? `All ${view.finalAnte} antes are behind you.`
          : `${blind?.name ?? 'The house'} stopped you in ante ${view.ante}.`}
      </p>
      <dl>
        {rows.map(([label, value], index) => (
          <div key={label} style={{ '--index': index }}>
            <dt>{label}</dt>
            <dd>{value}</dd>
          </div>
        ))}
      </dl>
      <div class="controls">
        <KeyButton tone="gold" keys="Enter" onClick={newRun}>
          Play again
        </KeyButton>
        {view.can.endless && (
          <KeyButton keys="E" onClick={() => act('endless')}>
            Keep going
          </KeyButton>
        )}
      </div>
    </section>
  );
}
