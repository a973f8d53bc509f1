import type { VNode } from 'preact';
import { useEffect, useRef, useState } from 'preact/hooks';
import { isRefusal, type Refusal } from '../../kernel/declarations.js';
import type { ModsConnection, SaveFiles } from '../../runtime/menu.js';
import { Icon, IconButton } from '../frame/icons.js';
import { download } from '../library/files.js';
import { shellOf } from '../shell.js';

/** The page on which a run leaves the browser as a file, or comes in as one. */
export function Saves({ connection, saves }: { connection: ModsConnection; saves: SaveFiles }): VNode {
  const shell = shellOf(connection);
  const input = useRef<HTMLInputElement>(null);
  const [kept, setKept] = useState<string[]>([]);
  useEffect(() => void saves.kept().then(setKept), [saves]);

  async function send(name: string | null): Promise<Refusal | undefined> {
    const file = await saves.export(name);
    if (isRefusal(file)) return file;
    download(file);
    return undefined;
  }

  async function take(file: File): Promise<Refusal | undefined> {
    const refusal = await saves.import(file);
    if (!refusal) shell.post({ code: 'imported', severity: 'info', message: `You are now playing ${file.name}.` });
    setKept(await saves.kept());
    return refusal;
  }

  return (
    <section class="report scrolls" aria-label="Saves">
      <p class="muted">
        Your run is saved in this browser after every move. Export it to keep a copy, or to go on somewhere else.
      </p>
      <div class="row">
        <button type="button" class="button" onClick={() => shell.report(send(null))}>
          <Icon name="download" />
          Export this run
        </button>
        <button type="button" class="button" onClick={() => input.current?.click()}>
          <Icon name="file" />
          Import a save
        </button>
        <input
          ref={input}
          type="file"
          hidden
          accept=".json"
          onChange={({ currentTarget }) => {
            const [file] = currentTarget.files ?? [];
            if (file) void shell.report(take(file));
            currentTarget.value = '';
          }}
        />
      </div>
      {kept.length > 0 && (
        <div class="column">
          <h3 class="subhead">Earlier runs</h3>
          <ul class="rows" aria-label="Earlier runs">
            {kept.map((name) => (
              <li key={name} class="entry">
                <p class="grow clamp">{name}</p>
                <IconButton icon="download" label={`Export ${name}`} onClick={() => shell.report(send(name))} />
              </li>
            ))}
          </ul>
        </div>
      )}
    </section>
  );
}
