import type { JSX } from 'preact';
import { KeyButton, numberKey } from '../pieces/key-button.js';
import { Offer } from '../pieces/offer.js';
import { Hand } from '../table/hand.js';
import { useTable } from '../table-context.js';
import { nameOf } from '../wording.js';

export function OpenPack(): JSX.Element | null {
  const { view, selection, act } = useTable();
  const { pack } = view;
  if (!pack) return null;
  const dealt = view.hand.length > 0;
  return (
    <section class="stall" aria-labelledby="screen-title" data-dealt={dealt}>
      <div class="stall-head">
        <h2 id="screen-title" class="screen-title">
          {pack.name}: choose {pack.picksLeft}
        </h2>
        <KeyButton keys="K" onClick={() => act('skipPack')}>
          Skip the rest
        </KeyButton>
      </div>
      <ul class="offers" aria-label="In the pack">
        {pack.cards.map((offer, index) => {
          const { item } = offer;
          const verb = item.type === 'consumable' ? 'Use' : 'Take';
          const cards = item.type === 'consumable' && item.targets ? selection.cards : [];
          return (
            <Offer key={item.id} offer={offer}>
              <KeyButton
                tone={offer.blocked ? 'plain' : 'gold'}
                keys={dealt ? 'QWERTY'[index] : numberKey(index)}
                label={`${verb} ${nameOf(item)}`}
                onClick={() => act('pick', { id: item.id, cards })}
              >
                {verb}
              </KeyButton>
            </Offer>
          );
        })}
      </ul>
      {dealt && <Hand />}
    </section>
  );
}
