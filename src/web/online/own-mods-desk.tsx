import type { VNode } from 'preact';
import { useRef } from 'preact/hooks';
import { Toggle } from '../controls/choices.js';
import { Icon, IconButton } from '../frame/icons.js';
import { useLatest } from '../hooks.js';
import { Desk, useErrand } from './desk.js';
import type { OwnMods } from './own-mods.js';

/** The player's client-only mods. A pack is chosen, or dropped here. */
export function OwnModsDesk({ ownMods }: { ownMods: OwnMods }): VNode {
  const list = useLatest(
    ownMods,
    () => ownMods.list,
    (changed) => ownMods.changes.add(changed),
  );
  const { refusal, run } = useErrand();
  const picker = useRef<HTMLInputElement>(null);

  function add(files: File[]): void {
    void run(async () => (await Promise.all(files.map((file) => ownMods.add(file)))).find(Boolean));
  }
  function drop(event: DragEvent): void {
    event.preventDefault();
    add([...(event.dataTransfer?.files ?? [])]);
  }
  function choose({ currentTarget: input }: { currentTarget: HTMLInputElement }): void {
    add([...(input.files ?? [])]);
    input.value = '';
  }

  return (
    // biome-ignore lint/a11y/noStaticElementInteractions: the button inside does the same by keyboard.
    <div onDragOver={(event) => event.preventDefault()} onDrop={drop}>
      <Desk title="Your own mods" refusal={refusal}>
        <p class="muted">They change only what you see, in any match. Nobody else needs them.</p>
        {list.length > 0 && (
          <ul class="rows">
            {list.map(({ id, name, description, enabled, offered }) => (
              <li key={id} class="entry">
                <Toggle
                  role="switch"
                  label={name}
                  description={description}
                  value={enabled}
                  send={async (on) => ownMods.setEnabled(id, on)}
                />
                {!offered && <IconButton icon="remove" label={`Remove ${name}`} onClick={() => ownMods.remove(id)} />}
              </li>
            ))}
          </ul>
        )}
        <div class="row">
          <button type="button" class="button" onClick={() => picker.current?.click()}>
            <Icon name="file" />
            Add a packed mod
          </button>
          <span class="small muted">or drop its zip here</span>
          <input ref={picker} type="file" accept=".zip" multiple hidden onChange={choose} />
        </div>
      </Desk>
    </div>
  );
}
