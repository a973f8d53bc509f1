import type { GameConnection } from 'modloom/web';
import type { JSX } from 'preact';
import type { View } from '../../rules/view.js';
import { focusPlayfield } from '../focus.js';
import { Sheet } from './sheet.js';

interface NewClimbProps {
  game: GameConnection<View>;
  view: View;
  close: () => void;
}

export function NewClimb({ game, view, close }: NewClimbProps): JSX.Element {
  return (
    <Sheet title="New climb" close={close}>
      <p>
        A new climb clears the timer, your falls and the blocks that you have placed. If you are only stuck, go back to
        the foot of {view.level.name} and keep them.
      </p>
      <form class="choices" method="dialog">
        <button type="submit" class="button primary" onClick={() => game.newRun().then(focusPlayfield)}>
          Start a new climb
        </button>
        <button
          type="submit"
          class="button"
          disabled={view.won}
          onClick={() => game.act('restart').then(focusPlayfield)}
        >
          Back to the foot
        </button>
      </form>
    </Sheet>
  );
}
