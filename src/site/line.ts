import type { TabSocket } from '../server/tabs.js';
import type { Wire } from '../web/socket.js';

/** Both ends of what stands in for a WebSocket inside one page. It opens when the game's end first speaks. */
export function lineInPage(): { view: Wire; game: TabSocket } {
  const toView = new EventTarget();
  const toGame = new EventTarget();
  let readyState: Wire['readyState'] = WebSocket.CONNECTING;

  function pass(target: EventTarget, data: string): void {
    queueMicrotask(() => target.dispatchEvent(new MessageEvent('message', { data })));
  }

  function close(): void {
    if (readyState === WebSocket.CLOSED) return;
    readyState = WebSocket.CLOSED;
    for (const end of [toView, toGame]) queueMicrotask(() => end.dispatchEvent(new Event('close')));
  }

  return {
    view: {
      get readyState() {
        return readyState;
      },
      send: (text: string) => pass(toGame, text),
      close,
      addEventListener: toView.addEventListener.bind(toView),
    },
    game: {
      bufferedAmount: 0,
      send(text) {
        if (readyState === WebSocket.CLOSED) return;
        readyState = WebSocket.OPEN;
        pass(toView, text);
      },
      on: (type, listener) => toGame.addEventListener(type, (event) => listener((event as MessageEvent).data)),
      close,
      terminate: close,
    },
  };
}
