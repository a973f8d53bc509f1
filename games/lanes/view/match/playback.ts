import type { MatchConnection } from 'modloom/web/online';
import { useEffect, useLayoutEffect, useState } from 'preact/hooks';
import type { CardView, View } from '../../rules/view.js';
import { type Frame, follow } from './frames.js';
import { type MatchCue, tell } from './wording.js';

export type Match = MatchConnection<View>;

/** Something that the player should not miss, with the cards that it shows. */
export type Tiding = { text: string; cards: CardView[] };

export interface Playback {
  frame: Frame | undefined;
  /** The match so far, in sentences. */
  chronicle: string[];
  tidings: Tiding[];
  dismiss(tiding: Tiding): void;
  /** Jumps to the match as it stands. */
  skip(): void;
}

const URGENT = new Set<MatchCue['type']>(['announcement', 'peeked', 'skipped', 'burned']);
const MOST_TIDINGS = 3;

export function usePlayback(match: Match): Playback {
  const [frames, setFrames] = useState<Frame[]>([]);
  const [chronicle, setChronicle] = useState<string[]>([]);
  const [tidings, setTidings] = useState<Tiding[]>([]);

  useLayoutEffect(() => {
    const hear = (cues: MatchCue[]): void => {
      const view = match.state?.screen.view;
      if (!view) return;
      const still = document.hidden || matchMedia('(prefers-reduced-motion: reduce)').matches;
      const moves = still ? [] : cues.filter((cue) => cue.type !== 'announcement');
      setFrames((queued) => follow(queued, view, moves));

      const told = cues.flatMap((cue) => {
        const text = tell(cue, view);
        return text ? [{ text, urgent: URGENT.has(cue.type), cards: cue.type === 'peeked' ? cue.cards : [] }] : [];
      });
      const roundOver = cues.some(({ type }) => type === 'roundStarted' || type === 'matchEnded');
      setChronicle((earlier) => [...earlier, ...told.map(({ text }) => text)]);
      setTidings((earlier) =>
        [...(roundOver ? [] : earlier), ...told.filter(({ urgent }) => urgent)].slice(-MOST_TIDINGS),
      );
    };
    hear([]);
    return match.subscribe((cues) => hear(cues as MatchCue[]));
  }, [match]);

  const [frame] = frames;
  useEffect(() => {
    if (!frame?.lasts) return;
    const timer = setTimeout(() => setFrames((queued) => queued.filter((other) => other !== frame)), frame.lasts);
    return () => clearTimeout(timer);
  }, [frame]);

  return {
    frame,
    chronicle,
    tidings,
    dismiss: (tiding) => setTidings((all) => all.filter((other) => other !== tiding)),
    skip: () => setFrames((queued) => queued.slice(-1)),
  };
}
