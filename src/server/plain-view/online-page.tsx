import { type MatchConnection, MatchMaker, openLobby, PastMatches, SignIn, useLobby } from 'modloom/web/online';
import type { JSX } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import { isRefusal, type Refusal } from '../../kernel/declarations.js';
import { MatchPage } from './match-page.js';

/** The lobby of `modloom serve`, and the match that the player is in. */
export function OnlinePage(): JSX.Element {
  const [lobby] = useState(() => openLobby());
  const account = useLobby(lobby);
  const [match, setMatch] = useState<MatchConnection | Refusal>();
  useEffect(() => void lobby.resume().then((resumed) => resumed && setMatch(resumed)), [lobby, account]);

  if (match && !isRefusal(match)) {
    const leave = async (): Promise<void> => {
      if (match.state?.screen.turn) await match.concede();
      match.close();
      setMatch(undefined);
    };
    return (
      <MatchPage match={match}>
        <button type="button" onClick={leave}>
          Leave
        </button>
      </MatchPage>
    );
  }
  return (
    <>
      <header class="plain-bar">
        <h1>{document.title}</h1>
        <p role="status">{match?.message}</p>
        {account && (
          <>
            <button type="button" onClick={() => lobby.quickMatch().then(setMatch)}>
              Quick match
            </button>
            <button type="button" onClick={() => lobby.versusBuiltIn().then(setMatch)}>
              Play the computer
            </button>
          </>
        )}
      </header>
      <main class="plain-lobby">
        <SignIn lobby={lobby} />
        {account && <MatchMaker lobby={lobby} onMatch={setMatch} />}
        {account && <PastMatches lobby={lobby} />}
      </main>
    </>
  );
}
