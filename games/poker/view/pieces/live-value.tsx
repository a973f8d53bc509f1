import type { JSX } from 'preact';
import type { ItemView } from '../../rules/view-types.js';
import { useTable } from '../table-context.js';

/** What mods have to say under a joker: as a rule, what it would add to the selected cards. */
export function LiveValue({ item }: { item: ItemView }): JSX.Element | null {
  const note = useTable().notes[item.id];
  if (!note || item.type !== 'joker' || item.faceDown) return null;
  const { rows, reminder, style = {} } = note;
  if (rows.length === 0 && !reminder) return null;
  return (
    <div
      class="note"
      role="note"
      aria-label={`Value of ${item.name}`}
      data-size={style.size}
      style={{ color: style.colour, backgroundColor: style.background, borderColor: style.border }}
    >
      {rows.map((parts, row) => (
        <p key={row}>
          {parts.map(({ text, tone, colour }, index) => (
            <b key={index} data-tone={tone} style={{ color: colour }}>
              {text}
            </b>
          ))}
        </p>
      ))}
      {reminder && <small>{reminder}</small>}
    </div>
  );
}
