import type { VNode } from 'preact';
import { useLayoutEffect, useMemo, useRef, useState } from 'preact/hooks';
import type { ModListing } from '../../runtime/menu.js';
import { useDraft } from '../controls/draft.js';

/** Switches a mod on or off, and resolves when the menu shows the outcome. */
export type Turn = (listing: ModListing, enabled: boolean) => Promise<undefined>;

interface Handlers {
  /** `read` asks for the details too, where they are not beside the list. */
  select(id: string, read: boolean): void;
  turn: Turn;
}

interface ListProps extends Handlers {
  listings: ModListing[];
  current: string;
  slow: string[];
  outdated: string[];
}

/** Only the current row is in the tab order, and the arrow keys reach the rest. */
export function ModList({ listings, current, slow, outdated, select, turn }: ListProps): VNode {
  const list = useRef<HTMLUListElement>(null);
  useLayoutEffect(() => {
    list.current?.querySelector('[aria-current=true]')?.scrollIntoView({ block: 'nearest' });
  }, [current]);

  const move = (event: KeyboardEvent): void => {
    const at = listings.findIndex(({ id }) => id === current);
    const to = { ArrowUp: at - 1, ArrowDown: at + 1, Home: 0, End: listings.length - 1 }[event.key] ?? -1;
    const listing = listings[to];
    if (!listing) return;
    event.preventDefault();
    select(listing.id, false);
    list.current?.children[to]
      ?.querySelector<HTMLElement>(event.target instanceof HTMLInputElement ? 'input' : 'button')
      ?.focus();
  };
  return (
    <ul class="scrolls" aria-label="Installed mods" ref={list} onKeyDown={move}>
      {listings.map((listing) => (
        <Row
          key={listing.id}
          listing={listing}
          current={listing.id === current}
          slow={slow.includes(listing.id)}
          outdated={outdated.includes(listing.id)}
          select={select}
          turn={turn}
        />
      ))}
    </ul>
  );
}

function Row({
  listing,
  current,
  slow,
  outdated,
  select,
  turn,
}: Handlers & { listing: ModListing; current: boolean; slow: boolean; outdated: boolean }): VNode {
  // Play replaces the menu's state many times a second, and there may be hundreds of rows.
  return useMemo(() => {
    const [status, tone] = statusOf(listing, slow);
    const tabIndex = current ? 0 : -1;
    return (
      <li>
        <button
          type="button"
          class="mod"
          aria-current={current}
          tabIndex={tabIndex}
          onClick={() => select(listing.id, true)}
        >
          <ModIcon listing={listing} />
          <span class="grow">
            <span class="clip bold">{listing.name}</span>
            <span class={`clip small ${tone}`}>{status}</span>
          </span>
          {outdated && <span class="chip small accent">Update</span>}
        </button>
        <ModSwitch listing={listing} turn={turn} tabIndex={tabIndex} />
      </li>
    );
  }, [listing, current, slow, outdated]);
}

export function ModSwitch({ listing, turn, tabIndex }: { listing: ModListing; turn: Turn; tabIndex?: number }): VNode {
  const draft = useDraft(listing.enabled, (enabled) => turn(listing, enabled));
  return (
    <input
      type="checkbox"
      role="switch"
      aria-label={listing.name}
      aria-checked={draft.value}
      checked={draft.value}
      tabIndex={tabIndex}
      onChange={(event) => draft.commit(event.currentTarget.checked)}
    />
  );
}

/** The mod's own icon, or its initials on a colour that is always the same for its id. */
export function ModIcon({ listing: { id, name, icon } }: { listing: Pick<ModListing, 'id' | 'name' | 'icon'> }): VNode {
  const [broken, setBroken] = useState<string>();
  if (icon && icon !== broken)
    return <img class="mod-icon" src={icon} alt="" loading="lazy" onError={() => setBroken(icon)} />;
  const initials = (name.match(/(?<![\p{L}\p{N}'’])[\p{L}\p{N}]/gu) ?? ['?']).slice(0, 2).join('').toUpperCase();
  const hue = [...id].reduce((sum, letter) => (sum * 31 + letter.charCodeAt(0) * 137) % 360, 0);
  return <span class="mod-icon monogram" style={{ '--hue': hue }} data-initials={initials} aria-hidden="true" />;
}

function statusOf(listing: ModListing, slow: boolean): [status: string, tone: string] {
  const { enabled, running, problems, contentWarning, description, version } = listing;
  if (listing.trusted === false) return ['Needs your trust', 'warning'];
  if (enabled && !running) return problems.length > 0 ? ['Not running', 'danger'] : ['Starting…', 'muted'];
  if (enabled && problems.length > 0) return ['Has a problem', 'warning'];
  if (slow) return ['Slow', 'warning'];
  if (!enabled && contentWarning) return ['Content warning', 'warning'];
  return [description?.slice(0, 200) || version, 'muted'];
}
