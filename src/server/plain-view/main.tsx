// The page of a game that has no view of its own: its view as data, a way to act, and all that mods show.

import { connect, ModButtons, ModLayer, ModPanels, useScreen } from 'modloom/web';
import { type JSX, render } from 'preact';
import { useState } from 'preact/hooks';
import type { Json } from '../../kernel/data.js';
import type { Refusal } from '../../kernel/declarations.js';
import './style.css';

const game = connect<Json>();

function Page(): JSX.Element {
  const screen = useScreen(game);
  const [refusal, setRefusal] = useState('');
  const show = async (request: Promise<Refusal | undefined>): Promise<void> =>
    setRefusal((await request)?.message ?? '');

  function act(event: SubmitEvent): void {
    event.preventDefault();
    const fields = new FormData(event.currentTarget as HTMLFormElement);
    const args = String(fields.get('args')).trim();
    try {
      void show(game.act(String(fields.get('action')).trim(), args ? JSON.parse(args) : undefined));
    } catch {
      setRefusal('Write the arguments as JSON, such as {"count": 2}, or leave them out.');
    }
  }

  return (
    <>
      <header class="plain-bar">
        <h1>{document.title}</h1>
        <p>{screen ? `Seed ${screen.seed}${screen.outcome ? `, ${screen.outcome}` : ''}` : 'Connecting…'}</p>
        <button type="button" onClick={() => show(game.undo())}>
          Undo
        </button>
        <button type="button" onClick={() => show(game.newRun({}))}>
          New run
        </button>
        <ModButtons connection={game} />
      </header>
      <main class="plain-page">
        <section aria-label="Game">
          <form onSubmit={act}>
            <label>
              Action <input name="action" required autocomplete="off" />
            </label>
            <label>
              Arguments <input name="args" placeholder="JSON, if it takes any" autocomplete="off" />
            </label>
            <button type="submit">Act</button>
          </form>
          <p role="status">{refusal}</p>
          <pre>{screen && JSON.stringify(screen.view, null, 2)}</pre>
        </section>
        <ModPanels connection={game} />
      </main>
      <ModLayer connection={game} />
    </>
  );
}

render(<Page />, document.body);
