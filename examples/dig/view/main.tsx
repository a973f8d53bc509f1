import { connect, ModButtons, ModLayer, ModPanels, useScreen } from 'modloom/web';
import { type JSX, render } from 'preact';
import type { Dig } from '../index.js';
import './field.css';

const game = connect<Dig['state']>();

function Field(): JSX.Element {
  const screen = useScreen(game);
  if (!screen) return <p>Loading…</p>;
  const { gold, digs, holes } = screen.view;
  return (
    <main>
      <h1>{screen.outcome ? `You ${screen.outcome}, with ${gold} gold` : `${gold} of 15 gold, ${digs} digs left`}</h1>
      <div class="field">
        {holes.map((name, hole) => (
          <button type="button" disabled={name !== null} onClick={() => game.act('dig', hole)}>
            {name ?? 'Dig here'}
          </button>
        ))}
      </div>
      <button type="button" onClick={() => game.newRun()}>
        New run
      </button>
      <ModButtons connection={game} />
      <ModPanels connection={game} />
      <ModLayer connection={game} />
    </main>
  );
}

render(<Field />, document.body);
