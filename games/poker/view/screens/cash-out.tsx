import type { JSX } from 'preact';
import { Medal } from '../pieces/face.js';
import { KeyButton } from '../pieces/key-button.js';
import { useTable } from '../table-context.js';
import { formatMoney, formatScore } from '../wording.js';

export function CashOut(): JSX.Element {
  const { view, act } = useTable();
  const { rows = [], total = 0 } = view.payout ?? {};
  return (
    <section class="receipt" aria-labelledby="screen-title">
      {view.blind && <Medal kind="blind" of={view.blind} />}
      <h2 id="screen-title">Round won</h2>
      <p>You scored {formatScore(view.score)}.</p>
      <dl>
        {rows.map(({ label, money }, index) => (
          <div key={index} style={{ '--index': index }}>
            <dt>{label}</dt>
            <dd>{formatMoney(money)}</dd>
          </div>
        ))}
      </dl>
      <KeyButton tone="gold" keys="Enter C" onClick={() => act('cashOut')}>
        Cash out {formatMoney(total)}
      </KeyButton>
    </section>
  );
}
