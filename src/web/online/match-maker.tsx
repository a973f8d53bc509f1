import type { VNode } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import type { Json } from '../../kernel/data.js';
import { isRefusal, type Refusal } from '../../kernel/declarations.js';
import { inReadingOrder } from '../../kernel/direction.js';
import type { Offer, OpenMatch } from '../../online/wire.js';
import { Island } from '../frame/island.js';
import { useLatest } from '../hooks.js';
import { Desk, useErrand } from './desk.js';
import { HostForm } from './host-form.js';
import type { Lobby } from './lobby.js';
import type { MatchConnection } from './match-connection.js';
import { OwnModsDesk } from './own-mods-desk.js';

interface MatchMakerProps<View> {
  lobby: Lobby<View>;
  /** The player has a seat. The match's `state` comes when it starts, and closing it before then gives the seat up. */
  onMatch(match: MatchConnection<View>): void;
  /** What the player brings. Without it, the server takes their usual. */
  loadout?: Json | undefined;
}

const POLL_MS = 2000;

/** The matches that wait for a player, a form for hosting one with mods, and the player's client-only mods. */
export function MatchMaker<View>({ lobby, onMatch, loadout }: MatchMakerProps<View>): VNode {
  const offer = useLatest(
    lobby,
    () => lobby.offer,
    (changed) => lobby.subscribe(changed),
  );
  async function seated(seating: Promise<MatchConnection<View> | Refusal>): Promise<Refusal | undefined> {
    const match = await seating;
    if (isRefusal(match)) return match;
    onMatch(match);
    return undefined;
  }
  return (
    <Island>
      {offer ? (
        <div class="lobby">
          <HostForm offer={offer} create={(match) => seated(lobby.create({ ...match, loadout }))} />
          <div class="column">
            <OpenMatches lobby={lobby} offer={offer} join={(id) => seated(lobby.join(id, loadout))} />
            <OwnModsDesk ownMods={lobby.ownMods} />
          </div>
        </div>
      ) : (
        <p class="vacant" role="status">
          Reaching the server…
        </p>
      )}
    </Island>
  );
}

interface OpenMatchesProps {
  lobby: Lobby<unknown>;
  offer: Offer;
  join(id: string): Promise<Refusal | undefined>;
}

function OpenMatches({ lobby, offer, join }: OpenMatchesProps): VNode {
  const [listed, setListed] = useState<OpenMatch[] | Refusal>([]);
  const { busy, refusal, run } = useErrand();
  useEffect(() => {
    const poll = (): void => void (document.hidden || lobby.openMatches().then(setListed));
    const timer = setInterval(poll, POLL_MS);
    poll();
    return () => clearInterval(timer);
  }, [lobby]);
  const matches = isRefusal(listed) ? [] : listed;
  return (
    <Desk title="Open matches" refusal={isRefusal(listed) ? listed : refusal}>
      {matches.length === 0 ? (
        <p class="vacant">Nobody is waiting. Host a match, and it is listed here for the others.</p>
      ) : (
        <ul class="rows">
          {matches.map((match) => (
            <li key={match.id} class="entry">
              <div class="grow">
                <bdi class="bold clip">{match.host}</bdi>
                <p class="small muted prose">{rulesOf(match, offer)}</p>
              </div>
              <button
                type="button"
                class="button accent"
                aria-label={`Join ${match.host}`}
                aria-disabled={busy}
                onClick={() => run(() => join(match.id))}
              >
                Join
              </button>
            </li>
          ))}
        </ul>
      )}
    </Desk>
  );
}

/** A line for each mod, with the settings that the host has changed. */
function rulesOf({ mods, settings }: OpenMatch, offer: Offer): string {
  const lines = mods.map(({ id, name }) => {
    const changed = (offer.mods.find((mod) => mod.id === id)?.settings ?? []).flatMap(
      ({ key, label, default: usual }) => {
        const value = settings[key] ?? usual;
        return value === usual ? [] : `${label}: ${value === true ? 'on' : value === false ? 'off' : value}`;
      },
    );
    return changed.length > 0 ? `${name} (${changed.join(', ')})` : name;
  });
  return inReadingOrder(lines.join('\n')) || 'No mods';
}
