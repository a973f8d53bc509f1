import { once } from 'node:events';
import { createServer, type Server } from 'node:http';
import type { AddressInfo } from 'node:net';
import { mistake, type Problem } from '../kernel/problem.js';
import type { LogLine } from '../kernel/stage.js';
import type { GameFolder } from '../runtime/node/games.js';
import type { Session } from '../runtime/session.js';
import { causeOf, codeOf } from '../store/disk.js';
import { PLAIN_PROTOCOL } from './general-methods.js';
import { openSession, prepareKit, serviceFor } from './headless.js';
import { loadHost } from './host.js';
import { rpcListener } from './http.js';

const ADDRESS = '127.0.0.1';
const LAST_PORT = 65_535;
/** How often a row of free ports is looked for. */
const TRIES = 20;

export interface InstancesOptions {
  game: GameFolder;
  count: number;
  /** The first instance's. The default is that of the game's protocol, and 0 finds a free row. */
  port?: number | undefined;
  /** A mod or a folder of mods. Without it, none are loaded. */
  mods?: string | undefined;
  log?(line: LogLine, port: number): void;
  problem?(problem: Problem): void;
}

export interface Instances {
  /** Consecutive. */
  ports: number[];
  urls: string[];
  close(): Promise<void>;
}

/** Starts games with no page, each in its own sandbox and on its own port. Throws a `ProblemError` if it cannot. */
export async function startInstances(options: InstancesOptions): Promise<Instances> {
  const { game, count, mods, log, problem = () => {} } = options;
  const [kit, { protocol = PLAIN_PROTOCOL }] = await Promise.all([
    prepareKit(game, mods === undefined ? [] : [mods]),
    loadHost(game),
  ]);
  for (const found of kit.problems) problem(found);
  const servers = await listenInRow(options.port ?? protocol.port, count);
  const ports = servers.map(portOf);
  const sessions: Session[] = [];
  const close = async (): Promise<void> => {
    await Promise.all([...servers.map(stop), ...sessions.map((session) => session.close())]);
  };
  const started = await Promise.allSettled(
    servers.map(async (server) => {
      const port = portOf(server);
      const listening = openSession(kit, { problem, log: (line) => log?.(line, port) }).then((session) => {
        sessions.push(session);
        return rpcListener(serviceFor(session, kit, protocol));
      });
      // A client that calls early waits for the game.
      server.on('request', (request, response) =>
        listening.then(
          (respond) => respond(request, response),
          () => response.destroy(),
        ),
      );
      await listening;
    }),
  );
  const failure = started.find((result) => result.status === 'rejected');
  if (!failure) return { ports, urls: ports.map((port) => `http://${ADDRESS}:${port}`), close };
  await close();
  throw failure.reason;
}

async function listenInRow(first: number, count: number, tries = TRIES): Promise<Server[]> {
  const servers: Server[] = [];
  let port = first;
  try {
    while (servers.length < count) {
      if (port > LAST_PORT) throw new Error(`the last port is ${LAST_PORT}`);
      // A connection stays open however long its client thinks.
      const server = Object.assign(createServer(), { keepAliveTimeout: 0 });
      await once(server.listen(port, ADDRESS), 'listening');
      servers.push(server);
      port = portOf(server) + 1;
    }
    return servers;
  } catch (error) {
    await Promise.all(servers.map(stop));
    if (first === 0 && tries > 1) return listenInRow(first, count, tries - 1);
    const cause = codeOf(error) === 'EADDRINUSE' ? 'it is in use by another program' : causeOf(error);
    const message = `Port ${port} cannot be used: ${cause}.`;
    const fix = 'Choose another first port, or 0 to get free ones.';
    throw mistake('port-unusable', message, fix);
  }
}

function portOf(server: Server): number {
  return (server.address() as AddressInfo).port;
}

async function stop(server: Server): Promise<void> {
  const closed = new Promise((resolve) => server.close(resolve));
  server.closeAllConnections();
  await closed;
}
