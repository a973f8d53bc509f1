// Matches in a game's page. The components take the same CSS variables as those of modloom/web.
export type { Account, SeatState } from '../../online/platform.js';
export { isOnline } from '../../online/served-page.js';
export { useLobby, useMatch } from './hooks.js';
export { type Lobby, openLobby } from './lobby.js';
export type { MatchConnection } from './match-connection.js';
export { MatchMaker } from './match-maker.js';
export { PastMatches } from './past-matches.js';
export { practice } from './practice.js';
export { SignIn } from './sign-in.js';
