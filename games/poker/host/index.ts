import type { Json, Optional, Refusal } from 'modloom';
import { defineHost } from 'modloom/bot';
import * as z from 'zod';
import { ownId } from '../rules/bot-names.js';
import { gamestateShape } from '../rules/bot-shape.js';
import { errorOf } from './errors.js';
import { llm } from './llm.js';
import { type Game, gamestateOf, IN_RUN, type Method, wrongState } from './method.js';
import { moves } from './moves.js';
import { openRpcOf } from './openrpc.js';
import * as params from './params.js';
import { drawTable } from './screenshot.js';

const PORT = 12346;

const methods: Record<string, Method> = {
  'rpc.discover': {
    summary: 'Answers with this document.',
    params: params.none,
    result: z.looseObject({ openrpc: z.string() }),
    run: () => openRpcOf(methods, PORT),
  },
  health: {
    summary: 'Shows that the game is there.',
    params: params.none,
    result: z.object({ status: z.enum(['ok']) }),
    run: () => ({ status: 'ok' }),
  },
  gamestate: {
    summary: 'Answers with the whole state.',
    params: params.none,
    result: gamestateShape,
    run: gamestateOf,
  },
  start: { summary: 'Starts a run.', states: ['MENU'], params: params.start, result: gamestateShape, run: start },
  menu: {
    summary: 'Leaves the run, so that another can be started.',
    params: params.none,
    result: gamestateShape,
    run(game) {
      game.leave();
      return gamestateOf(game);
    },
  },
  ...moves,
  save: {
    ...onFile('Writes the run to a file.', async (game, path) =>
      game.view ? game.save(path) : wrongState(game, IN_RUN),
    ),
    states: IN_RUN,
  },
  load: onFile('Goes on with the run in a file that "save" wrote.', (game, path) => game.load(path)),
  screenshot: onFile('Draws the table as a PNG file.', (game, path) => game.savePicture(path, drawTable(game.view))),
};

export default defineHost({ protocol: { name: "BalatroBot's JSON-RPC", port: PORT, methods, errorOf }, llm });

async function start(
  game: Game,
  { seed, deck, stake, ...rest }: z.output<typeof params.start>,
): Promise<Json | Refusal> {
  if (game.view) return wrongState(game, ['MENU']);
  const options = { deck: ownId('deck', deck), stake: ownId('stake', stake), ...rest };
  return (await game.newRun({ seed: seed || undefined, options })) || gamestateOf(game);
}

function onFile(summary: string, work: (game: Game, path: string) => Promise<Optional<Refusal>>): Method {
  return {
    summary,
    params: params.file,
    result: z.object({ success: z.boolean(), path: z.string() }),
    run: async (game, { path }: { path: string }) => (await work(game, path)) || { success: true, path },
  };
}
