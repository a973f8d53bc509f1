import type { JSX } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import { spoken } from '../cards/card.js';
import type { Playback } from './playback.js';
import { useTable } from './table-context.js';

/** What lies over the lanes for a moment: the move being revealed, and refusals. */
export function Notices({ connected }: { connected: boolean }): JSX.Element {
  const { frame, moves } = useTable();
  const trouble = connected ? moves.refusal : 'The connection was lost. Reconnecting…';
  return (
    <div class="notices">
      <div role="alert">{trouble && <p class="notice trouble">{trouble}</p>}</div>
      {frame.caption && (
        <p key={frame.caption} class="notice caption">
          {frame.caption}
        </p>
      )}
    </div>
  );
}

/** Announcements, peeks and lost plays. They stay for the round, unless they are dismissed. */
export function Tidings({ playback }: { playback: Playback }): JSX.Element {
  const { frame, inspect } = useTable();
  return (
    <div class="tidings">
      {!frame.lasts &&
        playback.tidings.map((tiding, index) => (
          <div key={index} class="tiding">
            <p>{tiding.text}</p>
            {tiding.cards.map((card) => (
              <button
                key={card.uid}
                type="button"
                class="button quiet"
                aria-label={`Look at ${spoken(card)}`}
                onClick={() => inspect(card)}
                onPointerEnter={() => inspect(card)}
              >
                Look at {card.name}
              </button>
            ))}
            <button type="button" class="button quiet" onClick={() => playback.dismiss(tiding)}>
              Got it
            </button>
          </div>
        ))}
    </div>
  );
}

/** The match so far. While `held`, it does not give away what is still being revealed. */
export function Chronicle({ lines, held }: { lines: string[]; held: boolean }): JSX.Element {
  const box = useRef<HTMLDivElement>(null);
  const shown = useRef(lines);
  if (!held) shown.current = lines;
  useLayoutEffect(() => {
    box.current?.scrollTo(0, box.current.scrollHeight);
  }, [shown.current.length]);
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: it scrolls
    <div ref={box} class="chronicle" role="log" aria-label="The match so far" tabIndex={0}>
      {shown.current.map((line, index) => (
        <p key={index}>{line}</p>
      ))}
    </div>
  );
}
