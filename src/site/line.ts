import type { TabSocket } from '../server/tabs.js';
import type { Wire } from '../web/socket.js';

/**
 * Both ends of what stands in for a WebSocket inside one page. It opens when the game's end first speaks. Each message
 * comes in a task of its own, as over a network, so that a view has drawn one before it hears the next.
 */
export function lineInPage(): { view: Wire; game: TabSocket } {
  const { port1: view, port2: game } = new MessageChannel();
  let readyState: Wire['readyState'] = WebSocket.CONNECTING;
  view.start();
  game.start();

  function close(): void {
    if (readyState === WebSocket.CLOSED) return;
    readyState = WebSocket.CLOSED;
    for (const end of [view, game]) end.dispatchEvent(new Event('close'));
  }

  return {
    view: {
      get readyState() {
        return readyState;
      },
      send: (text: string) => view.postMessage(text),
      close,
      addEventListener: view.addEventListener.bind(view),
    },
    game: {
      bufferedAmount: 0,
      send(text) {
        if (readyState === WebSocket.CLOSED) return;
        readyState = WebSocket.OPEN;
        game.postMessage(text);
      },
      on: (type, listener) => game.addEventListener(type, (event) => listener((event as MessageEvent).data)),
      close,
      terminate: close,
    },
  };
}
