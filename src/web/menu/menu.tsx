import { Fragment, type VNode } from 'preact';
import { useLayoutEffect, useState } from 'preact/hooks';
import type { MenuState, ModsConnection } from '../../runtime/menu.js';
import { Select } from '../controls/choices.js';
import { Island } from '../frame/island.js';
import { useMenu } from '../hooks.js';
import { libraryOf } from '../library/errands.js';
import { GetMods } from '../library/get-mods.js';
import { Profiles } from '../library/profiles.js';
import { LibraryPrompts } from '../library/prompts.js';
import { Notices } from '../notices.js';
import { shellOf } from '../shell.js';
import { problemsOf } from './findings.js';
import { Installed } from './installed.js';
import { Conflicts, Problems, Timings } from './reports.js';
import { Saves } from './saves.js';

/** What each page of the menu takes. */
export interface PageProps {
  connection: ModsConnection;
  menu: MenuState;
}

interface Tab {
  name: string;
  count?: number;
  page: VNode;
}

/** The mod menu by itself, for a game that has a screen for it. It fills the element that it is put in. */
export function ModMenu({ connection }: { connection: ModsConnection }): VNode {
  return (
    <Island>
      <div class="sheet embedded">
        <Menu connection={connection} />
      </div>
      <Notices connection={connection} />
      <LibraryPrompts connection={connection} />
    </Island>
  );
}

export function Menu({ connection }: { connection: ModsConnection }): VNode {
  const menu = useMenu(connection);
  // Each visit is a new object and the page's key, so that a page starts afresh even when it was already showing.
  const [visit, setVisit] = useState({ page: 'Installed' });
  useLayoutEffect(() => shellOf(connection).reveals.add(() => setVisit({ page: 'Installed' })), [connection]);
  if (!menu) return <p class="empty muted">Waiting for the game…</p>;

  const problems = problemsOf(menu);
  const alarming = problems[0]?.severity === 'error';
  const props = { connection, menu };
  const library = libraryOf(connection);
  const getMods = (): void => setVisit({ page: 'Get mods' });
  const tabs: Tab[] = [
    { name: 'Installed', count: menu.listings.length, page: <Installed {...props} getMods={getMods} /> },
    ...(library
      ? [
          { name: 'Get mods', page: <GetMods {...library} /> },
          { name: 'Profiles', page: <Profiles {...library} /> },
        ]
      : []),
    ...(connection.saves ? [{ name: 'Saves', page: <Saves connection={connection} saves={connection.saves} /> }] : []),
    { name: 'Problems', count: problems.length, page: <Problems {...props} /> },
    { name: 'Conflicts', count: menu.conflicts.length, page: <Conflicts {...props} /> },
    { name: 'Time', page: <Timings {...props} /> },
  ];
  return (
    <div class="menu">
      <nav class="tabs" aria-label="Mod menu">
        {tabs.map(({ name, count = 0 }) => (
          <button key={name} type="button" aria-current={name === visit.page} onClick={() => setVisit({ page: name })}>
            {name}{' '}
            {count > 0 && <span class={name === 'Problems' && alarming ? 'count alarming' : 'count'}>{count}</span>}
          </button>
        ))}
      </nav>
      <Fragment key={visit}>{tabs.find(({ name }) => name === visit.page)?.page}</Fragment>
      <div class="menu-foot">
        {menu.folder && menu.listings.length > 0 && visit.page === 'Installed' && (
          <p class="small muted grow">
            Mods go in <code class="path">{menu.folder}</code>
          </p>
        )}
        {menu.languages.some((language) => language !== menu.language) && (
          <Select
            label="Language"
            value={menu.language}
            options={[...menu.languages, menu.language]}
            nameOf={languageName}
            send={(language) => connection.setLanguage(language)}
          />
        )}
      </div>
    </div>
  );
}

/** A language's name for itself, so that a player who is lost can find theirs. */
function languageName(tag: string): string {
  try {
    return new Intl.DisplayNames(tag, { type: 'language' }).of(tag) ?? tag;
  } catch {
    // A mod may call a locale file anything.
    return tag;
  }
}
