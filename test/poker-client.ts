import base from '../games/poker/content/index.js';
import host from '../games/poker/host/index.js';
import poker from '../games/poker/index.js';
import { answerText } from '../src/bots/json-rpc.js';
import { Blame } from '../src/kernel/blame.js';
import { Table } from '../src/runtime/table.js';
import { evaluatorFor, inline } from '../src/testing/mods.js';
import { spawnPlay, urlOf } from './playing.js';

/** A BalatroBot client. `send` carries the text of a call, and gives back the parsed response. */
function clientOver(send) {
  const attempt = (method: string, params?: unknown) => send(JSON.stringify({ jsonrpc: '2.0', id: 1, method, params }));
  return {
    send,
    attempt,
    /** The result of a call that must succeed. */
    async call(method: string, params?: unknown) {
      const { result, error } = await attempt(method, params);
      if (error) throw new Error(`${method}: ${error.message}`);
      return result;
    },
  };
}

/** Speaks the protocol to a game in this process, which has no files. It loads once, for any number of runs. */
export function clientInProcess(mods = []) {
  const bundles = [{ id: 'base', base: true, setup: base }, ...mods].map(inline);
  const table = new Table({ game: poker, bundles, blame: new Blame(), evaluate: evaluatorFor(undefined) });
  let unread = false;
  const moved = (refusal) => {
    if (!refusal) game.view = table.view();
    return refusal;
  };
  const game = {
    view: undefined,
    act: async (name, args) => moved(table.act(name, args)),
    query: async (name, args) => (unread ? { value: {} } : table.query(name, args)),
    newRun: async ({ seed = 'TEST', options }) => moved(await table.restart(seed, options)),
    leave() {
      game.view = undefined;
    },
  };
  const service = { protocol: host.protocol, withGame: (work) => work(game) };
  const client = clientOver(async (text) => JSON.parse(JSON.stringify((await answerText(service, text)) ?? null)));
  return {
    ...client,
    /** As `attempt`, but the gamestate, which costs more than the move, is left empty. */
    advance(method: string, params?: unknown) {
      unread = true;
      return client.attempt(method, params).finally(() => (unread = false));
    },
  };
}

/** Starts `modloom play poker` in a folder, and speaks the protocol to it over HTTP. */
export async function clientOverHttp(folder: string) {
  const started = spawnPlay(folder, ['poker', '--data', 'data', '--port', '0', '--bot-port', '0', '--no-open']);
  const page = await urlOf(started);
  const url = /Bots +(\S+)/.exec(started.output)[1];
  const client = clientOver(async (body) => (await fetch(url, { method: 'POST', body })).json());
  return { ...client, url, page, stop: started.stop };
}
