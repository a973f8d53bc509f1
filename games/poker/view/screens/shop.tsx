import type { JSX } from 'preact';
import type { OfferView } from '../../rules/view-types.js';
import { KeyButton, numberKey } from '../pieces/key-button.js';
import { Offer } from '../pieces/offer.js';
import { useTable } from '../table-context.js';
import { formatMoney, nameOf } from '../wording.js';

export function Shop(): JSX.Element {
  const { view, act } = useTable();
  const { cards = [], vouchers = [], packs = [], rerollCost = 0 } = view.shop ?? {};
  const offers = [...cards, ...vouchers, ...packs];
  const shelves = [
    ['Cards for sale', cards],
    ['Vouchers and packs', [...vouchers, ...packs]],
  ] as const;
  return (
    <section
      class="stall"
      aria-labelledby="screen-title"
      data-crowded={cards.length > 3 || offers.length - cards.length > 3}
    >
      <div class="stall-head">
        <h2 id="screen-title" class="screen-title">
          Shop
        </h2>
        <KeyButton keys="R" onClick={() => act('reroll')}>
          Reroll {formatMoney(rerollCost)}
        </KeyButton>
        <KeyButton tone="chips" keys="Enter" onClick={() => act('nextRound')}>
          Next round
        </KeyButton>
      </div>
      {offers.length === 0 && <p class="prompt">Sold out</p>}
      <div class="shelves">
        {shelves.map(
          ([label, shelf]) =>
            shelf.length > 0 && (
              <ul key={label} class="offers" aria-label={label}>
                {shelf.map((offer) => (
                  <ForSale key={offer.item.id} offer={offer} shortcut={numberKey(offers.indexOf(offer))} />
                ))}
              </ul>
            ),
        )}
      </div>
    </section>
  );
}

/** A blocked offer can still be pressed: the game's refusal says what is in the way. */
function ForSale({ offer, shortcut }: { offer: OfferView; shortcut: string | undefined }): JSX.Element {
  const { act } = useTable();
  const { item, blocked, canUse } = offer;
  const price = formatMoney(offer.price);
  return (
    <Offer offer={offer}>
      <KeyButton
        tone={blocked ? 'plain' : 'gold'}
        keys={shortcut}
        label={`Buy ${nameOf(item)} for ${price}`}
        onClick={() => act('buy', { id: item.id })}
      >
        Buy {price}
      </KeyButton>
      {canUse && (
        <KeyButton label={`Buy and use ${nameOf(item)}`} onClick={() => act('buy', { id: item.id, use: true })}>
          Buy and use
        </KeyButton>
      )}
    </Offer>
  );
}
