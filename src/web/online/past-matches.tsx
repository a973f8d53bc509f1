import type { VNode } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import { isRefusal, type Refusal, refuse } from '../../kernel/declarations.js';
import { type PastMatch, ROUTES } from '../../online/wire.js';
import { Icon } from '../frame/icons.js';
import { Island } from '../frame/island.js';
import { download } from '../library/files.js';
import { Desk, useErrand } from './desk.js';
import { useLobby } from './hooks.js';
import type { Lobby } from './lobby.js';

const WHEN = new Intl.DateTimeFormat(undefined, { dateStyle: 'medium', timeStyle: 'short' });

/** The player's finished matches, each with a replay to download. */
export function PastMatches<View>({ lobby }: { lobby: Lobby<View> }): VNode {
  const account = useLobby(lobby);
  const [listed, setListed] = useState<PastMatch[] | Refusal>();
  const { refusal, run } = useErrand();
  useEffect(() => void lobby.pastMatches().then(setListed), [lobby, account]);

  async function save(id: string): Promise<Refusal | undefined> {
    const replay = await lobby
      .fetch(`${ROUTES.replays}/${encodeURIComponent(id)}`)
      .then((response) => (response.ok ? response.blob() : undefined))
      .catch(() => undefined);
    if (!replay) return refuse('The replay could not be fetched. Try again in a moment.', 'no-replay');
    download(new File([replay], `match-${id}.json`, { type: 'application/json' }));
    return undefined;
  }

  const matches = listed === undefined || isRefusal(listed) ? undefined : listed;
  return (
    <Island>
      <Desk title="Past matches" refusal={isRefusal(listed) ? listed : refusal}>
        {matches?.length === 0 && <p class="vacant">The matches that you finish are kept here, with their replays.</p>}
        {matches?.[0] && (
          <ul class="rows">
            {matches.map((match) => (
              <li key={match.id} class="entry">
                <div class="grow">
                  <Verdict match={match} />
                  <p class="small muted prose">
                    {[WHEN.format(match.ended), ...match.mods.map(({ name }) => name)].join(' · ')}
                  </p>
                </div>
                {match.sealed ? (
                  <p class="small muted">No replay: its mods are private</p>
                ) : (
                  <button
                    type="button"
                    class="button"
                    aria-label={`Replay of ${WHEN.format(match.ended)}`}
                    onClick={() => run(() => save(match.id))}
                  >
                    <Icon name="download" />
                    Replay
                  </button>
                )}
              </li>
            ))}
          </ul>
        )}
      </Desk>
    </Island>
  );
}

function Verdict({ match: { players, result } }: { match: PastMatch }): VNode {
  const names = (won: boolean): VNode[] =>
    players
      .filter((_, seat) => result.winners.includes(seat) === won)
      .map(({ name }, index) => (
        <>
          {index > 0 && ' and '}
          <bdi class="bold">{name}</bdi>
        </>
      ));
  if (result.winners.length === 0) return <p>{names(false)} drew</p>;
  return (
    <p>
      {names(true)} beat {names(false)}
      {result.conceded && ', who conceded'}
    </p>
  );
}
