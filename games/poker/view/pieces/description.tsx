import type { JSX } from 'preact';
import type { Described, ItemView } from '../../rules/view-types.js';
import { useTable } from '../table-context.js';
import { highlight, modName, nameOf } from '../wording.js';
import { hueOf } from './face.js';

/** Content's text, with its amounts picked out. */
export function Prose({ text }: { text: string }): JSX.Element {
  return (
    <>
      {highlight(text).map((part, index) =>
        part.tone ? (
          <b key={index} data-tone={part.tone}>
            {part.text}
          </b>
        ) : (
          part.text
        ),
      )}
    </>
  );
}

export function Credit({ of }: { of: Described }): JSX.Element | null {
  const { game } = useTable();
  if (of.mod === undefined) return null;
  return <span class="credit">Added by {modName(game.menu, of.mod)}</span>;
}

/** A rarity or a kind of consumable, in its colour. */
export function Kind({ of }: { of: Omit<Described, 'text'> }): JSX.Element {
  return (
    <span class="kind" data-kind={of.key} style={{ '--hue': hueOf(of) }}>
      {of.name}
    </span>
  );
}

/** The name, text and mod of any piece of content. */
export function Blurb({ of }: { of: Described }): JSX.Element {
  return (
    <span class="description">
      <strong>{of.name}</strong>
      <span>
        <Prose text={of.text} />
      </span>
      <Credit of={of} />
    </span>
  );
}

/** All that a player can know about an item. */
export function Description({ item }: { item: ItemView }): JSX.Element {
  const kind = kindOf(item);
  const chips = item.type === 'card' && item.chips ? `+${item.chips} Chips` : '';
  return (
    <span class="description">
      <strong>{nameOf(item)}</strong>
      {kind && <Kind of={kind} />}
      <span>
        <Prose text={item.type === 'card' ? chips : item.text} />
      </span>
      {extrasOf(item).map((extra) => (
        <span key={extra.key} class="extra">
          <b>{extra.text ? `${extra.name}:` : extra.name}</b> <Prose text={extra.text} /> <Credit of={extra} />
        </span>
      ))}
      {'debuffed' in item && item.debuffed && <b data-tone="mult">Debuffed: it does nothing for now.</b>}
      {item.type === 'card' && item.forced && <b data-tone="mult">It must be in your next play or discard.</b>}
      {item.type !== 'card' && <Credit of={item} />}
    </span>
  );
}

/** A plain playing card says it all on its face. */
export function needsExplaining(item: ItemView): boolean {
  return item.type !== 'card' || extrasOf(item).length > 0 || Boolean(item.debuffed || item.forced);
}

function kindOf(item: ItemView): Omit<Described, 'text'> | undefined {
  if (item.type === 'voucher') return { key: 'voucher', name: 'Voucher' };
  if (item.type === 'joker') return item.faceDown ? undefined : item.rarity;
  return item.type === 'consumable' ? item.kind : undefined;
}

function extrasOf(item: ItemView): Described[] {
  if (item.type === 'card') return [item.enhancement, item.edition, item.seal].filter((extra) => extra !== undefined);
  const edition = 'edition' in item && item.edition ? [item.edition] : [];
  return item.type === 'joker' ? [...edition, ...item.stickers] : edition;
}
