import { startRun, type TestRun } from 'modloom/testing';
import base from '../games/poker/content/index.js';
import host from '../games/poker/host/index.js';
import poker from '../games/poker/index.js';
import { answerText } from '../src/bots/json-rpc.js';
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

/** Speaks the protocol to a game in this process, which has no files. */
export function clientInProcess(mods = []) {
  let run: TestRun | undefined;
  const game = {
    get view() {
      return run?.view();
    },
    act: async (name, args) => run.attempt(name, args),
    query: async (name, args) => ({ value: run.query(name, args) }),
    async newRun({ seed, options }) {
      run = await startRun(poker, { base, mods, seed, options, watched: false });
    },
    leave() {
      run = undefined;
    },
  };
  const service = { protocol: host.protocol, withGame: (work) => work(game) };
  return clientOver(async (text) => JSON.parse(JSON.stringify((await answerText(service, text)) ?? null)));
}

/** Starts `modloom play poker` in a folder, and speaks the protocol to it over HTTP. */
export async function clientOverHttp(folder: string) {
  const started = spawnPlay(folder, ['poker', '--data', 'data', '--port', '0', '--bot-port', '0', '--no-open']);
  const page = await urlOf(started);
  const url = /Bots +(\S+)/.exec(started.output)[1];
  const client = clientOver(async (body) => (await fetch(url, { method: 'POST', body })).json());
  return { ...client, url, page, stop: started.stop };
}
