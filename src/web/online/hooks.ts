import type { Account, SeatState } from '../../online/platform.js';
import { useLatest } from '../hooks.js';
import type { Lobby } from './lobby.js';
import type { MatchConnection } from './match-connection.js';

/** Who is signed in. The component is drawn again whenever that changes. */
export function useLobby<View>(lobby: Lobby<View>): Account | undefined {
  return useLatest(
    lobby,
    () => lobby.account,
    (changed) => lobby.subscribe(changed),
  );
}

/** A match's latest state. The component is drawn again whenever anything about the match changes. */
export function useMatch<View>(match: MatchConnection<View>): SeatState<View> | undefined {
  return useLatest(
    match,
    () => ({ state: match.state }),
    (changed) => match.subscribe(changed),
  ).state;
}
