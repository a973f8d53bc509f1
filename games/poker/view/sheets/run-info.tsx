import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { Blurb, Credit } from '../pieces/description.js';
import { Face } from '../pieces/face.js';
import { KeyButton } from '../pieces/key-button.js';
import { useTable } from '../table-context.js';
import { formatScore, nameOf, runName } from '../wording.js';
import { Sheet } from './sheet.js';

const PAGES = [
  { title: 'Poker hands', Page: HandLevels },
  { title: 'Deck', Page: Deck },
  { title: 'In effect', Page: InEffect },
] as const;

export function RunInfo({ close }: { close: () => void }): JSX.Element {
  const { view } = useTable();
  const [open, setOpen] = useState<(typeof PAGES)[number]>(PAGES[0]);
  return (
    <Sheet title="Run info" close={close}>
      <p class="field-note">
        {view.challenge && 'Challenge: '}
        {runName(view)} · <span class="seed">{view.seed}</span>
      </p>
      <div class="sheet-tabs">
        {PAGES.map((page) => (
          <KeyButton key={page.title} tone="quiet" pressed={page === open} onClick={() => setOpen(page)}>
            {page.title}
          </KeyButton>
        ))}
      </div>
      <div class="sheet-page">
        <open.Page />
      </div>
    </Sheet>
  );
}

function HandLevels(): JSX.Element {
  const { view } = useTable();
  return (
    <table class="levels">
      <thead>
        <tr>
          {['Hand', 'Level', 'Chips', 'Mult', 'Played'].map((heading) => (
            <th key={heading} scope="col">
              {heading}
            </th>
          ))}
        </tr>
      </thead>
      <tbody>
        {view.hands.map((hand) => (
          <tr key={hand.key}>
            <th scope="row">
              {hand.name} <small>{hand.text}</small> <Credit of={hand} />
            </th>
            <td>{hand.level}</td>
            <td data-tone="chips">{formatScore(hand.chips)}</td>
            <td data-tone="mult">{formatScore(hand.mult)}</td>
            <td>{hand.played}</td>
          </tr>
        ))}
      </tbody>
    </table>
  );
}

function Deck(): JSX.Element {
  const { view } = useTable();
  const groups = [
    ...view.suits.map(({ key, name }) => ({
      name,
      cards: view.cards.filter((card) => !card.blank && card.suit === key),
    })),
    {
      name: 'No suit',
      cards: view.cards.filter((card) => card.blank || !view.suits.some(({ key }) => key === card.suit)),
    },
  ].filter(({ cards }) => cards.length > 0);
  return (
    <div class="deck">
      {groups.map(({ name, cards }) => (
        <section key={name}>
          <h3>
            {name} <small>{cards.filter(({ unseen }) => unseen).length} left</small>
          </h3>
          <ul class="row" style={{ '--count': cards.length }}>
            {cards.map((card) => (
              <li key={card.id} aria-label={`${nameOf(card)}${card.unseen ? '' : ', drawn'}`} data-drawn={!card.unseen}>
                <Face item={card} />
              </li>
            ))}
          </ul>
        </section>
      ))}
    </div>
  );
}

function InEffect(): JSX.Element {
  const { view } = useTable();
  return (
    <ul class="in-effect">
      {[...(view.challenge ? [view.challenge] : []), view.deck, view.stake, ...view.vouchers, ...view.tags].map(
        (content, index) => (
          <li key={index}>
            <Blurb of={content} />
          </li>
        ),
      )}
    </ul>
  );
}
