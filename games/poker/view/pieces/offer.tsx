import type { ComponentChildren, JSX } from 'preact';
import type { OfferView } from '../../rules/view-types.js';
import { nameOf } from '../wording.js';
import { Description } from './description.js';
import { Face } from './face.js';
import { LiveValue } from './live-value.js';

/** Something in the shop or in a pack, with its text in plain sight and `children` as its buttons. */
export function Offer({ offer, children }: { offer: OfferView; children: ComponentChildren }): JSX.Element {
  const { item, blocked } = offer;
  return (
    <li class="offer" aria-label={nameOf(item)} data-blocked={blocked !== undefined}>
      <span data-target-kind="offer" data-target-id={item.id}>
        <Face item={item} />
      </span>
      <Description item={item} />
      <div class="offer-buttons">
        {children}
        <LiveValue item={item} />
      </div>
    </li>
  );
}
