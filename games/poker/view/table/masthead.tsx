import { ModButtons } from 'modloom/web';
import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { GOLD } from '../art/inks.js';
import { Motif } from '../art/motifs.js';
import { KeyButton } from '../pieces/key-button.js';
import { useTable } from '../table-context.js';
import { runName } from '../wording.js';

export type SheetName = 'welcome' | 'collection' | 'runInfo' | 'newRun' | 'help';

interface MastheadProps {
  open: (sheet: SheetName) => void;
  refuse: (reason: string | undefined) => void;
  /** On a small screen, mods' panels are in a drawer. */
  panelsOut: boolean;
  setPanelsOut: (out: boolean) => void;
}

export function Masthead({ open, refuse, panelsOut, setPanelsOut }: MastheadProps): JSX.Element {
  const { game, view } = useTable();
  const [menuOut, setMenuOut] = useState(false);
  return (
    <header class="masthead">
      <svg viewBox="0 0 24 24" aria-hidden="true">
        <Motif name="crown" x={12} y={12} size={24} fill={GOLD} turn={-10} />
      </svg>
      <h1>Jester’s Ante</h1>
      <p>
        {runName(view)} · <span class="seed">{view.seed}</span>
      </p>
      <div class="drawer-pulls">
        <KeyButton tone="quiet" pressed={panelsOut} onClick={() => setPanelsOut(!panelsOut)}>
          Panels
        </KeyButton>
        <KeyButton tone="quiet" pressed={menuOut} onClick={() => setMenuOut(!menuOut)}>
          Menu
        </KeyButton>
      </div>
      {/* biome-ignore lint/a11y/useKeyWithClickEvents: a key that presses a button inside sends a click too */}
      <nav aria-label="Game" data-out={menuOut} onClick={() => setMenuOut(false)}>
        <KeyButton tone="quiet" keys="I" onClick={() => open('runInfo')}>
          Run info
        </KeyButton>
        <KeyButton tone="quiet" keys="L" onClick={() => open('collection')}>
          Collection
        </KeyButton>
        <KeyButton tone="quiet" keys="Z" onClick={async () => refuse((await game.undo())?.message)}>
          Undo
        </KeyButton>
        <KeyButton tone="quiet" keys="N" onClick={() => open('newRun')}>
          New run
        </KeyButton>
        <KeyButton tone="quiet" keys="? H" onClick={() => open('help')}>
          Help
        </KeyButton>
        <ModButtons connection={game} />
      </nav>
    </header>
  );
}
