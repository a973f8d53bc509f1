import type { JSX } from 'preact';
import type { ConsumableView, JokerView } from '../../rules/view-types.js';
import { KeyButton } from '../pieces/key-button.js';
import { LiveValue } from '../pieces/live-value.js';
import { Piece } from '../pieces/piece.js';
import { Row } from '../pieces/row.js';
import { useTable } from '../table-context.js';
import { formatMoney, nameOf } from '../wording.js';

/** What the player owns, along the top of the table. */
export function Shelf(): JSX.Element {
  const { view } = useTable();
  const areas = [
    ['jokers', 'Jokers', view.jokers, view.jokerSlots],
    ['consumables', 'Consumables', view.consumables, view.consumableSlots],
  ] as const;
  return (
    <div class="shelf">
      {areas.map(([area, label, items, slots]) => (
        <div key={area}>
          <h2>
            {label} {items.length}/{slots}
          </h2>
          <Row<JokerView | ConsumableView> area={area} label={label} items={items} slots={slots}>
            {(item, _, move) => <Belonging item={item} move={items.length > 1 ? move : undefined} />}
          </Row>
        </div>
      ))}
    </div>
  );
}

interface BelongingProps {
  item: JokerView | ConsumableView;
  move: ((step: number) => void) | undefined;
}

function Belonging({ item, move }: BelongingProps): JSX.Element {
  const { selection, act } = useTable();
  const { id } = item;
  const selected = selection.item === id;
  const price = item.sellValue === undefined ? undefined : formatMoney(item.sellValue);
  return (
    <>
      <Piece item={item} selected={selected} onClick={() => selection.toggleItem(id)} />
      <LiveValue item={item} />
      {selected && (
        <div class="item-buttons">
          {item.type === 'consumable' && (
            <KeyButton
              tone="chips"
              keys="U"
              label={`Use ${item.name}`}
              onClick={() => act('use', { id, cards: item.targets ? selection.cards : [] })}
            >
              Use
            </KeyButton>
          )}
          <KeyButton
            tone={item.canSell ? 'gold' : 'plain'}
            keys="X"
            label={price ? `Sell ${nameOf(item)} for ${price}` : `Sell ${nameOf(item)}`}
            onClick={() => act('sell', { id })}
          >
            Sell {price}
          </KeyButton>
          {move && item.type === 'joker' && (
            <>
              <KeyButton label="Move left" onClick={() => move(-1)}>
                ←
              </KeyButton>
              <KeyButton label="Move right" onClick={() => move(1)}>
                →
              </KeyButton>
            </>
          )}
        </div>
      )}
    </>
  );
}
