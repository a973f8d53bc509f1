import { range } from 'es-toolkit';
import type { JSX } from 'preact';
import type { View } from '../rules/view.js';
import { clockOf } from './clock.js';
import { Sprite } from './sprite.js';

const MOST_HEARTS = 6;

/** Where the climber is, and how the climb has gone. */
export function Gauges({ view }: { view: View }): JSX.Element {
  const { level, room, player, altitude, ticks, tally } = view;
  return (
    <section class="gauges slab" aria-label="Your climb">
      <div class="whereabouts" aria-live="polite">
        <h2>{level.name}</h2>
        <p class="muted">
          {room.name ?? `Room ${room.number} of ${room.of}`}
          {level.of > 1 && ` · level ${level.number} of ${level.of}`}
        </p>
      </div>
      <Hearts health={player.health} full={player.fullHealth} />
      <Steeple {...altitude} best={view.won ? Math.max(altitude.now, altitude.best) : altitude.best} />
      <Readings
        values={{
          Height: `${Math.round(altitude.now)} m`,
          Time: clockOf(ticks),
          Falls: tally.falls,
          Jumps: tally.jumps,
        }}
      />
    </section>
  );
}

export function Readings({ values }: { values: Record<string, string | number> }): JSX.Element {
  return (
    <dl class="readings">
      {Object.entries(values).map(([name, value]) => (
        <div key={name}>
          <dt>{name}</dt>
          <dd>{value}</dd>
        </div>
      ))}
    </dl>
  );
}

/** A mod's climber may have any health, so past a handful each heart stands for a share of it. */
function Hearts({ health, full }: { health: number; full: number }): JSX.Element {
  const hearts = Math.min(MOST_HEARTS, Math.ceil(full));
  return (
    <div class="hearts" role="img" aria-label={`Health ${Math.ceil(health)} of ${full}`}>
      {range(hearts).map((heart) => (
        <span key={heart} data-lost={heart * full >= health * hearts}>
          <Sprite name="heart" />
        </span>
      ))}
    </div>
  );
}

/** A spire that is lit as high as the climber stands. */
function Steeple({ now, best, top }: View['altitude']): JSX.Element {
  const share = (height: number): string => `${100 * Math.min(1, Math.max(0, height / (top || 1)))}%`;
  const label = `Your best is ${Math.round(best)} of ${Math.round(top)} metres`;
  return (
    <div class="steeple" role="img" aria-label={label} style={{ '--now': share(now), '--best': share(best) }}>
      <div class="spire" />
      <span class="mark summit">{Math.round(top)} m</span>
      {best > 0 && <span class="mark best">Best {Math.round(best)}</span>}
    </div>
  );
}
