import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import type { Json } from '../../kernel/data.js';
import type { Refusal } from '../../kernel/declarations.js';

type Act = (name: string, args?: Json) => Promise<Refusal | undefined>;

interface ActionFormProps {
  /** By the label of its button. Enter takes the first. */
  ways: Record<string, Act>;
  view: Json | undefined;
}

/** A way to play any action, over the game's view as data. */
export function ActionForm({ ways, view }: ActionFormProps): JSX.Element {
  const [refusal, setRefusal] = useState('');

  async function submit(event: SubmitEvent): Promise<void> {
    event.preventDefault();
    const fields = new FormData(event.currentTarget as HTMLFormElement);
    const act = ways[event.submitter?.textContent ?? ''] ?? Object.values(ways)[0];
    const args = String(fields.get('args')).trim();
    try {
      setRefusal(
        (await act?.(String(fields.get('action')).trim(), args ? JSON.parse(args) : undefined))?.message ?? '',
      );
    } catch {
      setRefusal('Write the arguments as JSON, such as {"count": 2}, or leave them out.');
    }
  }

  return (
    <section aria-label="Game">
      <form onSubmit={submit}>
        <label>
          Action <input name="action" required autocomplete="off" />
        </label>
        <label>
          Arguments <input name="args" placeholder="JSON, if any" autocomplete="off" />
        </label>
        {Object.keys(ways).map((label) => (
          <button key={label} type="submit">
            {label}
          </button>
        ))}
      </form>
      <p role="status">{refusal}</p>
      <pre>{view !== undefined && JSON.stringify(view, null, 2)}</pre>
    </section>
  );
}
