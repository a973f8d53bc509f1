import type { JSX } from 'preact';
import { numberKey } from '../pieces/key-button.js';
import { Piece } from '../pieces/piece.js';
import { Row } from '../pieces/row.js';
import { useTable } from '../table-context.js';

export function Hand(): JSX.Element {
  const { view, frame, selection } = useTable();
  return (
    <Row area="hand" label="Your hand" items={view.hand}>
      {(card, index) => (
        <>
          <Piece
            item={card}
            selected={selection.cards.includes(card.id)}
            shortcut={numberKey(index)}
            onClick={() => frame.behind || selection.toggleCard(card.id)}
          />
          <span class="key" aria-hidden="true">
            {numberKey(index)}
          </span>
        </>
      )}
    </Row>
  );
}
