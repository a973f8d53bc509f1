import type { JSX } from 'preact';
import { useContext } from 'preact/hooks';
import type { ExitView, View } from '../rules/view.js';
import { Say } from './choices.js';
import { Entry, Items, Meter } from './things.js';

const ARROWS = new Map(
  Object.entries({
    north: '↑',
    northeast: '↗\ufe0e',
    east: '→',
    southeast: '↘\ufe0e',
    south: '↓',
    southwest: '↙\ufe0e',
    west: '←',
    northwest: '↖\ufe0e',
    up: '⇑',
    down: '⇓',
  }),
);

/** The ways out, and who and what is here. */
export function Surroundings({ view: { room, exits, characters, things } }: { view: View }): JSX.Element {
  return (
    <>
      <section aria-label="Ways out">
        <h2>Ways out</h2>
        <ul class="exits">
          {exits.map((exit) => (
            <Exit key={exit.direction} {...exit} />
          ))}
        </ul>
        {exits.length === 0 && <p class="nothing">None that you can see.</p>}
      </section>
      <section aria-label="Here">
        <h2>Here</h2>
        {characters.length > 0 && (
          <ul class="entries people">
            {characters.map(({ id, name, activity, hostile, health, maxHealth, choices }) => (
              <Entry key={id} name={name} note={hostile ? 'hostile' : (activity ?? '')} choices={choices}>
                {(hostile || health < maxHealth) && <Meter label="Health" value={health} max={maxHealth} />}
              </Entry>
            ))}
          </ul>
        )}
        {things.length > 0 && <Items items={things} />}
        {things.length + characters.length === 0 && (
          <p class="nothing">{room.dark ? 'It is too dark to see.' : 'Nothing catches your eye.'}</p>
        )}
      </section>
    </>
  );
}

function Exit({ direction, name, locked, line }: ExitView): JSX.Element {
  const say = useContext(Say);
  const note = [name !== direction && name, locked && 'locked'].filter(Boolean).join(', ');
  return (
    <li>
      <button type="button" onClick={() => say(line)}>
        <span class="arrow" aria-hidden="true">
          {ARROWS.get(direction) ?? '›'}
        </span>
        {direction} <small>{note}</small>
      </button>
    </li>
  );
}
