import { type Cue, ModButtons, ModLayer, ModPanels } from 'modloom/web';
import { type MatchConnection, useMatch } from 'modloom/web/online';
import type { ComponentChildren, JSX } from 'preact';
import { useEffect, useLayoutEffect, useState } from 'preact/hooks';
import { ActionForm } from './action-form.js';

const MOST_EVENTS = 12;

/** One match. The children are further buttons for its bar. */
export function MatchPage({ match, children }: { match: MatchConnection; children: ComponentChildren }): JSX.Element {
  const state = useMatch(match);
  const [events, setEvents] = useState<string[]>([]);
  useLayoutEffect(
    () => match.subscribe((cues) => setEvents((before) => [...before, ...cues.flatMap(lineOf)].slice(-MOST_EVENTS))),
    [match],
  );
  return (
    <>
      <header class="plain-bar">
        <h1>{document.title}</h1>
        <p>
          <span role="status">{statusOf(match)}</span> {state?.deadline && <Countdown deadline={state.deadline} />}
        </p>
        {match.menus.map(({ mod, title, open }) => (
          <button key={`${mod} ${title}`} type="button" onClick={open}>
            {title}
          </button>
        ))}
        {state?.screen.turn && (
          <button type="button" onClick={() => match.concede()}>
            Concede
          </button>
        )}
        {children}
        <ModButtons connection={match.mods} />
      </header>
      <main class="plain-page">
        {state && <ActionForm ways={{ Act: match.order, Commit: match.commit }} view={state.screen.view} />}
        <div class="plain-side">
          <ModPanels connection={match.mods} />
          <div role="log" aria-label="Events">
            {events.map((text, index) => (
              <p key={index}>{text}</p>
            ))}
          </div>
        </div>
      </main>
      <ModLayer connection={match.mods} />
    </>
  );
}

function Countdown({ deadline }: { deadline: number }): JSX.Element {
  const [now, setNow] = useState(Date.now);
  useEffect(() => {
    const timer = setInterval(() => setNow(Date.now()), 250);
    return () => clearInterval(timer);
  }, []);
  return <span role="timer">{Math.max(0, Math.ceil((deadline - now) / 1000))} s</span>;
}

function statusOf({ state, connected, left }: MatchConnection): string {
  const { seat = 0, turn, result } = state?.screen ?? {};
  if (result) return result.winners.length === 0 ? 'A draw.' : result.winners.includes(seat) ? 'You won.' : 'You lost.';
  if (left) return left;
  if (!connected) return 'Reconnecting…';
  if (!turn) return 'Waiting for another player…';
  return `Turn ${turn.number}: ${turn.waiting.includes(seat) ? 'your move' : 'waiting for the others'}.`;
}

function lineOf({ type, visibleTo: _, ...fields }: Cue): string[] {
  if (type === 'message' || type === 'sound') return [];
  return [type === 'announcement' ? String(fields.text) : `${type} ${JSON.stringify(fields)}`];
}
