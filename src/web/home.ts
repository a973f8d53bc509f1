import type { SandboxFiles } from '../runtime/match/client-protocol.js';
import type { SaveFiles } from '../runtime/menu.js';
import type { Wire } from './socket.js';

/** Where the game runs, as its view reaches it. */
export interface Home {
  dial(): Wire;
  /** Absent where a server has the assets. */
  assetUrl?(mod: string, path: string): string | undefined;
  /** Absent where a server has the sandbox for client halves. */
  clientSandbox?(): SandboxFiles | undefined;
  saves?: SaveFiles;
}

/** A view is bundled apart from the script that runs the game in a static site, so the two meet at a global. */
const IN_PAGE = Symbol.for('modloom.home');

/** The page itself when the game runs there, and otherwise the server that it came from. */
export function homeOfGame(): Home {
  const server: Home = { dial: () => new WebSocket(`${location.origin.replace(/^http/, 'ws')}/socket`) };
  return Reflect.get(globalThis, IN_PAGE) ?? server;
}

/** Call it before the view's script runs. */
export function makeHome(home: Home): void {
  Reflect.set(globalThis, IN_PAGE, home);
}
