import type { ComponentChildren, JSX } from 'preact';
import { useState } from 'preact/hooks';
import { DECK_SIZE, OPENING_HAND, ROUNDS, SIDE_LIMIT, TURN_SECONDS } from '../rules/view.js';
import { Logo } from './art/tokens.js';
import { Sheet } from './sheet.js';

/** The title and the menu, which folds away on a phone. */
export function Masthead({ children }: { children?: ComponentChildren }): JSX.Element {
  const [menuOut, setMenuOut] = useState(false);
  const [helping, setHelping] = useState(false);
  return (
    <header class="masthead">
      <Logo />
      <h1>Three Bridges</h1>
      <button type="button" class="button quiet pull" aria-expanded={menuOut} onClick={() => setMenuOut(!menuOut)}>
        Menu
      </button>
      {/* biome-ignore lint/a11y/useKeyWithClickEvents: a key that presses a button inside sends a click too */}
      <nav aria-label="Game" data-out={menuOut} onClick={() => setMenuOut(false)}>
        <button type="button" class="button quiet" aria-keyshortcuts="?" onClick={() => setHelping(true)}>
          How to play
        </button>
        {children}
      </nav>
      {helping && <Help close={() => setHelping(false)} />}
    </header>
  );
}

export function SmallPrint({ children }: { children?: ComponentChildren }): JSX.Element {
  return (
    <footer class="small-print">
      {children} An independent game that follows HollowKin’s rules, unaffiliated with its makers.
    </footer>
  );
}

function Help({ close }: { close: () => void }): JSX.Element {
  return (
    <Sheet title="How to play" close={close}>
      <ol class="steps">
        <li>
          <b>Hold more bridges than your opponent after {ROUNDS} rounds.</b> A bridge goes to the side with more power
          there. If you hold as many, total power decides.
        </li>
        <li>
          <b>Spend your energy.</b> You get as much as the round’s number. A card’s cost is in its blue corner, and its
          power in the gold one. Each side of a bridge has room for {SIDE_LIMIT} cards.
        </li>
        <li>
          <b>Play in secret, then end your turn.</b> Until then you can take a play back. Both players’ cards are
          revealed together. Online, a round lasts {TURN_SECONDS} seconds at most.
        </li>
        <li>
          <b>Read the colours.</b> Numbers are live: <b data-tone="raised">raised</b>,{' '}
          <b data-tone="lowered">lowered</b> or <b data-tone="upgraded">upgraded</b>. Pick up a card, and each bridge
          says what it would do there.
        </li>
      </ol>
      <p>
        Your deck has {DECK_SIZE} cards. You start with {OPENING_HAND} and draw one each round. Potions are used once;
        bonus cards are gathered in pieces.
      </p>
      <p class="muted">
        <kbd>1</kbd>–<kbd>7</kbd> pick a card, <kbd>A</kbd> <kbd>S</kbd> <kbd>D</kbd> play it, <kbd>Esc</kbd> puts it
        down, <kbd>Z</kbd> takes back, <kbd>E</kbd> ends the turn.
      </p>
    </Sheet>
  );
}
