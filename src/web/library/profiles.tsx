import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { counted } from '../../kernel/counted.js';
import { isRefusal, type Refusal } from '../../kernel/declarations.js';
import { Confirm } from '../frame/confirm.js';
import { Icon, IconButton } from '../frame/icons.js';
import { shellOf } from '../shell.js';
import type { LibraryProps } from './errands.js';
import { downloadLockfile, LOCKFILE_ENDINGS } from './files.js';
import { FileButton, LineForm } from './inputs.js';

export function Profiles({ connection, library, ask, errands }: LibraryProps): VNode {
  const shell = shellOf(connection);
  const [doubt, setDoubt] = useState<{ verb: 'Delete' | 'Replace'; name: string }>();
  const save = async (name: string): Promise<Refusal | undefined> => {
    if (!library.profiles.some((profile) => profile.name === name)) return ask('saveProfile', name);
    setDoubt({ verb: 'Replace', name });
    return undefined;
  };
  const download = async (name: string | null): Promise<Refusal | undefined> => {
    const lockfile = await ask('exportProfile', name);
    if (isRefusal(lockfile)) return lockfile;
    downloadLockfile(name, lockfile.text);
    return undefined;
  };
  return (
    <section class="report scrolls" aria-label="Profiles">
      <p class="muted">
        A profile remembers the mods that you have now, so that you can come back to them in one step.
      </p>
      <LineForm label="Profile name" placeholder="A name for your mods as they are" action="Save profile" send={save} />
      {library.profiles.length > 0 && (
        <ul class="rows" aria-label="Saved profiles">
          {library.profiles.map(({ name, mods }) => (
            <li key={name} class="entry">
              <div class="grow">
                <p class="bold clamp">{name}</p>
                <p class="small muted">
                  {counted(mods, 'mod')}
                  {name === library.profile && <span class="good"> · Last used</span>}
                </p>
              </div>
              <button
                type="button"
                class="button"
                aria-label={`Use ${name}`}
                onClick={() => errands.wish({ type: 'profile', name })}
              >
                Use
              </button>
              <IconButton icon="download" label={`Export ${name}`} onClick={() => shell.report(download(name))} />
              <IconButton icon="remove" label={`Delete ${name}`} onClick={() => setDoubt({ verb: 'Delete', name })} />
            </li>
          ))}
        </ul>
      )}
      <div class="column">
        <h3 class="subhead">Share your mods</h3>
        <p class="muted">A lockfile gives a friend, or another computer, exactly the same mods.</p>
        <div class="row">
          <button type="button" class="button" onClick={() => shell.report(download(null))}>
            <Icon name="download" />
            Export current mods
          </button>
          <FileButton errands={errands} label="Import a lockfile" endings={LOCKFILE_ENDINGS} />
        </div>
      </div>
      {doubt && (
        <Confirm
          connection={connection}
          title={`${doubt.verb} the profile ${doubt.name}?`}
          no="Cancel"
          yes={doubt.verb}
          tone="danger"
          answer={(yes) => {
            setDoubt(undefined);
            if (yes) void shell.report(ask(doubt.verb === 'Delete' ? 'deleteProfile' : 'saveProfile', doubt.name));
          }}
        >
          <p>Its list of mods will be lost. The mods that you have now stay as they are.</p>
        </Confirm>
      )}
    </section>
  );
}
