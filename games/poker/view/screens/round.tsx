import type { JSX } from 'preact';
import type { Scoring } from '../frames.js';
import { KeyButton } from '../pieces/key-button.js';
import { LiveFace } from '../pieces/piece.js';
import { Hand } from '../table/hand.js';
import { useTable } from '../table-context.js';
import { formatScore, nameOf } from '../wording.js';

export function Round({ skip }: { skip: () => void }): JSX.Element {
  const { view, frame, selection } = useTable();
  return (
    <section class="round" aria-label="Table">
      <div class="baize">
        {frame.scoring ? (
          <Played scoring={frame.scoring} />
        ) : (
          <p class="prompt">
            {selection.cards.length === 0
              ? `Choose up to ${view.maxSelected} cards`
              : `${selection.cards.length} of ${view.maxSelected} chosen`}
          </p>
        )}
      </div>
      <Hand />
      {frame.scoring ? (
        <div key="scoring" class="controls">
          <KeyButton keys="Space Enter Escape" onClick={skip}>
            Skip scoring
          </KeyButton>
        </div>
      ) : (
        <Moves />
      )}
    </section>
  );
}

function Played({ scoring }: { scoring: Scoring }): JSX.Element {
  return (
    <>
      <ul class="played" aria-label="Played cards">
        {scoring.cards.map((card, index) => (
          <li
            key={card.id}
            aria-label={nameOf(card)}
            data-counted={scoring.counted.includes(card.id)}
            style={{ '--index': index }}
          >
            <LiveFace item={card} />
          </li>
        ))}
      </ul>
      {scoring.score !== undefined && (
        <p class="hand-score">
          <small>{scoring.hand.name}</small> {formatScore(scoring.score)}
        </p>
      )}
    </>
  );
}

function Moves(): JSX.Element {
  const { view, frame, selection, act } = useTable();
  const { cards } = selection;
  const idle = cards.length === 0 || frame.behind === true;
  return (
    <div class="controls">
      <KeyButton tone="chips" keys="Enter P" disabled={idle || !view.can.play} onClick={() => act('play', { cards })}>
        Play hand
      </KeyButton>
      <KeyButton tone="mult" keys="D" disabled={idle} onClick={() => act('discard', { cards })}>
        Discard
      </KeyButton>
      <span class="controls-gap" />
      {(['rank', 'suit'] as const).map((by) => (
        <KeyButton
          key={by}
          tone="quiet"
          keys={by === 'rank' ? 'R' : 'S'}
          label={`Sort by ${by}`}
          pressed={view.sortedBy === by}
          onClick={() => act('sort', { by })}
        >
          By {by}
        </KeyButton>
      ))}
      <KeyButton tone="quiet" keys="Escape" disabled={idle && selection.item === undefined} onClick={selection.clear}>
        Clear
      </KeyButton>
    </div>
  );
}
