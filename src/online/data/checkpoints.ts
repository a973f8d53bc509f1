import { join } from 'node:path';
import { Worker } from 'node:worker_threads';
import { PACKAGE_ROOT } from '../../loader/node/package-root.js';

const WORKER = join(PACKAGE_ROOT, 'dist', 'src', 'online', 'data', 'checkpoint-worker.js');
const COMMITS_BETWEEN = 400;

/** Copies SQLite's write-ahead log into its file on another thread, since that waits for the disk twice. */
export class Checkpoints {
  readonly #url: string;
  #thread: { worker: Worker; ended: Promise<unknown> } | undefined;
  #commits = 0;

  constructor(url: string) {
    this.#url = url;
  }

  committed(): void {
    if (++this.#commits % COMMITS_BETWEEN > 0) return;
    if (!this.#thread) {
      // Without the thread SQLite makes its own checkpoints, and a commit reports what is wrong with the disk.
      const worker = new Worker(WORKER, { workerData: this.#url, execArgv: [] }).on('error', () => {});
      this.#thread = { worker, ended: new Promise((resolve) => worker.once('exit', resolve)) };
    }
    this.#thread.worker.postMessage('checkpoint');
  }

  async close(): Promise<void> {
    this.#thread?.worker.postMessage('close');
    await this.#thread?.ended;
  }
}
