import type { JSX } from 'preact';
import { Card, spoken } from '../cards/card.js';
import { useTable } from './table-context.js';

export function Hand(): JSX.Element {
  const { view, moves, grab, inspect } = useTable();
  return (
    <ul class="hand" aria-label="Your hand" tabIndex={-1}>
      {view.hand.map((card, index) => {
        const held = moves.held?.uid === card.uid;
        return (
          <li key={card.uid}>
            <button
              type="button"
              class="piece"
              aria-label={spoken(card)}
              aria-pressed={held}
              aria-keyshortcuts={`${index + 1}`}
              data-playable={moves.open && card.lanes.some(({ refusal }) => !refusal)}
              onPointerDown={(event) => grab(event, card)}
              onPointerEnter={() => inspect(card)}
              onFocus={() => inspect(card)}
              onClick={() => {
                inspect(card);
                if (moves.open) moves.hold(held ? undefined : card);
              }}
            >
              <Card card={card} />
            </button>
          </li>
        );
      })}
    </ul>
  );
}

export function Energy(): JSX.Element {
  const { energy, maxEnergy, deckSize } = useTable().view.self;
  return (
    <div class="purse">
      <p class="energy" data-spent={energy === 0}>
        <span>
          <b>{energy}</b>/{maxEnergy}
        </span>{' '}
        energy
      </p>
      <p class="muted">{deckSize} in deck</p>
    </div>
  );
}
