import type { JSX } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import { useTable } from './table-context.js';
import { counted } from './wording.js';

const HURRY_SECONDS = 10;

/** The opponent, the round and the clock. */
export function Status({ deadline, away }: { deadline: number | undefined; away: boolean }): JSX.Element {
  const { view } = useTable();
  const { name, controller, handSize, deckSize, submitted } = view.opponent;
  const playing = view.phase === 'playing';
  const doing = submitted ? 'Ready' : 'Thinking…';
  return (
    <div class="status">
      <section class="opponent" aria-label="Opponent">
        <strong>{name}</strong>
        {controller === 'bot' && <span class="chip">Bot</span>}
        {playing && (
          <span class="chip" data-ready={submitted} role="status">
            {away ? 'Disconnected' : doing}
          </span>
        )}
        <span class="muted">
          {counted(handSize, 'card')} in hand, {deckSize} in deck
        </span>
      </section>
      <p class="round">
        <strong>
          Round {view.round} of {view.maxRounds}
        </strong>
        {playing && <span class="muted">{view.revealFirst === view.seat ? 'You reveal' : 'They reveal'} first</span>}
      </p>
      {playing && deadline !== undefined && <Clock deadline={deadline} />}
    </div>
  );
}

function Clock({ deadline }: { deadline: number }): JSX.Element {
  const [now, setNow] = useState(Date.now);
  useEffect(() => {
    const timer = setInterval(() => setNow(Date.now()), 500);
    return () => clearInterval(timer);
  }, []);
  const seconds = Math.max(0, Math.floor((deadline - now) / 1000));
  return (
    <p class="clock" role="timer" aria-label="Time left" data-hurry={seconds <= HURRY_SECONDS}>
      {Math.floor(seconds / 60)}:{`${seconds % 60}`.padStart(2, '0')}
    </p>
  );
}
