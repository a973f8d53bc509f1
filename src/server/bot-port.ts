import { type Grounds, readSave, writePicture, writeSave } from '../bots/client-files.js';
import { rpcListener } from '../bots/http.js';
import type { Service } from '../bots/json-rpc.js';
import type { BotGame, BotProtocol } from '../bots/protocol.js';
import { isRefusal, type Optional, type Refusal } from '../kernel/declarations.js';
import { listenLocally } from './local-server.js';
import type { ServedGame } from './served-game.js';

/** Where bots reach a served game. */
export interface BotPort {
  url: string;
  protocol: BotProtocol;
  /** The protocol's usual port was taken, so this is another. */
  displaced: boolean;
  /** Calls wait until this has been called. */
  serve(served: ServedGame, grounds: Grounds): void;
  close(): Promise<void>;
}

/** Listens on `port`, or else on the protocol's own or any that is free. Throws a `ProblemError` if it cannot. */
export async function openBotPort(protocol: BotProtocol, port: number | undefined): Promise<BotPort> {
  const server = await listenLocally({ port, usualPort: protocol.port, option: '--bot-port', forPrograms: true });
  return {
    url: server.url,
    protocol,
    displaced: port === undefined && !server.url.endsWith(`:${protocol.port}`),
    close: server.close,
    serve(served, grounds) {
      const game = handleOn(served, grounds);
      const withGame: Service['withGame'] = async (work) => {
        const reply = await served.inTurn(async () => {
          const value = await work(game);
          return isRefusal(value) ? value : { value };
        });
        return isRefusal(reply) ? reply : (reply.value ?? null);
      };
      server.serve({ respond: rpcListener({ protocol, withGame }), connect: (socket) => socket.terminate() });
    },
  };
}

function handleOn(served: ServedGame, grounds: Grounds): BotGame {
  const { session } = served;
  const refusalIn = (outcome: object): Optional<Refusal> => (isRefusal(outcome) ? outcome : undefined);
  return {
    get view() {
      return served.underWay ? session.screen.view : undefined;
    },
    act: (name, args) => session.play({ type: 'action', name, args }).then(refusalIn),
    query: (name, args) => session.query(name, args),
    newRun: (run) => served.replaceForBot(() => session.restart(run)).then(refusalIn),
    leave() {
      served.underWay = false;
    },
    save: (path) => writeSave(grounds, path, session.file()),
    async load(path) {
      const file = await readSave(path);
      return isRefusal(file) ? file : refusalIn(await served.replaceForBot(() => session.load(file)));
    },
    savePicture: (path, svg) => writePicture(grounds, path, svg),
  };
}
