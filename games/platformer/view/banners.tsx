import type { GameConnection } from 'modloom/web';
import type { JSX } from 'preact';
import type { View } from '../rules/view.js';
import { clockOf } from './clock.js';
import { focusPlayfield } from './focus.js';
import { Readings } from './gauges.js';

/** What hangs over the playfield: the title until the first jump, the pause and the ending. */
export function Banner({ game, view }: { game: GameConnection<View>; view: View }): JSX.Element {
  const { won, paused, ticks, tally } = view;
  return (
    <div class="banners" role="status">
      {won ? (
        <div class="banner slab ending">
          <h2>You reached the top</h2>
          <p>Everything looks very small from up here.</p>
          <Readings
            values={{ Time: clockOf(ticks), Jumps: tally.jumps, Falls: tally.falls, Knockouts: tally.defeats }}
          />
          <button type="button" class="button primary" onClick={() => game.newRun().then(focusPlayfield)}>
            Climb again
          </button>
        </div>
      ) : paused ? (
        <div class="banner slab">
          <h2>Paused</h2>
          <p class="with-keys">
            <kbd>P</kbd> or <kbd>Esc</kbd> goes on.
          </p>
          <p class="with-pad">
            <kbd>Start</kbd> goes on. The D-pad and <kbd>A</kbd> work the menu.
          </p>
        </div>
      ) : (
        tally.jumps === 0 && <Title />
      )}
    </div>
  );
}

function Title(): JSX.Element {
  return (
    <div class="banner slab title">
      <h2>The only way is up</h2>
      <p class="with-keys">
        Hold <kbd>Space</kbd> to crouch, aim with <kbd>←</kbd> <kbd>→</kbd>, let go to leap.
      </p>
      <p class="with-pad">
        Hold <kbd>A</kbd> to crouch, aim with the stick, let go to leap.
      </p>
      <p class="with-touch">Hold Jump to crouch, aim with an arrow, let go to leap.</p>
    </div>
  );
}
