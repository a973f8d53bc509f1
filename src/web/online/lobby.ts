import type { Json } from '../../kernel/data.js';
import { isRefusal, type Refusal, refuse } from '../../kernel/declarations.js';
import type { Account } from '../../online/platform.js';
import { type Me, type Offer, type OpenMatch, type PastMatch, ROUTES, type Wish } from '../../online/wire.js';
import { Listeners } from '../signal.js';
import { AccountHolder } from './account.js';
import type { MatchConnection } from './match-connection.js';
import { onlineMatch } from './online-match.js';
import { OwnMods } from './own-mods.js';
import { RoomLine } from './room-line.js';

/** Resolves as soon as the player has a seat, which may be before the match has its other players. */
type Seated<View> = Promise<MatchConnection<View> | Refusal>;

/** A server of `modloom serve`, as its page sees it. Only `fetch` ever rejects. */
export interface Lobby<View = Json> {
  /** Who is signed in. The browser remembers it. */
  readonly account: Account | undefined;
  /** The account's secret, with which its player signs in elsewhere. */
  readonly key: string | undefined;
  /** The server's mods and their settings forms. Absent until the server has answered. */
  readonly offer: Offer | undefined;
  /** The client-only mods that this player has chosen. */
  readonly ownMods: OwnMods;
  /** Called after `account` or `offer` has changed. */
  subscribe(listener: () => void): () => void;
  signUp(name: string): Promise<Refusal | undefined>;
  signIn(key: string): Promise<Refusal | undefined>;
  signOut(): void;
  /** A request to one of the game's own routes, as the account. */
  fetch(path: string, init?: RequestInit): Promise<Response>;
  quickMatch(loadout?: Json): Seated<View>;
  versusBuiltIn(loadout?: Json): Seated<View>;
  create(match: Omit<Extract<Wish, { type: 'host' }>, 'type'>): Seated<View>;
  join(id: string, loadout?: Json): Seated<View>;
  /** The match that the account is in, if it is in one. Call it when the page opens. */
  resume(): Promise<MatchConnection<View> | undefined>;
  openMatches(): Promise<OpenMatch[] | Refusal>;
  /** The account's finished matches, the latest first. */
  pastMatches(): Promise<PastMatch[] | Refusal>;
}

const RETRY_MS = 2000;
const SIGNED_OUT = refuse('Sign in to play online.', 'signed-out');

export function openLobby<View = Json>(): Lobby<View> {
  const holder = new AccountHolder();
  const changes = new Listeners<[]>();
  let offer: Offer | undefined;
  holder.current.changes.add(() => changes.tell());

  async function learnOffer(): Promise<Offer> {
    while (!offer) {
      const answer = await holder.json<Offer>(ROUTES.offer);
      if (isRefusal(answer)) await new Promise((resolve) => setTimeout(resolve, RETRY_MS));
      else offer = answer;
    }
    changes.tell();
    return offer;
  }
  const offered = learnOffer();
  const ownMods = new OwnMods(offered);

  async function sit(wish: Wish): Seated<View> {
    const token = holder.current.value?.token;
    if (!token) return SIGNED_OUT;
    const [known] = await Promise.all([offered, ownMods.ready]);
    const line = await RoomLine.open<View>(token, wish);
    return isRefusal(line) ? line : onlineMatch(line, known, ownMods);
  }

  return {
    get account() {
      return holder.current.value?.account;
    },
    get key() {
      return holder.current.value?.token;
    },
    get offer() {
      return offer;
    },
    ownMods,
    subscribe: (listener) => changes.add(listener),
    signUp: (name) => holder.signUp(name),
    signIn: (key) => holder.signIn(key),
    signOut: () => holder.keep(undefined),
    fetch: (path, init) => holder.fetch(path, init),
    quickMatch: (loadout) => sit({ type: 'quick', loadout }),
    versusBuiltIn: (loadout) => sit({ type: 'built-in', loadout }),
    create: (match) => sit({ ...match, type: 'host' }),
    join: (id, loadout) => sit({ type: 'join', id, loadout }),
    async resume() {
      await offered;
      const me = holder.current.value ? await holder.json<Me>(ROUTES.me) : SIGNED_OUT;
      const match = isRefusal(me) || !me.seated ? undefined : await sit({ type: 'resume' });
      return isRefusal(match) ? undefined : match;
    },
    openMatches: () => holder.json(ROUTES.openMatches),
    async pastMatches() {
      const id = holder.current.value?.account.id;
      return id ? holder.json(`${ROUTES.replays}?account=${encodeURIComponent(id)}`) : SIGNED_OUT;
    },
  };
}
