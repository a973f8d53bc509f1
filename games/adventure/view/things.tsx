import type { ComponentChildren, JSX } from 'preact';
import { gauge } from '../rules/gauge.js';
import type { Choice, ItemView } from '../rules/view.js';
import { Choices } from './choices.js';

interface EntryProps {
  name: string;
  note: string;
  choices: readonly Choice[];
  children?: ComponentChildren;
}

/** Something in a list, which unfolds to what can be done with it. */
export function Entry({ name, note, choices, children }: EntryProps): JSX.Element {
  return (
    <li>
      <details name="entry">
        <summary>
          {name} {note && <small>{note}</small>}
        </summary>
        <Choices label={`What to do with ${name}`} choices={choices} />
      </details>
      {children}
    </li>
  );
}

export function Items({ items }: { items: readonly ItemView[] }): JSX.Element {
  return (
    <ul class="entries">
      {items.map(({ id, name, count, notes, choices, contents }) => (
        <Entry key={id} name={count > 1 ? `${name} × ${count}` : name} note={notes.join(', ')} choices={choices}>
          {contents.length > 0 && <Items items={contents} />}
        </Entry>
      ))}
    </ul>
  );
}

export function Meter({ label, value, max }: { label: string; value: number; max: number }): JSX.Element {
  return (
    <p class="meter">
      <span>{label}</span>
      <span>{gauge(value, max)}</span>
      <span class="bar" style={{ '--filled': `${max > 0 ? 100 * Math.min(1, value / max) : 0}%` }} />
    </p>
  );
}
