import type { GameConnection } from 'modloom/web';
import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import type { View } from '../rules/view.js';
import { Sheet } from './sheet.js';

interface NewStoryProps {
  game: GameConnection<View>;
  name: string;
  close(): void;
}

/** Makes a character, and starts a run with them. */
export function NewStory({ game, name, close }: NewStoryProps): JSX.Element {
  const [refusal, setRefusal] = useState<string>();

  async function begin(form: HTMLFormElement): Promise<void> {
    const typed = (field: string): string => String(new FormData(form).get(field)).trim();
    const refused = await game.newRun({ seed: typed('seed'), options: { name: typed('name') || name } });
    if (refused) setRefusal(refused.message);
    else form.closest('dialog')?.close();
  }

  return (
    <Sheet title="A new story" close={close}>
      <form
        class="new-story"
        onSubmit={(event) => {
          event.preventDefault();
          void begin(event.currentTarget);
        }}
      >
        <label>
          Your name
          <input name="name" placeholder={name} maxLength={40} autocomplete="off" />
        </label>
        <label>
          <span>
            Seed <small>(the same seed brings the same luck)</small>
          </span>
          <input name="seed" placeholder="Any" maxLength={100} autocomplete="off" />
        </label>
        <p class="nothing">The story so far is kept as a replay.</p>
        <p class="refusal" role="alert">
          {refusal}
        </p>
        <button type="submit" class="button primary">
          Set out
        </button>
      </form>
    </Sheet>
  );
}
