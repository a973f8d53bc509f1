// The main thread of the sandbox's process. It runs no mod code, so it can always see who hangs and end it.
import { Worker } from 'node:worker_threads';
import { ONE_DEEPER, OWNER_BITS } from '../../kernel/blame.js';
import {
  type Commission,
  type Doing,
  type FromWarden,
  type FromWorker,
  SHARED,
  type ToWarden,
  type WorkerData,
} from './wire.js';

const TICK = 25;
const MEGABYTE = 2 ** 20;
/** A hung mod whose process has grown by this much is eating memory, and that is the more useful thing to say. */
const HUNGRY = 200 * MEGABYTE;

const { worker: path, limits }: Commission & { worker: string } = JSON.parse(process.argv[2] ?? '');
const shared = new SharedArrayBuffer(SHARED.bytes);
const words = new Int32Array(shared);
const names = new Map<number, string>();
const worker = new Worker(path, {
  workerData: { shared, limits } satisfies WorkerData,
  resourceLimits: { maxOldGenerationSizeMb: limits.heap, maxYoungGenerationSizeMb: 48 },
});
/** Looks in on the request under way, if there is one. */
let watch: (() => void) | undefined;
/** It outlasts a request, since a real-time game makes sixty a second, and stops when it finds none. */
let timer: NodeJS.Timeout | undefined;
let ready = false;
/** A worker that makes notes is looking into a fault, so it is worth a moment to find where it hangs. */
let noting = false;

process.on('message', ({ order, limit }: ToWarden) => {
  noting = false;
  worker.postMessage(order);
  if (!limit) return;
  watch = watchOver(limit);
  timer ??= setInterval(tick, TICK);
});
process.on('disconnect', () => process.kill(process.pid, 'SIGKILL'));
if (!process.connected) process.kill(process.pid, 'SIGKILL');
// Ctrl-C and a service manager's stop reach the whole process group. The parent ends this process once it has saved.
for (const signal of ['SIGINT', 'SIGTERM']) process.on(signal, () => undefined);

worker.on('message', (message: FromWorker) => {
  if ('named' in message) return void names.set(...message.named);
  if ('note' in message) {
    noting = true;
    return tell(message);
  }
  if ('ready' in message) ready = true;
  else {
    watch = undefined;
    tell(message);
  }
});
worker.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code === 'ERR_WORKER_OUT_OF_MEMORY') end('memory', mark());
  else tell({ broken: String(error?.message) });
});

function tick(): void {
  if (watch) watch();
  else {
    clearInterval(timer);
    timer = undefined;
  }
}

/** Counts ticks and not the time of day, and only those with work done, so a sleeping or busy computer is no hang. */
function watchOver(limit: number): () => void {
  // Both are read at the first tick, which few frames of a real-time game last until.
  let startedWith: number | undefined;
  let since: { beat: number; cpu: NodeJS.CpuUsage; ticks: number } | undefined;
  let told: Doing = { mod: null, part: 0 };
  return () => {
    const size = process.memoryUsage.rss();
    startedWith ??= size;
    if (size > limits.process * MEGABYTE) return end('memory', outermost());
    if (!ready || since?.beat !== beat()) since = { beat: beat(), cpu: process.cpuUsage(), ticks: 0 };
    const waited = ++since.ticks * TICK;
    const { user, system } = process.cpuUsage(since.cpu);
    if (waited >= limit && ((user + system) / 1000 >= limit / 3 || waited >= limit * 20)) {
      return end(size - startedWith > HUNGRY ? 'memory' : 'hang', outermost());
    }
    const running = doingAt(mark());
    if (told.mod !== running.mod || told.part !== running.part) {
      told = running;
      tell({ running: told });
    }
  };
}

/** The loop is in the shallowest call that is ever seen running: the deeper ones are only what it calls. */
function outermost(): number {
  const first = mark();
  const started = performance.now();
  let shallowest = first;
  // A worker that is waiting for a core stays in whichever call it had reached, so a nested one is watched for longer.
  const unsure = (): boolean => shallowest === first && first >= 2 * ONE_DEEPER;
  while (performance.now() - started < (unsure() ? 400 : 40)) shallowest = Math.min(shallowest, mark());
  return shallowest;
}

function end(ended: 'hang' | 'memory', at: number): void {
  watch = undefined;
  const doing = doingAt(at);
  if (ended !== 'hang' || !noting) return void tell({ ended, doing });
  // A late answer from the worker must not be taken for a sign that it can go on.
  worker.removeAllListeners('message');
  import('./stack.js')
    .then(({ stackOfWorker }) => stackOfWorker())
    .then(
      (stack) => tell({ ended, doing, stack }),
      () => tell({ ended, doing }),
    );
}

function mark(): number {
  return Atomics.load(words, SHARED.mark) >>> 0;
}

function beat(): number {
  return Atomics.load(words, SHARED.beat);
}

function doingAt(at: number): Doing {
  return { mod: names.get(at & OWNER_BITS) ?? null, part: Atomics.load(words, SHARED.part) };
}

function tell(message: FromWarden): void {
  if (process.connected) process.send?.(message);
}
