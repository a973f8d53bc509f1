import { type GameConnection, ModButtons } from 'modloom/web';
import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import type { View } from '../rules/view.js';
import type { Site } from './building/site.js';
import { focusPlayfield, leaveFocus } from './focus.js';
import { SOUND_DESK } from './sound.js';
import { Sprite } from './sprite.js';

export type SheetName = 'help' | 'newClimb';

interface MastheadProps {
  game: GameConnection<View>;
  view: View;
  site: Site;
  open: (sheet: SheetName) => void;
}

/** The title and the menu, most of which folds away on a phone. */
export function Masthead({ game, view, site, open }: MastheadProps): JSX.Element {
  const [menuOut, setMenuOut] = useState(false);
  const togglePause = (): void => {
    void game.act('pause', { paused: !view.paused });
    focusPlayfield();
  };
  return (
    // biome-ignore lint/a11y/noStaticElementInteractions: it only keeps the mouse from moving the focus
    <header class="masthead" onMouseDown={leaveFocus}>
      <h1>
        <Sprite name="tower" />
        Steeplejack
      </h1>
      <button type="button" class="button" disabled={view.won || site.open} onClick={togglePause}>
        <Sprite name={view.paused ? 'right' : 'pause'} />
        <span>{view.paused ? 'Resume' : 'Pause'}</span>
      </button>
      <button type="button" class="button" aria-pressed={site.open} disabled={view.won} onClick={site.toggle}>
        <Sprite name="build" />
        <span>Build</span>
      </button>
      <button type="button" class="button pull" aria-expanded={menuOut} onClick={() => setMenuOut(!menuOut)}>
        Menu
      </button>
      {/* biome-ignore lint/a11y/useKeyWithClickEvents: a key that presses a button inside sends a click too */}
      <nav aria-label="Game" data-out={menuOut} onClick={() => setMenuOut(false)}>
        <button type="button" class="button" popoverTarget={SOUND_DESK}>
          <Sprite name="sound" />
          Sound
        </button>
        <button type="button" class="button" onClick={() => open('newClimb')}>
          <Sprite name="flag" />
          New climb
        </button>
        <button type="button" class="button" onClick={() => open('help')}>
          <Sprite name="ask" />
          How to play
        </button>
        <ModButtons connection={game} />
      </nav>
    </header>
  );
}
