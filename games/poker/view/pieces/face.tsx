import type { JSX } from 'preact';
import type { Described, ItemView } from '../../rules/view-types.js';
import { ContentFace, type Subject, Token } from '../art/faces.js';
import { CardBack, CardFace } from '../art/playing-card.js';
import { type Connection, useTable } from '../table-context.js';

function subjectOf({ key, name, art, mod }: Described, game: Connection): Subject {
  // A mod may name its own asset without its prefix.
  const image =
    art?.asset === undefined ? undefined : (game.assetUrl(`${mod}:${art.asset}`) ?? game.assetUrl(art.asset));
  return { id: key, name, hint: art?.motif, hue: art?.hue, image };
}

/** An item's picture, with its edition's sheen and its stickers. */
export function Face({ item }: { item: ItemView }): JSX.Element {
  const edition = 'edition' in item ? item.edition?.key : undefined;
  return (
    <span class="face" data-edition={edition} data-debuffed={'debuffed' in item && item.debuffed}>
      <Picture item={item} />
      {item.type === 'joker' && (
        <span class="stickers" aria-hidden="true">
          {item.stickers.map(({ key, name }) => (
            <span key={key} data-sticker={key}>
              {name}
            </span>
          ))}
        </span>
      )}
    </span>
  );
}

function Picture({ item }: { item: ItemView }): JSX.Element {
  const { game, view } = useTable();
  if ('faceDown' in item && item.faceDown) return <CardBack deck={view.deck.key} />;
  if (item.type !== 'card') {
    return (
      <ContentFace kind={item.type === 'consumable' ? item.kind.key : item.type} subject={subjectOf(item, game)} />
    );
  }
  const symbol = view.suits.find(({ key }) => key === item.suit)?.symbol;
  const markings = item.blank ? {} : { rank: item.rank, suit: item.suit, symbol };
  return <CardFace {...markings} enhancement={item.enhancement?.key} seal={item.seal?.key} />;
}

export function Medal({ kind, of }: { kind: 'blind' | 'tag'; of: Described }): JSX.Element {
  const { game } = useTable();
  return (
    <span class="medal">
      <Token kind={kind} subject={subjectOf(of, game)} />
    </span>
  );
}
