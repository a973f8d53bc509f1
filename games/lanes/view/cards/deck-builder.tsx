import type { JSX } from 'preact';
import { useContext, useState } from 'preact/hooks';
import { type Catalogue, type CatalogueCard, DECK_SIZE, MAX_COPIES } from '../../rules/view.js';
import { Card, Elements, spoken } from './card.js';

interface DeckBuilderProps {
  cards: CatalogueCard[];
  /** How many copies the player has. */
  owned(id: string): number;
  readyMade?: Catalogue['decks'];
  deck: string[];
  /** The label of the button that saves. */
  action: string;
  /** Resolves with what to tell the player, if anything. */
  save(deck: string[]): Promise<string | undefined>;
}

const byCost = (a: CatalogueCard, b: CatalogueCard): number => a.cost - b.cost || a.name.localeCompare(b.name);

export function DeckBuilder({ cards, owned, readyMade = [], deck, action, save }: DeckBuilderProps): JSX.Element {
  const elements = useContext(Elements);
  const [picked, setPicked] = useState(deck);
  const [search, setSearch] = useState('');
  const [element, setElement] = useState('');
  const [remark, setRemark] = useState<string>();

  const draft = picked.flatMap((id) => cards.find((card) => card.id === id) ?? []).sort(byCost);
  const ids = draft.map(({ id }) => id);
  const copies = (id: string): number => ids.filter((other) => other === id).length;
  const shelf = cards
    .filter((card) => card.collectible && (element === '' || card.element === element))
    .filter((card) =>
      `${card.name} ${card.description} ${card.rarity}`.toLowerCase().includes(search.trim().toLowerCase()),
    )
    .sort((a, b) => Number(owned(b.id) > 0) - Number(owned(a.id) > 0) || byCost(a, b));

  function change(next: string[]): void {
    setPicked(next);
    setRemark(undefined);
  }

  function obstacle({ id, name }: CatalogueCard): string | undefined {
    if (owned(id) === 0) return `You have not found ${name} yet. Packs may hold it.`;
    if (copies(id) >= MAX_COPIES) return `A deck may hold ${MAX_COPIES} copies of a card at most.`;
    if (copies(id) >= owned(id)) return `You have no other copy of ${name}.`;
    return ids.length >= DECK_SIZE ? 'Your deck is full. Take a card out first.' : undefined;
  }

  function add(card: CatalogueCard): void {
    const reason = obstacle(card);
    if (reason) setRemark(reason);
    else change([...ids, card.id]);
  }

  return (
    <div class="builder">
      <section class="draft" aria-label="Your deck">
        <h3>
          Your deck{' '}
          <span class="muted">
            {ids.length}/{DECK_SIZE}
          </span>
        </h3>
        <ul>
          {draft.map((card, index) => (
            <li key={index}>
              <button
                type="button"
                class="piece"
                aria-label={`Take out ${card.name}`}
                onClick={() => change(ids.filter((_, other) => other !== index))}
              >
                <Card card={card} />
              </button>
            </li>
          ))}
          {Array.from({ length: DECK_SIZE - ids.length }, (_, index) => (
            <li key={`free ${index}`} class="free" aria-hidden="true" />
          ))}
        </ul>
        <button
          type="button"
          class="button primary"
          data-first
          disabled={ids.length !== DECK_SIZE}
          onClick={async () => setRemark(await save(ids))}
        >
          {action}
        </button>
        <p role="status">{remark ?? 'Pick a card to put it in, or to take it out.'}</p>
      </section>
      <section class="shelf" aria-label="Cards">
        <div class="filters">
          <input
            type="search"
            aria-label="Search the cards"
            placeholder="Search"
            value={search}
            onInput={({ currentTarget }) => setSearch(currentTarget.value)}
          />
          <select
            aria-label="Element"
            value={element}
            onChange={({ currentTarget }) => setElement(currentTarget.value)}
          >
            <option value="">All elements</option>
            {elements.map(({ id, name }) => (
              <option key={id} value={id}>
                {name}
              </option>
            ))}
          </select>
          {readyMade.length > 0 && <span class="muted">Ready-made:</span>}
          {readyMade.map(({ id, name, cards: listed }) => (
            <button key={id} type="button" class="button quiet" onClick={() => change(listed)}>
              {name}
            </button>
          ))}
        </div>
        <ul class="spread">
          {shelf.map((card) => (
            <li key={card.id} data-missing={owned(card.id) === 0}>
              <button type="button" class="piece" aria-label={`Add ${spoken(card)}`} onClick={() => add(card)}>
                <Card card={card} />
              </button>
              <span class={copies(card.id) > 0 ? 'chip' : 'muted'} data-ready>
                {owned(card.id) === 0 ? 'Not found yet' : `${copies(card.id)} of ${owned(card.id)} in deck`}
              </span>
            </li>
          ))}
        </ul>
        {shelf.length === 0 && <p class="muted">No card fits that search.</p>}
      </section>
    </div>
  );
}
