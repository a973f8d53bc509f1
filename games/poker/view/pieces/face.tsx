import type { JSX } from 'preact';
import type { CardView, Described, ItemView } from '../../rules/view-types.js';
import { CardBack } from '../art/card-back.js';
import { ContentFace, type Subject, Token } from '../art/faces.js';
import { lotsFor } from '../art/inks.js';
import { CardFace } from '../art/playing-card.js';
import { finishOf } from '../skin.js';
import { type Connection, useTable } from '../table-context.js';
import { rankLabel } from '../wording.js';

export function subjectOf({ key, name, art, mod }: Described, game: Connection): Subject {
  // A mod may name its own asset without its prefix.
  const image =
    art?.asset === undefined ? undefined : (game.assetUrl(`${mod}:${art.asset}`) ?? game.assetUrl(art.asset));
  return { id: key, name, hint: art?.motif, hue: art?.hue, image };
}

/** The colour of a mod's rarity, edition or sticker. The game's own are in the style sheets. */
export function hueOf(content: Pick<Described, 'key' | 'art' | 'mod'> | undefined): number | undefined {
  return content?.art?.hue ?? (content?.mod === undefined ? undefined : lotsFor(content.key).number('hue', 360));
}

/** An item's picture, with its edition's sheen and its stickers. */
export function Face({ item }: { item: ItemView }): JSX.Element {
  const edition = 'edition' in item ? item.edition : undefined;
  return (
    <span
      class="face"
      data-type={item.type}
      data-edition={edition?.key}
      data-debuffed={'debuffed' in item && item.debuffed}
      style={{ '--hue': hueOf(edition) }}
    >
      <Picture item={item} />
      {item.type === 'joker' && (
        <span class="stickers" aria-hidden="true">
          {item.stickers.map((sticker) => (
            <span key={sticker.key} data-sticker={sticker.key} style={{ '--hue': hueOf(sticker) ?? 42 }}>
              {sticker.name}
            </span>
          ))}
        </span>
      )}
    </span>
  );
}

function Picture({ item }: { item: ItemView }): JSX.Element {
  const { game, view } = useTable();
  if ('faceDown' in item && item.faceDown) return <Back deck={view.deck} />;
  if (item.type === 'card') return <PlayingCard card={item} />;
  return <ContentFace kind={item.type === 'consumable' ? item.kind.key : item.type} subject={subjectOf(item, game)} />;
}

function PlayingCard({ card }: { card: CardView }): JSX.Element {
  const { game, view } = useTable();
  const suit = view.suits.find(({ key }) => key === card.suit);
  const markings = !card.blank && {
    rank: rankLabel(card),
    suit: suit ? subjectOf(suit, game) : { id: card.suit ?? '', name: '' },
    symbol: suit?.symbol,
    finish: finishOf(game, view.skin?.faces?.[`${card.suit}_${card.rank}`]),
  };
  return (
    <CardFace
      {...markings}
      enhancement={card.enhancement && subjectOf(card.enhancement, game)}
      seal={card.seal && subjectOf(card.seal, game)}
    />
  );
}

/** The back of a deck's cards, unless a skin has its own. */
export function Back({ deck }: { deck: Described }): JSX.Element {
  const { game, view } = useTable();
  const own = subjectOf(deck, game);
  const { image, colour } = finishOf(game, view.skin?.back);
  return <CardBack deck={image || colour ? { ...own, image } : own} colour={colour} />;
}

export function Medal({ kind, of }: { kind: 'blind' | 'tag'; of: Described }): JSX.Element {
  const { game } = useTable();
  return (
    <span class="medal">
      <Token kind={kind} subject={subjectOf(of, game)} />
    </span>
  );
}
