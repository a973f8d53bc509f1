// boardgame.io, as far as the benchmark uses it.
import { execSync } from 'node:child_process';
import { existsSync, mkdirSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { PACKAGE_ROOT } from '../src/loader/node/package-root.js';

const FOLDER = join(PACKAGE_ROOT, 'node_modules', '.peers');

export interface PeerGame<G> {
  seed?: number;
  disableUndo: boolean;
  setup(): G;
  moves: Record<string, (context: { G: G; random: { D6(): number } }) => unknown>;
  endIf(context: { G: G }): boolean;
}

interface PeerState<G> {
  G: G;
  ctx: { gameover?: unknown };
  _stateID: number;
}

interface Boardgame {
  INVALID_MOVE: string;
  InitializeGame<G>(options: { game: PeerGame<G>; numPlayers: number }): PeerState<G>;
  CreateGameReducer<G>(options: { game: PeerGame<G> }): (state: PeerState<G>, action: object) => PeerState<G>;
}

/** Installs it on first use. As a dependency it would add over a hundred packages to every clone and install from git. */
export function loadBoardgame(): Boardgame {
  const manifest = join(FOLDER, 'package.json');
  if (!existsSync(join(FOLDER, 'node_modules', '.package-lock.json'))) {
    mkdirSync(FOLDER, { recursive: true });
    writeFileSync(manifest, JSON.stringify({ private: true, dependencies: { 'boardgame.io': '0.50.2' } }));
    execSync('npm install --ignore-scripts --no-audit --no-fund', { cwd: FOLDER, stdio: ['ignore', 2, 2] });
  }
  // Outside production mode it freezes and checks every state, which would flatter us.
  process.env.NODE_ENV = 'production';
  const require = createRequire(manifest);
  return { ...require('boardgame.io/core'), ...require('boardgame.io/internal') };
}
