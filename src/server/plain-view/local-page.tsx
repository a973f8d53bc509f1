import { type GameConnection, ModButtons, ModLayer, ModPanels, Playfield, useScreen } from 'modloom/web';
import { practice } from 'modloom/web/online';
import type { JSX } from 'preact';
import { useMemo, useState } from 'preact/hooks';
import type { Refusal } from '../../kernel/declarations.js';
import { ActionForm } from './action-form.js';
import { MatchPage } from './match-page.js';

/** A run on this computer. That of a game for several players is a match against its built-in opponent. */
export function LocalPage({ game }: { game: GameConnection }): JSX.Element {
  const screen = useScreen(game);
  const isMatch = screen?.match !== undefined;
  const match = useMemo(() => (isMatch ? practice(game) : undefined), [game, isMatch]);
  const [refusal, setRefusal] = useState<Refusal>();
  const buttons = (
    <>
      <span role="status">{refusal?.message}</span>
      <button type="button" onClick={() => game.undo().then(setRefusal)}>
        Undo
      </button>
      <button type="button" onClick={() => game.newRun({}).then(setRefusal)}>
        New run
      </button>
    </>
  );
  if (match) return <MatchPage match={match}>{buttons}</MatchPage>;
  return (
    <>
      <header class="plain-bar">
        <h1>{document.title}</h1>
        <p>{screen ? `Seed ${screen.seed}${screen.outcome ? `, ${screen.outcome}` : ''}` : 'Connecting…'}</p>
        {buttons}
        <ModButtons connection={game} />
      </header>
      <main class="plain-page">
        {screen?.still ? (
          <section aria-label="Game" style={{ height: '80vh' }}>
            <Playfield connection={game} />
          </section>
        ) : (
          <ActionForm ways={{ Act: game.act }} view={screen?.view} />
        )}
        <ModPanels connection={game} />
      </main>
      <ModLayer connection={game} />
    </>
  );
}
