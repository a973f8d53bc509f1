import { ModLayer } from 'modloom/web';
import { type Lobby, SignIn, useLobby, useMatch } from 'modloom/web/online';
import type { JSX } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import type { View } from '../../rules/view.js';
import { Elements } from '../cards/card.js';
import { useCatalogue } from '../catalogue.js';
import { Masthead, SmallPrint } from '../masthead.js';
import type { Match } from '../match/playback.js';
import { MatchScreen } from '../match/table.js';
import { Home } from './home.js';
import { Panorama } from './panorama.js';

/** The page of `modloom serve`: sign in, then the home page and matches by turns. */
export function Online({ lobby }: { lobby: Lobby<View> }): JSX.Element {
  const account = useLobby(lobby);
  const [match, setMatch] = useState<Match>();
  useEffect(() => {
    if (account) lobby.resume().then((resumed) => resumed && setMatch(resumed));
  }, [account?.id]);
  useEffect(() => () => match?.close(), [match]);

  if (match) return <Seated match={match} leave={() => setMatch(undefined)} />;
  if (account) return <Home key={account.id} lobby={lobby} account={account} sit={setMatch} />;
  return (
    <div class="lobby">
      <Masthead />
      <main>
        <Panorama title="Three bridges, four rounds">
          <p>Send your creatures out in secret, and hold more bridges than your rival.</p>
          <SignIn lobby={lobby} />
        </Panorama>
      </main>
      <SmallPrint />
    </div>
  );
}

function Seated({ match, leave }: { match: Match; leave: () => void }): JSX.Element {
  const state = useMatch(match);
  const catalogue = useCatalogue(match);
  const waiting = (
    <div class="lobby">
      <Masthead />
      <main>
        <Panorama title={match.left ? 'You have left the match' : 'Waiting for an opponent…'}>
          <p role="status">{match.left ?? 'The match starts as soon as the other seat is taken.'}</p>
          {!match.left && <p class="muted">If nobody comes, stop waiting and play the computer.</p>}
          <button type="button" class="button" onClick={leave}>
            {match.left ? 'Back to the lobby' : 'Stop waiting'}
          </button>
        </Panorama>
      </main>
      <SmallPrint />
    </div>
  );
  if (match.left && !state?.screen.result) return waiting;
  return (
    <Elements.Provider value={catalogue?.elements ?? []}>
      <MatchScreen match={match} waiting={waiting} onward={{ label: 'Back to the lobby', go: leave }} />
      <ModLayer connection={match.mods} />
    </Elements.Provider>
  );
}
