import type { Grounds } from '../bots/client-files.js';
import { withGeneralMethods } from '../bots/general-methods.js';
import { handleOn } from '../bots/handle.js';
import { rpcListener } from '../bots/http.js';
import type { Service } from '../bots/json-rpc.js';
import type { BotProtocol } from '../bots/protocol.js';
import { isRefusal } from '../kernel/declarations.js';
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
      const service = { protocol: withGeneralMethods(protocol, served.session), withGame };
      server.serve({ respond: rpcListener(service), connect: (socket) => socket.terminate() });
    },
  };
}
