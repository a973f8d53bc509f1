import { type GameConnection, ModButtons, ModLayer, ModPanels, Playfield, useScreen } from 'modloom/web';
import type { JSX } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import type { Refusal } from '../../kernel/declarations.js';
import { ActionForm } from './action-form.js';

/** A run on this computer. That of a game for several players is a match against its built-in opponent. */
export function LocalPage({ game }: { game: GameConnection }): JSX.Element | null {
  const screen = useScreen(game);
  const isMatch = screen?.match !== undefined;
  const [matches, setMatches] = useState<typeof import('./practice-page.js')>();
  useEffect(() => {
    if (isMatch) void import('./practice-page.js').then(setMatches);
  }, [isMatch]);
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
  if (isMatch) return matches ? <matches.PracticePage game={game}>{buttons}</matches.PracticePage> : null;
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
