// The process that runs one compiled test file. Its arguments are that file's URL and the milliseconds a test may take.
import { after, beforeEach } from 'node:test';
import { setImmediate } from 'node:timers/promises';
import { Worker } from 'node:worker_threads';
import { loadedScripts, type Script } from '../../testing/scripts.js';
import { describeFailure } from './failure.js';
import { send } from './messages.js';

const [file = '', limit] = process.argv.slice(2);
const watchdog = new Worker(new URL('watchdog.js', import.meta.url), { workerData: Number(limit), execArgv: [] });
watchdog.unref();
// A mod's line may lie under many of the kernel's, and the test's under those.
Error.stackTraceLimit = 100;
loadedScripts.subscribe((script) => send({ type: 'script', script: script as Script }));

beforeEach(async ({ name }) => {
  // Lets the reporter catch up.
  await setImmediate();
  watchdog.postMessage(name);
  send({ type: 'began', name });
});
after(() => send({ type: 'done' }));

try {
  await import(file);
} catch (error) {
  send({ type: 'ended', name: 'loading the file', status: 'failed', ...describeFailure(error) });
}
