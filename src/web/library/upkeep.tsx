import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { counted } from '../../kernel/counted.js';
import { Toggle } from '../controls/choices.js';
import { Icon } from '../frame/icons.js';
import { shellOf } from '../shell.js';
import type { LibraryProps } from './errands.js';

/** Updating and removing one mod, if it is modloom that installed it. */
export function Upkeep({ library, ask, errands, mod }: LibraryProps & { mod: string }): VNode | null {
  const installed = library.installed.find(({ id }) => id === mod);
  if (!installed) return null;
  const { source, chosen, update, autoUpdate } = installed;
  return (
    <div class="rows">
      {update && (
        <div class="entry">
          <p class="grow bold clamp">Version {update} is available.</p>
          <button type="button" class="button accent" onClick={() => errands.wish({ type: 'update', mods: [mod] })}>
            Update
          </button>
        </div>
      )}
      {source && (
        <Toggle
          role="switch"
          label="Update at launch"
          value={autoUpdate}
          send={(on) => ask('setAutoUpdate', { mod, on })}
        />
      )}
      <div class="entry">
        <p class="grow muted clamp">
          Installed from {source ?? 'a file'}
          {!chosen && ', because another mod needs it'}
        </p>
        <button type="button" class="button" onClick={() => errands.wish({ type: 'remove', mods: [mod] })}>
          <Icon name="remove" />
          Remove
        </button>
      </div>
    </div>
  );
}

/** Looks for updates, and once there are some, takes them all. */
export function Updates({ connection, library, ask, errands }: LibraryProps): VNode | null {
  const [check, setCheck] = useState<'running' | 'done'>();
  if (!library.installed.some(({ source }) => source)) return null;
  const count = library.installed.filter(({ update }) => update).length;
  const look = async (): Promise<void> => {
    if (check === 'running') return;
    setCheck('running');
    const refusal = await ask('refresh', null);
    setCheck(refusal ? undefined : 'done');
    await shellOf(connection).report(Promise.resolve(refusal));
  };
  const outcome = library.sources.some(({ problem }) => problem?.severity === 'error')
    ? 'A source cannot be read'
    : 'Up to date';
  const status = check && (check === 'running' ? 'Checking…' : outcome);
  return (
    <div class="entry updates small">
      <p class={count > 0 ? 'grow bold' : 'grow muted'} role="status">
        {count > 0 ? counted(count, 'update') : status}
      </p>
      <button
        type="button"
        class={count > 0 ? 'button accent' : 'link'}
        onClick={count > 0 ? () => errands.wish({ type: 'update' }) : look}
      >
        {count > 0 ? 'Update all' : 'Check for updates'}
      </button>
    </div>
  );
}
