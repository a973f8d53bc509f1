import { type Debugger, Session } from 'node:inspector';
import { setTimeout } from 'node:timers/promises';

const PATIENCE = 3000;

type Heard =
  | { method: 'Debugger.scriptParsed'; params: Debugger.ScriptParsedEventDataType }
  | { method: 'Debugger.paused'; params: Debugger.PausedEventDataType }
  | { method?: undefined };

/** Stops this process's worker for good, and says where it was, in the form of an error's stack. No port is opened. */
export function stackOfWorker(): Promise<string | undefined> {
  const session = new Session();
  const urls = new Map<string, string>();
  const paused = new Promise<string>((resolve) => {
    session.connect();
    session.on('NodeWorker.attachedToWorker', ({ params: { sessionId } }) => {
      for (const [id, method] of ['Debugger.enable', 'Debugger.pause'].entries()) {
        session.post('NodeWorker.sendMessageToWorker', { sessionId, message: JSON.stringify({ id, method }) });
      }
    });
    session.on('NodeWorker.receivedMessageFromWorker', ({ params: { message } }) => {
      const heard: Heard = JSON.parse(message);
      if (heard.method === 'Debugger.scriptParsed') urls.set(heard.params.scriptId, heard.params.url);
      if (heard.method !== 'Debugger.paused') return;
      const lines = heard.params.callFrames.map(
        ({ location: { scriptId, lineNumber, columnNumber = 0 } }) =>
          `    at ${urls.get(scriptId)}:${lineNumber + 1}:${columnNumber + 1}`,
      );
      resolve(
        lines
          .filter((line) => line.includes(' modloom://'))
          .slice(0, 40)
          .join('\n'),
      );
    });
    session.post('NodeWorker.enable', { waitForDebuggerOnStart: false });
  });
  return Promise.race([paused, setTimeout(PATIENCE, undefined)]).catch(() => undefined);
}
