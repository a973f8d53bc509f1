import type { JSX } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import type { Collection as Exhibits } from '../../rules/collection.js';
import { KeyButton } from '../pieces/key-button.js';
import { useTable } from '../table-context.js';
import { modName } from '../wording.js';
import { ExhibitCard } from './exhibit.js';
import { Sheet } from './sheet.js';
import { modsOf, type Search, shelvesOf } from './shelves.js';

/** Pictures are costly to draw, so more are added only as the end of the list comes into sight. */
const BATCH = 24;

export function Collection({ close }: { close: () => void }): JSX.Element {
  const { game } = useTable();
  const [exhibits, setExhibits] = useState<Partial<Exhibits>>({});
  const [search, setSearch] = useState<Search & { kind?: string | undefined }>({ words: '', mod: '' });
  const [most, setMost] = useState(BATCH);
  // The listings are replaced whenever a mod comes, goes or is edited.
  useEffect(
    () => void game.query<Exhibits>('collection').then((answer) => answer && setExhibits(answer)),
    [game.menu?.listings],
  );

  const refine = (change: Partial<typeof search>): void => {
    setSearch({ ...search, ...change });
    setMost(BATCH);
  };
  const nameOfMod = (id: string): string => modName(game.menu, id);
  const shelves = shelvesOf(exhibits, search, nameOfMod);
  const open = shelves.find(({ kind }) => kind === search.kind);
  const all = shelves.flatMap(({ kind, found }) => found.map((exhibit) => ({ kind, exhibit })));
  const shown = open ? all.filter(({ kind }) => kind === open.kind) : all;
  const addMore = ({ currentTarget: list }: { currentTarget: HTMLElement }): void => {
    if (list.scrollTop + 2 * list.clientHeight > list.scrollHeight) setMost(most + BATCH);
  };

  return (
    <Sheet title="Collection" close={close} first="input">
      <div class="collection">
        <div class="collection-search">
          <label class="field">
            <span class="unseen">Search</span>
            <input
              type="search"
              placeholder="Search"
              onInput={(event) => refine({ words: event.currentTarget.value })}
            />
          </label>
          <label class="field">
            <span class="unseen">Added or changed by</span>
            <select value={search.mod} onChange={(event) => refine({ mod: event.currentTarget.value })}>
              <option value="">All sources</option>
              {modsOf(exhibits).map((id) => (
                <option key={id} value={id}>
                  {nameOfMod(id)}
                </option>
              ))}
            </select>
          </label>
        </div>
        <nav aria-label="Kinds">
          {[{ kind: undefined, title: 'Everything', found: all }, ...shelves].map(({ kind, title, found }) => (
            <KeyButton key={title} tone="quiet" pressed={kind === open?.kind} onClick={() => refine({ kind })}>
              {title} <small>{found.length}</small>
            </KeyButton>
          ))}
        </nav>
        {/* biome-ignore lint/a11y/noNoninteractiveTabindex: it scrolls, so the keyboard must reach it */}
        <ul key={JSON.stringify(search)} class="exhibits" aria-label="Entries" tabIndex={0} onScroll={addMore}>
          {shown.slice(0, most).map(({ kind, exhibit }) => (
            <ExhibitCard key={`${kind} ${exhibit.key}`} kind={kind} exhibit={exhibit} />
          ))}
          {exhibits.jokers && shown.length === 0 && <li class="field-note">Nothing matches. Try fewer words.</li>}
        </ul>
      </div>
    </Sheet>
  );
}
