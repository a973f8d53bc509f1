import type { JSX } from 'preact';
import type { Exhibit } from '../../rules/collection.js';
import type { KindName } from '../../rules/kinds.js';
import type { CardView } from '../../rules/view-types.js';
import { CardBack } from '../art/card-back.js';
import { ContentFace } from '../art/faces.js';
import { Credit, Kind, Prose } from '../pieces/description.js';
import { Face, Medal, subjectOf } from '../pieces/face.js';
import { useTable } from '../table-context.js';
import { formatMoney, modName, spelledOut } from '../wording.js';

interface ExhibitProps {
  kind: KindName;
  exhibit: Exhibit;
}

/** One entry of the collection, with the mods that made it what it is. */
export function ExhibitCard({ kind, exhibit }: ExhibitProps): JSX.Element {
  const { game } = useTable();
  const { name, text, group, cost, changes } = exhibit;
  return (
    <li class="exhibit" aria-label={name} data-modded={exhibit.mod !== undefined || changes.length > 0}>
      <Specimen kind={kind} exhibit={exhibit} />
      <span class="description">
        <strong>
          {name} {cost !== undefined && <b data-tone="money">{formatMoney(cost)}</b>}
        </strong>
        <Kind of={group ?? { key: kind, name: spelledOut(kind).replace(/ies$/, 'y').replace(/s$/, '') }} />
        <span>
          <Prose text={text} />
        </span>
        <Credit of={exhibit} />
        {changes.map(({ mod, fields }) => (
          <span key={mod} class="credit">
            Changed by {modName(game.menu, mod)}: {fields.join(', ')}
          </span>
        ))}
      </span>
    </li>
  );
}

function Specimen({ kind, exhibit }: ExhibitProps): JSX.Element {
  const subject = subjectOf(exhibit, useTable().game);
  const card = (marks: Partial<CardView>): JSX.Element => (
    <Face item={{ type: 'card', id: 0, rank: 'A', suit: 'S', ...marks }} />
  );
  const framed = (picture: JSX.Element): JSX.Element => <span class="face">{picture}</span>;
  switch (kind) {
    case 'jokers':
    case 'vouchers':
    case 'packs':
      return framed(<ContentFace kind={kind.slice(0, -1)} subject={subject} />);
    case 'consumables':
    case 'consumableKinds':
      return framed(<ContentFace kind={(exhibit.group ?? exhibit).key} subject={subject} />);
    case 'decks':
    case 'challenges':
    case 'skins':
      return framed(<CardBack deck={subject} />);
    case 'ranks':
      return card({ rank: exhibit.key, name: exhibit.name });
    case 'suits':
      return card({ suit: exhibit.key });
    case 'enhancements':
      return card({ enhancement: exhibit });
    case 'editions':
      return card({ edition: exhibit });
    case 'seals':
      return card({ seal: exhibit });
    default:
      return <Medal kind={kind === 'tags' || kind === 'stickers' ? 'tag' : 'blind'} of={exhibit} />;
  }
}
