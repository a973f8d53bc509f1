import type { VNode } from 'preact';
import { useLayoutEffect, useMemo, useRef, useState } from 'preact/hooks';
import type { ModListing } from '../../runtime/menu.js';
import { Confirm } from '../frame/confirm.js';
import { Icon } from '../frame/icons.js';
import { useSignal } from '../hooks.js';
import { libraryOf } from '../library/errands.js';
import { Updates } from '../library/upkeep.js';
import { shellOf } from '../shell.js';
import { Details } from './details.js';
import { search, slowMods } from './findings.js';
import { ModList } from './list.js';
import type { PageProps } from './menu.js';

/** The list of mods beside the details of one. Where there is no room for both, one at a time. */
export function Installed({ connection, menu, getMods }: PageProps & { getMods(): void }): VNode {
  const shell = shellOf(connection);
  const selected = useSignal(shell.selected);
  const [query, setQuery] = useState('');
  const [reading, setReading] = useState(shell.revealing);
  const [warning, setWarning] = useState<ModListing>();
  const page = useRef<HTMLDivElement>(null);
  const found = useMemo(
    () => search(menu.listings, query).sort((a, b) => a.name.localeCompare(b.name, undefined, { numeric: true })),
    [menu.listings, query],
  );
  const shown = found.find(({ id }) => id === selected) ?? found[0];

  useLayoutEffect(() => {
    shell.revealing = false;
  }, [shell]);

  // On a narrow screen, the half that had the focus has just been hidden.
  useLayoutEffect(() => {
    const [from, to] = reading ? ['.mod-list', '.back'] : ['.details', '.mod[aria-current=true]'];
    if (page.current?.querySelector(from)?.checkVisibility() === false)
      page.current.querySelector<HTMLElement>(to)?.focus();
  }, [reading]);

  const library = libraryOf(connection);
  if (menu.listings.length === 0) return <NoMods folder={menu.folder} getMods={library && getMods} />;
  const outdated = menu.library?.installed.flatMap(({ id, update }) => (update ? id : [])) ?? [];

  const setEnabled = ({ id }: ModListing, enabled: boolean): Promise<undefined> => {
    shell.dismiss(({ mod }) => mod === id);
    return shell.report(connection.setEnabled(id, enabled));
  };
  const turn = async (listing: ModListing, enabled: boolean): Promise<undefined> => {
    if (enabled && listing.contentWarning) setWarning(listing);
    else await setEnabled(listing, enabled);
  };
  const select = (id: string, read: boolean): void => {
    shell.selected.value = id;
    if (read) setReading(true);
  };
  return (
    <div class={reading && shown ? 'installed reading-one' : 'installed'} ref={page}>
      <div class="mod-list">
        <input
          type="search"
          aria-label="Search mods"
          placeholder="Search mods"
          data-first-focus
          value={query}
          onInput={(event) => {
            setQuery(event.currentTarget.value);
            setReading(false);
          }}
        />
        {shown ? (
          <ModList
            listings={found}
            current={shown.id}
            slow={slowMods(menu)}
            outdated={outdated}
            select={select}
            turn={turn}
          />
        ) : (
          <p class="empty muted" role="status">
            No mod matches “{query}”.
          </p>
        )}
        {library && <Updates {...library} />}
      </div>
      {shown && (
        <Details
          key={shown.id}
          connection={connection}
          menu={menu}
          listing={shown}
          turn={turn}
          back={() => setReading(false)}
        />
      )}
      {warning && (
        <Confirm
          connection={connection}
          title="Content warning"
          byline={warning.name}
          no="Leave it off"
          yes="Switch it on"
          answer={(yes) => {
            setWarning(undefined);
            if (yes) void setEnabled(warning, true);
          }}
        >
          <p class="prose">{warning.contentWarning}</p>
        </Confirm>
      )}
    </div>
  );
}

function NoMods({ folder, getMods }: { folder: string | undefined; getMods: (() => void) | undefined }): VNode {
  return (
    <div class="empty">
      <Icon name="mods" />
      <h3>No mods yet</h3>
      {getMods && (
        <button type="button" class="button accent" onClick={getMods}>
          Find some
        </button>
      )}
      {folder && (
        <>
          <p class="muted">A mod is a folder, a zip, or one .js or .ts file. Put one here and it appears at once:</p>
          <code class="path">{folder}</code>
        </>
      )}
    </div>
  );
}
