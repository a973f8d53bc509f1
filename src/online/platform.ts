// What a game's host entry declares for online play, and what the server lends it in return.
import type { Json } from '../kernel/data.js';
import type { Refusal } from '../kernel/declarations.js';
import type { Cue } from '../kernel/stage.js';
import type { MatchResult, Player, SeatScreen } from '../runtime/match/rules.js';

export interface Account {
  id: string;
  name: string;
  kind: 'human' | 'bot';
}

export interface Standing {
  wins: number;
  losses: number;
  draws: number;
}

/** `Career` is what the game keeps for an account, such as its gold and its cards. It is plain data. */
export interface OnlineHost<Career = Json> {
  /** Runs once in each server process, before the first request. */
  open(platform: Platform<Career>): OnlineGame<Career> | Promise<OnlineGame<Career>>;
}

export interface OnlineGame<Career> {
  newCareer(): Career;
  /** Stored with each career, and 1 unless given. Raise it when their shape changes. */
  careerVersion?: number;
  /** Brings a career that was stored at an earlier version up to date. */
  upgradeCareer?(career: Json, version: number): Career;
  /** What a player brings to a match that has these mods: what they asked for if they may, or else their usual. */
  loadout(career: Career, asked: Json | undefined, mods: readonly string[]): { loadout: Json } | Refusal;
  /** Changes a career for a finished match, and says what was given. The change is stored exactly once. */
  reward(career: Career, match: { seat: number; players: readonly Player[]; result: MatchResult }): Json;
  /** The game's own routes, which are tried before the page. Sizes and rates have been checked. */
  fetch?(request: Request, visitor: Visitor): Response | undefined | Promise<Response | undefined>;
}

/** Whoever has sent a request. */
export interface Visitor {
  /** Call it before making an account for them. It refuses once their address has made too many. */
  countSignUp(): Refusal | undefined;
}

export interface Platform<Career> {
  accounts: Accounts<Career>;
  seats: Seats;
  /** The ids of the mods that `seats` play with, as quick matches do. The server may offer more to hosts. */
  usualMods: readonly string[];
  /** Asks one of the game's queries of a run that has all the server's mods, such as for its catalogue. */
  query(name: string, args?: Json): Promise<Json>;
  /** A number for each id, the same in every process and for ever. An id with none gets the next from `first` up. */
  numbersOf(kind: string, ids: readonly string[], first: number): Promise<Map<string, number>>;
}

export interface Accounts<Career> {
  /** The token is random, and only its hash is kept. `prefix` starts the token, `idPrefix` the id. */
  register(who: { kind: Account['kind']; name?: string; prefix?: string; idPrefix?: string }): Promise<{
    account: Account;
    token: string;
  }>;
  authenticate(token: string): Promise<Account | undefined>;
  career(id: string): Promise<Career>;
  /** Changes a career in place, with every other change to it kept out. After a refusal, nothing is stored. */
  update<T>(id: string, change: (career: Career) => T | Refusal): Promise<T | Refusal>;
  standing(id: string): Promise<Standing>;
  leaderboard(most: number): Promise<(Account & Standing)[]>;
}

/** What a player asks of a match. */
export type SeatRequest =
  | { type: 'action'; name: string; args?: Json | undefined }
  | { type: 'query'; name: string; args?: Json | undefined }
  /** To a mod's server half. */
  | { type: 'message'; mod: string; name: string; payload?: Json | undefined; replyTo?: number | undefined }
  | { type: 'concede' };

/** A match as one of its players knows it. */
export interface SeatState<View = Json> {
  match: string;
  screen: SeatScreen<View>;
  /** By seat. An id stands for that player in this match alone, and lets nobody act as them. */
  players: (Pick<Player, 'name' | 'controller'> & { id: string; connected: boolean })[];
  /** When the turn's time is up, in milliseconds since 1970. */
  deadline?: number | undefined;
  /** By seat, once the match has been paid. */
  rewards?: Json[] | undefined;
}

export type SeatNews<View = Json> =
  /** The cues tell how it came to this state. */
  | { type: 'state'; state: SeatState<View>; cues: Cue[] }
  /** A request of this seat was refused. */
  | { type: 'refused'; refusal: Refusal }
  /** A mod was switched off. What it threw stays on the server, since it may hold secrets. */
  | { type: 'fault'; mod: string; message: string }
  | { type: 'left'; reason: string };

/** Seats for players who hold no socket. Any process can serve any of them. */
export interface Seats {
  /**
   * Looks for a match.
   * For a bot, the built-in opponent sits down when nobody else comes. The ticket's id is the player's id.
   */
  join(
    account: Account,
    wish: { loadout?: Json | undefined; tokenPrefix?: string },
  ): Promise<{ id: string; token: string } | Refusal>;
  /** Nothing for a wrong token, or a ticket that has ended. Each use puts off the ticket's expiry. */
  open(id: string, token: string): Promise<Ticket | undefined>;
}

/** It expires after five minutes without use, and that concedes its match. */
export interface Ticket {
  /** Nothing until the match has started. */
  state(): Promise<SeatState | undefined>;
  /** Resolves once the step is stored, with the state that followed. */
  ask(request: SeatRequest): Promise<{ value?: Json | undefined; state: SeatState } | Refusal>;
  /** Resolves with its undo, once no news can be missed. */
  listen(listener: (news: SeatNews) => void): Promise<() => void>;
  /** Sends the state once more to all who listen, if there is one yet. */
  sync(): Promise<void>;
  leave(): Promise<void>;
}
