// A thread beside the tests, which notices when one takes too long and says where it was.
import { Session } from 'node:inspector';
import { parentPort, workerData } from 'node:worker_threads';
import { send } from './messages.js';

/** A test that is waiting, and not looping, runs no code to pause in. */
const PATIENCE = 5000;

const timer = setTimeout(() => {
  const urls = new Map<string, string>();
  const session = new Session();
  session.connectToMainThread();
  session.on('Debugger.scriptParsed', ({ params }) => urls.set(params.scriptId, params.url));
  session.on('Debugger.paused', ({ params }) => {
    const frames = params.callFrames.map(
      ({ location: { scriptId, lineNumber, columnNumber = 0 } }) =>
        `    at ${urls.get(scriptId)}:${lineNumber + 1}:${columnNumber + 1}`,
    );
    stop(frames.join('\n'));
  });
  session.post('Debugger.enable');
  session.post('Debugger.pause');
  setTimeout(() => stop(''), PATIENCE);
}, workerData);
parentPort?.on('message', () => timer.refresh());

function stop(stack: string): void {
  send({ type: 'stuck', stack });
  process.kill(process.pid, 'SIGKILL');
}
