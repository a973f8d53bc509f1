import { createHash } from 'node:crypto';
import { join } from 'node:path';
import * as z from 'zod';
import { ProblemError } from '../../kernel/problem.js';
import { type LocalServer, type LocalServerOptions, listenLocally } from '../../server/local-server.js';
import type { Disk } from '../../store/disk.js';
import { JsonFile } from '../../store/json-file.js';

/** Below the ports that systems hand out by themselves, and clear of those that browsers refuse. */
const FIRST_PORT = 20_000;
const PORTS = 12_000;

const schema = z.looseObject({ port: z.int().min(1).max(65_535).optional() });

interface Home {
  id: string;
  name: string;
  /** The game's data folder. */
  root: string;
}

/**
 * Listens on `options.port`, or else where this game always is. A browser keeps a game's saves under its address, so at
 * another one they would seem lost: when the game's port is taken, this throws a `ProblemError` and does not move.
 */
export async function listenAtHome(
  { id, name, root }: Home,
  options: Omit<LocalServerOptions, 'usualPort'>,
  disk: Disk,
): Promise<LocalServer> {
  // Made from the id, so that the saves are found again even after the data folder is lost.
  const usualPort = FIRST_PORT + (createHash('sha256').update(id).digest().readUInt32BE() % PORTS);
  if (options.port !== undefined) return listenLocally({ ...options, usualPort });

  const file = new JsonFile(join(root, 'address.json'), { version: 1, schema, empty: () => schema.parse({}) }, disk);
  const { port } = file.value;
  try {
    const server = await listenLocally({ ...options, port, usualPort });
    if (port === undefined) file.update((value) => Object.assign(value, { port: Number(new URL(server.url).port) }));
    return server;
  } catch (error) {
    if (!(error instanceof ProblemError) || port === undefined) throw error;
    throw new ProblemError({
      code: 'port-unusable',
      severity: 'error',
      message: `${error.message} The browser keeps the saves of ${name} under that port.`,
      fix: `If ${name} is running already, play it there. Otherwise close the other program, or choose another port with --port, where the game will not see those saves.`,
    });
  }
}

/** Where the mod menu tries to be, so that a page which outlasts a restart still finds it. No game's own port is there. */
export function menuPortBeside(gameUrl: string): number {
  return FIRST_PORT - 1 - (Number(new URL(gameUrl).port) % 8000);
}
