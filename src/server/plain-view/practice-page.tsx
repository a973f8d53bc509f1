import type { GameConnection } from 'modloom/web';
import { practice } from 'modloom/web/online';
import type { ComponentChildren, JSX } from 'preact';
import { useMemo } from 'preact/hooks';
import { MatchPage } from './match-page.js';

/** A match against the built-in opponent. The children are further buttons for its bar. */
export function PracticePage({ game, children }: { game: GameConnection; children: ComponentChildren }): JSX.Element {
  const match = useMemo(() => practice(game), [game]);
  return <MatchPage match={match}>{children}</MatchPage>;
}
