import { connect, ModButtons, ModLayer, ModPanels, Playfield } from 'modloom/web';
import { render } from 'preact';

const game = connect();

render(
  <main style={{ fontFamily: 'sans-serif' }}>
    <div style={{ height: '80vh' }}>
      <Playfield connection={game} label="Hold Space to fly the kite to the star" />
    </div>
    <ModButtons connection={game} />
    <ModPanels connection={game} />
    <ModLayer connection={game} />
  </main>,
  document.body,
);
