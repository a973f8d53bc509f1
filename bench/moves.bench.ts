import { join } from 'node:path';
import { Blame } from '../src/kernel/blame.js';
import { prepareMods } from '../src/loader/node/index.js';
import { modulesFor } from '../src/runtime/evaluate.js';
import { evaluateGame } from '../src/runtime/game-code.js';
import { compileGame, findGame } from '../src/runtime/node/games.js';
import { evaluateSandboxed, lockDown } from '../src/runtime/sandbox.js';
import { Table } from '../src/runtime/table.js';
import { loadBoardgame, type PeerGame } from './boardgame.js';
import { atLeast, race } from './measure.js';
import { writePig } from './pig.js';

interface Pig {
  score: number;
  pot: number;
  busts: number;
}

const GOAL = 50;
const MOVES = 10_000;
const choose = ({ pot }: Pig): 'roll' | 'bank' => (pot >= 12 ? 'bank' : 'roll');

const { INVALID_MOVE, CreateGameReducer, InitializeGame } = loadBoardgame();

const peerGame: PeerGame<Pig> = {
  disableUndo: true,
  setup: () => ({ score: 0, pot: 0, busts: 0 }),
  moves: {
    roll({ G, random }) {
      const die = random.D6();
      if (die > 1) G.pot += die === 6 ? 7 : die;
      else {
        G.pot = 0;
        G.busts++;
      }
    },
    bank({ G }) {
      if (G.pot === 0) return INVALID_MOVE;
      G.score += G.pot;
      G.pot = 0;
      return undefined;
    },
  },
  endIf: ({ G }) => G.score >= GOAL,
};
const reduce = CreateGameReducer({ game: peerGame });

/** The peer's bare reducer, which is faster than its client. */
function playOnPeer(): void {
  for (let moves = 0, seed = 0; moves < MOVES; seed++) {
    let state = InitializeGame({ game: { ...peerGame, seed }, numPlayers: 1 });
    for (; !state.ctx.gameover && moves < MOVES; moves++) {
      const next = reduce(state, { type: 'MAKE_MOVE', payload: { type: choose(state.G), args: [], playerID: '0' } });
      if (next._stateID === state._stateID) throw new Error('The peer refused a move.');
      state = next;
    }
  }
}

const folder = writePig(GOAL);
const { code } = await compileGame(findGame(folder));
const { bundles } = await prepareMods([join(folder, 'mods')]);
if (bundles.length !== 1) throw new Error('The mod was not read.');
const { game, exports } = evaluateGame(code);

// The peer goes first, since the lockdown would slow it down.
const { peer } = await race({ peer: playOnPeer }, { warmUp: 1, rounds: 7 });

lockDown();
const table = new Table({
  game,
  harden,
  bundles,
  blame: new Blame({ memory: new SharedArrayBuffer(4) }),
  evaluate: evaluateSandboxed(modulesFor('pig', exports)),
});

async function playOnTable(): Promise<void> {
  for (let moves = 0, seed = 0; moves < MOVES; seed++) {
    await table.restart(String(seed));
    for (; !table.outcome() && moves < MOVES; moves++) {
      if (table.act(choose(table.state as Pig))) throw new Error('The table refused a move.');
    }
  }
}

const { ours } = await race({ ours: playOnTable }, { rounds: 50 });
atLeast(20, 'moves in a small game, against boardgame.io', {
  ours: (MOVES / ours) * 1000,
  baseline: (MOVES / peer) * 1000,
  unit: 'moves/s',
});
