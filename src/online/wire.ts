// What a page and `modloom serve` say to each other. A page imports this, so it holds no more than names and types.
import type { Json } from '../kernel/data.js';
import type { Refusal } from '../kernel/declarations.js';
import type { SettingView } from '../kernel/setting-kinds.js';
import type { Cue } from '../kernel/stage.js';
import type { SettingValue } from '../kernel/world.js';
import type { MatchResult, Player } from '../runtime/match/rules.js';
import type { Delta } from './delta.js';
import type { Account, SeatNews, SeatRequest, Standing } from './platform.js';

/** The name of the meta tag that marks a page as served for online play. */
export const ONLINE_META = 'modloom-online';

/** The kind of Colyseus room: `client.auth.token = token`, then `client.joinOrCreate(ROOM, wish)`. */
export const ROOM = 'match';

/** A route that fails answers with a `Refusal` and a status of 400 or more. */
export const ROUTES = {
  /** POST `{ name }` gives a `SignedUp`. */
  accounts: '/api/accounts',
  /** GET, with `Authorization: Bearer TOKEN`, gives a `Me`. */
  me: '/api/me',
  /** GET gives the `Offer`. */
  offer: '/api/offer',
  /** GET gives `OpenMatch[]`. */
  openMatches: '/api/open-matches',
  /**
   * GET gives `PastMatch[]`, newest first. It takes `account`, `most` and `before`.
   * `/ID` gives one as a replay, for the token of one of its players or of the operator.
   */
  replays: '/api/replays',
  /** GET `/HASH` gives a mod's client half, as a `Bundle`. Its assets are at `/assets/MOD/EDITION/PATH`. */
  mods: '/api/mods',
  /** GET gives `{ ok: true }` while the server can reach its database, and Redis if it has one. */
  health: '/api/health',
  /** GET, with the operator's token, gives the limits and each mod's timings. */
  operator: '/api/operator',
} as const;

export type SignedUp = { account: Account; token: string };

export interface Me {
  account: Account;
  standing: Standing;
  /** Whether the wish `resume` would find a seat. */
  seated: boolean;
}

export interface ModTag {
  id: string;
  name: string;
  version: string;
  hash: string;
  /** Whether it has a client half to fetch by its hash. */
  client: boolean;
  /** The SHA-256 of that half as JSON, in hex. */
  digest?: string | undefined;
}

export interface OfferedMod extends ModTag {
  description?: string | undefined;
  /** The form that a host fills in. */
  settings: SettingView[];
  /** Whether it is on in quick matches. */
  usual: boolean;
}

export interface Offer {
  game: { id: string; name: string; version: string; seats: number };
  /** What a host may pick. What they depend on comes with them. */
  mods: OfferedMod[];
  /** Mods that run in the page alone. Each player chooses their own, and no match knows of them. */
  clientMods: (ModTag & { description?: string | undefined })[];
  /** Mods that the server has and no match may use. */
  refused: { id: string; name: string; reason: string }[];
}

/** The mods of one match. */
export interface MatchMods {
  /** In the order in which they load. */
  mods: ModTag[];
  /** What the host chose, by `mod:name`. */
  settings: Record<string, SettingValue>;
}

/** A match that waits for players. */
export interface OpenMatch extends MatchMods {
  id: string;
  host: string;
  /** In milliseconds since 1970. */
  since: number;
}

export interface PastMatch {
  id: string;
  players: Pick<Player, 'name' | 'controller'>[];
  result: MatchResult;
  mods: Pick<ModTag, 'id' | 'name' | 'version'>[];
  /** In milliseconds since 1970. */
  ended: number;
  /** Whether only the operator may fetch its replay. */
  sealed: boolean;
}

/** The options of `joinOrCreate`. When one is turned down, the error's message says why. */
export type Wish =
  | { type: 'quick'; loadout?: Json | undefined }
  | { type: 'built-in'; loadout?: Json | undefined }
  | {
      type: 'host';
      /** By id. */
      mods: string[];
      /** By `mod:name`. */
      settings?: Record<string, SettingValue> | undefined;
      loadout?: Json | undefined;
      /** The built-in opponent sits down at once. */
      builtIn?: boolean | undefined;
    }
  | { type: 'join'; id: string; loadout?: Json | undefined }
  /** Back to the account's seat, after a lost connection or a reload. It fails with `NO_SEAT` when there is none. */
  | { type: 'resume'; ticket?: string | undefined };

/** The code of the error that says there is no seat to go back to, so that trying again is of no use. */
export const NO_SEAT = 410;

/** What a page sends to its room, by the type of the message. */
export interface ToRoom {
  ask: { id: number; request: SeatRequest };
}

/** What a room sends to a page, by the type of the message. */
export interface FromRoom {
  /** Comes first. `ticket` is for `resume`, and is of no use to another account. `now` is the server's clock. */
  welcome: MatchMods & { ticket: string; now: number };
  /**
   * A `state` comes when the match starts, or at once if it has, and each later one as a `change` to the one before.
   * After `left` the room closes.
   */
  news: SeatNews | { type: 'change'; delta: Delta | undefined; cues: Cue[] };
  /** Comes after the news of what the request did. */
  reply: { id: number; value?: Json | undefined; refusal?: Refusal | undefined };
}
