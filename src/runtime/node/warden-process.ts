import { type ChildProcess, fork } from 'node:child_process';
import { join } from 'node:path';
import { PACKAGE_ROOT } from '../../loader/node/package-root.js';
import { LIMITS } from '../limits.js';
import type { Commission } from './wire.js';

const WARDEN = join(PACKAGE_ROOT, 'dist', 'src', 'runtime', 'node', 'warden.cjs');
const WORKER = join(PACKAGE_ROOT, 'dist', 'src', 'runtime', 'node', 'worker.cjs');
const USUAL: Commission = { limits: LIMITS };

let spare: ChildProcess | undefined;

/** Starts the process of the next sandbox now, so that it gets ready while this one is still loading its own code. */
export function startWardenAhead(): void {
  spare ??= forkWarden(USUAL).on('error', () => undefined);
  // If nothing comes to need it, it ends when this process does.
  spare.unref();
  spare.channel?.unref();
}

/** A sandbox's process, waiting for its game. */
export function startWarden(commission: Commission): ChildProcess {
  if (JSON.stringify(commission) !== JSON.stringify(USUAL) || !spare?.connected) return forkWarden(commission);
  const child = spare;
  spare = undefined;
  child.ref();
  child.channel?.ref();
  return child;
}

function forkWarden({ worker = WORKER, limits }: Commission): ChildProcess {
  // It gets none of the player's environment. The time zone is fixed, so that dates read alike in every replay.
  return fork(WARDEN, [JSON.stringify({ worker, limits })], {
    env: { TZ: 'UTC' },
    // Any flag for V8 would make Node compile all its own modules afresh, in both threads.
    execArgv: [],
    // Messages are mostly one long text of JSON, which would otherwise be escaped and parsed twice.
    serialization: 'advanced',
    stdio: ['ignore', 'inherit', 'ignore', 'ipc'],
  });
}
