import { createContext, type JSX } from 'preact';
import { useContext } from 'preact/hooks';
import type { Choice } from '../rules/view.js';

/** Plays a line as if it had been typed. */
export const Say = createContext<(line: string) => unknown>(() => {});

/** A row of buttons, each of which types a line. */
export function Choices({ label, choices }: { label: string; choices: readonly Choice[] }): JSX.Element {
  const say = useContext(Say);
  return (
    <ul class="choices" aria-label={label}>
      {choices.map(({ label, line }) => (
        <li key={line}>
          <button type="button" class="chip" onClick={() => say(line)}>
            {label}
          </button>
        </li>
      ))}
    </ul>
  );
}
