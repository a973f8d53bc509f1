import { isRefusal } from '../kernel/declarations.js';
import { mistake } from '../kernel/problem.js';
import { apiFor } from './api.js';
import { Archive } from './archive.js';
import type { Arena } from './arena/arena.js';
import type { Database } from './data/database.js';
import type { ServerLimits } from './limits.js';
import { Matchmaker } from './matchmaker.js';
import type { ModOffer } from './mod-offer.js';
import type { OnlineGame, OnlineHost, Platform, Visitor } from './platform.js';
import type { Backplane } from './redis.js';
import { Rooms } from './rooms.js';
import { type MatchSwitchboard, RunningMatches } from './running-matches.js';
import { Switchboard } from './switchboard.js';
import { every } from './upkeep.js';
import { type Offer, ROUTES } from './wire.js';

export interface ServiceOptions {
  game: Offer['game'];
  host: OnlineHost<unknown> | undefined;
  database: Database;
  backplane: Backplane;
  arena: Arena;
  offer: ModOffer;
  limits: ServerLimits;
  publicUrl: string | undefined;
  operatorToken: string | undefined;
  shareServerCode: boolean;
  report(error: unknown): void;
}

/** Online play, all but its port and its page. */
export interface Service {
  platform: Platform<unknown>;
  /** The public addresses of all the processes, since a page may be sent to a room in any of them. */
  origins(): Promise<string[]>;
  /** Nothing for a request that is the page's. */
  fetch(request: Request, visitor: Visitor): Promise<Response | undefined>;
}

const LEASE_MS = 10_000;
/** Any other path is the game's, under `/api/` too. */
const OURS = ['/matchmake', ...Object.values(ROUTES)];

/** For a game whose host entry says nothing of online play. */
const PLAIN_GAME: OnlineGame<unknown> = {
  newCareer: () => ({}),
  loadout: (_career, asked) => ({ loadout: asked ?? null }),
  reward: () => null,
};

/** Gives `atEnd` what must be undone, last to first. */
export async function openService(options: ServiceOptions, atEnd: (end: () => unknown) => void): Promise<Service> {
  const { database, backplane, arena, offer, limits, report } = options;
  let opened: OnlineGame<unknown> | undefined;
  function game(): OnlineGame<unknown> {
    if (!opened) throw new Error("Accounts and seats cannot be used before the host's open() has returned.");
    return opened;
  }

  const switchboard: MatchSwitchboard = new Switchboard(backplane.presence, options.game.id);
  const lease = await database.lease(switchboard.process, LEASE_MS);
  atEnd(() => lease.release().catch(report));
  if (!backplane.shared) await lease.evictOthers();
  const archive = new Archive(database, arena);
  await archive.shelve(offer.bundles);

  const grounds = { database, lease, arena, archive, switchboard, limits, game, report };
  const matches = new RunningMatches(grounds);
  atEnd(every(LEASE_MS / 4, () => matches.renew(), report));
  const accounts = database.accounts(game);
  const parts = { ...grounds, matches, accounts, offer, seats: options.game.seats };
  const matchmaker = new Matchmaker(parts);
  const platform: Platform<unknown> = {
    accounts,
    seats: { join: (account, wish) => matchmaker.join(account, wish), open: (id, token) => matchmaker.open(id, token) },
    usualMods: offer.listing.mods.filter(({ usual }) => usual).map(({ id }) => id),
    numbersOf: database.numbersOf,
    async query(name, args) {
      const answer = await arena.query(offer.all, name, args);
      if (isRefusal(answer)) throw new Error(`The query "${name}" was refused: ${answer.message}`);
      return answer.value;
    },
  };
  opened = await openGame(options, platform);

  atEnd(await switchboard.open((call) => matches.answer(call)));
  atEnd(every(1000, () => matches.adopt(), report));
  atEnd(() => matches.close());
  const rooms = await Rooms.open(backplane, options.publicUrl, { limits, report });
  atEnd(() => rooms.close());
  const idleMs = limits.idle * 1000;
  // Without Redis, a player who waits at another process would not hear that the match has begun.
  atEnd(every(250, async () => ((await switchboard.isUp()) ? matchmaker.pair() : undefined), report));
  atEnd(every(Math.min(1000, idleMs / 4), () => matchmaker.expire(), report));
  atEnd(every(idleMs / 4, async () => database.tickets.touch(await rooms.tickets()), report));

  const origins = `modloom:${options.game.id}:origins`;
  if (options.publicUrl) await backplane.presence.sadd(origins, options.publicUrl);
  const listing = { game: options.game, ...offer.listing };
  const { operatorToken, shareServerCode } = options;
  const api = apiFor({ ...parts, matchmaker, rooms, listing, operatorToken, shareServerCode });
  return {
    platform,
    origins: () => backplane.presence.smembers(origins),
    async fetch(request, visitor) {
      const { pathname } = new URL(request.url);
      if (OURS.some((route) => pathname === route || pathname.startsWith(`${route}/`)))
        return api.fetch(request, visitor);
      return game().fetch?.(request, visitor);
    },
  };
}

async function openGame({ host, game }: ServiceOptions, platform: Platform<unknown>): Promise<OnlineGame<unknown>> {
  try {
    return (await host?.open(platform)) ?? PLAIN_GAME;
  } catch (error) {
    const message = `The host entry of ${game.name} has failed: ${error instanceof Error ? error.message : error}`;
    throw mistake('bad-game', message);
  }
}
