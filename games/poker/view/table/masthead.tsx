import { ModButtons } from 'modloom/web';
import type { JSX } from 'preact';
import { GOLD } from '../art/inks.js';
import { Motif } from '../art/motifs.js';
import { KeyButton } from '../pieces/key-button.js';
import { useTable } from '../table-context.js';

export type SheetName = 'runInfo' | 'newRun' | 'help';

interface MastheadProps {
  open: (sheet: SheetName) => void;
  refuse: (reason: string | undefined) => void;
}

export function Masthead({ open, refuse }: MastheadProps): JSX.Element {
  const { game, view } = useTable();
  return (
    <header class="masthead">
      <svg viewBox="0 0 24 24" aria-hidden="true">
        <Motif name="crown" x={12} y={12} size={24} fill={GOLD} turn={-10} />
      </svg>
      <h1>Jester’s Ante</h1>
      <p>
        {view.deck.name} · {view.stake.name} · <span class="seed">{view.seed}</span>
      </p>
      <nav aria-label="Game">
        <KeyButton tone="quiet" keys="I" onClick={() => open('runInfo')}>
          Run info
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
