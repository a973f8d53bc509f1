import { join } from 'node:path';
import { loadHost } from '../bots/host.js';
import type { Bundle } from '../kernel/bundle.js';
import { isRefusal } from '../kernel/declarations.js';
import { ProblemError } from '../kernel/problem.js';
import { openFolder } from '../loader/node/disk.js';
import { Arena } from '../online/arena/arena.js';
import type { ArenaLimits } from '../online/arena/types.js';
import { openDatabase } from '../online/data/database.js';
import { isLoopback, openGate } from '../online/gate.js';
import { SERVER_LIMITS, type ServerLimits } from '../online/limits.js';
import { ModOffer } from '../online/mod-offer.js';
import { isOutage } from '../online/outage.js';
import type { Platform } from '../online/platform.js';
import { openBackplane } from '../online/redis.js';
import { openService } from '../online/service.js';
import type { Offer } from '../online/wire.js';
import { compileGame, type GameFolder } from '../runtime/node/games.js';
import type { DataFolder } from '../store/data-folder.js';
import { sandboxRoutes } from './client-sandbox.js';
import { type AtEnd, closable } from './endings.js';
import { objectionTo } from './guard.js';
import type { Journal } from './herald.js';
import { iconOf, type ModMedia, routesFor } from './routes.js';
import { buildView } from './view.js';

export interface OnlineOptions {
  game: GameFolder;
  data: DataFolder;
  journal: Journal;
  port: number;
  /** The default is loopback. */
  host?: string | undefined;
  /** A mod folder in the place of the game's own. Its mods are on in quick matches. */
  mods?: string | undefined;
  /** The default is a file in the data folder. */
  database?: string | undefined;
  redis?: string | undefined;
  /** An origin. */
  publicUrl?: string | undefined;
  operatorToken?: string | undefined;
  /** Lets players fetch replays that hold the server code of `mods`. */
  shareServerCode?: boolean | undefined;
  workers?: number | undefined;
  limits?: Partial<ServerLimits> | undefined;
  /** What mods are held to. */
  modLimits?: Partial<ArenaLimits> | undefined;
}

/** A game that is being served for online play. */
export interface OnlineLaunch {
  url: string;
  /** Where the database is, with no password in it. */
  database: string;
  offer: Omit<Offer, 'game'>;
  platform: Platform<unknown>;
  /** Answers the requests in hand, and leaves the running matches for the next server. */
  close(): Promise<void>;
}

/** A fault that goes on, such as a database that is down, is told this often. */
const REPEAT_MS = 30_000;

/** Throws a `ProblemError` when it cannot. A process can have one such server at a time. */
export function launchOnline(options: OnlineOptions): Promise<OnlineLaunch> {
  return closable((atEnd) => open(options, atEnd));
}

async function open(options: OnlineOptions, atEnd: AtEnd): Promise<Omit<OnlineLaunch, 'close'>> {
  const { game, data, journal, port, host = '127.0.0.1', publicUrl, operatorToken, shareServerCode = false } = options;
  const limits = { ...SERVER_LIMITS, ...options.limits };
  const report = reporterTo(journal);
  const local = isLoopback(host) && publicUrl === undefined;
  const gate = await openGate({ port, host, publicUrl, limits, report, objectionTo: local ? objectionTo : undefined });
  atEnd(gate.close);

  const { code, base } = await compileGame(game, data.cache);
  const arena = await Arena.open({
    game: { id: game.id, version: game.version, code },
    workers: options.workers,
    limits: options.modLimits,
    reports: {
      log: (line) => journal.log({ ...line, time: Date.now() }),
      problem: (problem, match) => journal.problem({ ...problem, message: `${problem.message} (match ${match})` }),
    },
  });
  atEnd(() => arena.close());
  const seats = await seatsOf(game, arena, base);

  const backplane = await openBackplane(options.redis, (problem) => journal.problem(problem));
  atEnd(backplane.close);
  const database = await openDatabase(options.database ?? join(data.root, 'online.db'), { game: game.id });
  atEnd(database.close);
  const [offer, view, { online }] = await Promise.all([
    ModOffer.open({ game, base, arena, folder: options.mods, cacheDir: data.cache }),
    buildView(game, { minify: true, cacheDir: data.cache }),
    loadHost(game, data.cache),
  ]);
  for (const problem of offer.problems) journal.problem(problem);

  const identity = { id: game.id, name: game.name, version: game.version, seats };
  const terms = { limits, publicUrl, operatorToken, shareServerCode };
  const service = await openService(
    { game: identity, host: online, database, backplane, arena, offer, ...terms, report },
    atEnd,
  );
  const page = routesFor(game, { ...view, isStale: () => false }, mediaOf(game, base, offer), undefined, service);
  page.route('/', sandboxRoutes(game));
  gate.serve(async (request, caller) => (await service.fetch(request, caller)) ?? page.fetch(request));
  atEnd(gate.drain);
  return { url: gate.url, database: database.address, offer: offer.listing, platform: service.platform };
}

async function seatsOf({ name }: GameFolder, arena: Arena, base: Bundle | undefined): Promise<number> {
  const seats = await arena.seats(base ? [base] : []);
  if (!isRefusal(seats)) return seats;
  const fix = 'Give its defineGame a `match`, as docs/hosting.md says, or play it alone with "modloom play".';
  throw new ProblemError({
    code: seats.refused,
    severity: 'error',
    message: `${name} cannot be played online. ${seats.message}`,
    ...(seats.refused === 'no-match' && { fix }),
  });
}

function mediaOf({ content }: GameFolder, base: Bundle | undefined, offer: ModOffer): ModMedia {
  return {
    icon: (id) => iconOf(offer.find(id)?.found),
    asset(id, path) {
      const mod = offer.find(id);
      const [bundle, files] =
        id === base?.id && content ? [base, openFolder(content)] : [mod?.bundle, mod?.found.package];
      return files && Object.values(bundle?.assets ?? {}).includes(path) ? { files, path } : undefined;
    },
  };
}

function reporterTo(journal: Journal): (error: unknown) => void {
  let last = { cause: '', at: 0 };
  return (error) => {
    const cause = String(error instanceof AggregateError ? (error.errors[0] ?? error) : error);
    if (cause === last.cause && Date.now() - last.at < REPEAT_MS) return;
    last = { cause, at: Date.now() };
    const message = `The server has met an error, and goes on: ${cause}`;
    journal.problem({ code: 'server-fault', severity: 'error', message });
    // A problem is printed as one line.
    if (error instanceof Error && error.stack && !isOutage(error))
      journal.log({ time: last.at, mod: 'modloom', level: 'error', text: error.stack });
  };
}
