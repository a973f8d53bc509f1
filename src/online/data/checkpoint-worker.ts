// The thread of `Checkpoints`. A passive checkpoint keeps no writer waiting.
import { on } from 'node:events';
import { parentPort, workerData } from 'node:worker_threads';
import { createClient } from '@libsql/client/sqlite3';

/** The log starts over only after a pass during which nothing was written. Each pass is shorter than the last. */
const PASSES = 4;

const client = createClient({ url: workerData });
for await (const [order] of parentPort ? on(parentPort, 'message') : []) {
  if (order === 'close') break;
  for (let pass = 0; pass < PASSES; pass++) await client.execute('pragma wal_checkpoint(passive)');
}
client.close();
