import type { JSX } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import { Card, spoken } from '../cards/card.js';
import type { Playback } from './playback.js';
import { useTable } from './table-context.js';

/** What lies over the lanes for a while: the move being revealed, refusals, announcements and peeks. */
export function Notices({ playback, connected }: { playback: Playback; connected: boolean }): JSX.Element {
  const { frame, moves, inspect } = useTable();
  const trouble = connected ? moves.refusal : 'The connection was lost. Reconnecting…';
  return (
    <div class="notices">
      <div role="alert">{trouble && <p class="notice trouble">{trouble}</p>}</div>
      {frame.caption && (
        <p key={frame.caption} class="notice caption">
          {frame.caption}
        </p>
      )}
      {!frame.lasts &&
        playback.tidings.map((tiding, index) => (
          <div key={index} class="notice tiding">
            <p>{tiding.text}</p>
            <button type="button" class="button quiet" onClick={() => playback.dismiss(tiding)}>
              Got it
            </button>
            {tiding.cards.length > 0 && (
              <div class="peek">
                {tiding.cards.map((card) => (
                  <button
                    key={card.uid}
                    type="button"
                    class="piece"
                    aria-label={spoken(card)}
                    onClick={() => inspect(card)}
                    onPointerEnter={() => inspect(card)}
                  >
                    <Card card={card} shape="tile" />
                  </button>
                ))}
              </div>
            )}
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
