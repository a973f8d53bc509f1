import type { JSX } from 'preact';
import type { PokerView } from '../../rules/view-types.js';
import { Face } from '../pieces/face.js';
import { KeyButton } from '../pieces/key-button.js';
import { useTable } from '../table-context.js';
import { formatMoney, nameOf, runName } from '../wording.js';
import { Sheet } from './sheet.js';

/** Whether there is anything to continue. */
export const isUnderWay = ({ phase, round, stats }: PokerView): boolean => phase !== 'over' && round + stats.skips > 0;

/** Greets a player who opens a saved run. */
export function Welcome({ close, newRun }: { close: () => void; newRun: () => void }): JSX.Element {
  const { view } = useTable();
  return (
    <Sheet title="Welcome back" close={close} first=".welcome .button">
      <div class="welcome">
        <ul class="row" aria-label="Your jokers">
          {view.jokers.map((joker) => (
            <li key={joker.id} aria-label={nameOf(joker)}>
              <Face item={joker} />
            </li>
          ))}
        </ul>
        <h3>
          Ante {view.ante}, round {view.round}, with <b data-tone="money">{formatMoney(view.money)}</b>
        </h3>
        <p class="field-note">
          {runName(view)} · <span class="seed">{view.seed}</span>
        </p>
        <div class="controls">
          <KeyButton tone="gold" onClick={close}>
            Continue
          </KeyButton>
          <KeyButton onClick={newRun}>New run</KeyButton>
        </div>
      </div>
    </Sheet>
  );
}
