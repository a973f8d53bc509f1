import { type GameConnection, ModLayer } from 'modloom/web';
import { practice } from 'modloom/web/online';
import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { MAX_COPIES, type View } from '../rules/view.js';
import { Elements } from './cards/card.js';
import { DeckBuilder } from './cards/deck-builder.js';
import { useCatalogue } from './catalogue.js';
import { useKeptDeck } from './kept-deck.js';
import { MatchScreen } from './match/table.js';
import { Sheet } from './sheet.js';

/** A match against the built-in opponent, with every card to build from. */
export function Practice({ game }: { game: GameConnection<View> }): JSX.Element {
  const [match] = useState(() => practice(game));
  const catalogue = useCatalogue(match);
  const [building, setBuilding] = useState(false);
  const [matches, setMatches] = useState(0);
  const [chosen, keep] = useKeptDeck();

  /** Resolves with the reason when the match cannot start. */
  async function start(deck: string[] | undefined): Promise<string | undefined> {
    // The fresh table must be there to hear the new match's first cues.
    setMatches((count) => count + 1);
    const refusal = await game.newRun({ options: deck ? { deck } : {} });
    if (refusal) return refusal.message;
    keep(deck);
    setBuilding(false);
    return undefined;
  }

  // A kept deck may hold a card whose mod has been switched off since.
  const again = async (): Promise<void> => setBuilding((await start(chosen)) !== undefined);

  return (
    <Elements.Provider value={catalogue?.elements ?? []}>
      <MatchScreen
        key={matches}
        match={match}
        waiting={
          <main class="waiting-room">
            <h1>Shuffling…</h1>
          </main>
        }
        menu={
          <button type="button" class="button quiet" onClick={() => setBuilding(true)}>
            New match
          </button>
        }
        onward={{ label: 'Play again', go: again }}
        note={
          <>
            Practice. To play others online, run <code>modloom serve lanes</code>.
          </>
        }
      />
      {building && catalogue && (
        <Sheet title="Choose your deck" wide close={() => setBuilding(false)}>
          <DeckBuilder
            cards={catalogue.cards}
            owned={() => MAX_COPIES}
            readyMade={catalogue.decks}
            deck={chosen ?? catalogue.decks[0]?.cards ?? []}
            action="Start the match"
            save={start}
          />
        </Sheet>
      )}
      <ModLayer connection={match.mods} />
    </Elements.Provider>
  );
}
