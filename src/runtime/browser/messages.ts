import type { Order } from '../node/wire.js';
import type { Request } from '../runner.js';

/** With `announce`, the worker tells every move of the owner mark while it carries the order out. */
export interface ToWorker {
  order: Order<Request>;
  announce?: boolean;
}

export type FromWorker =
  | { ready: true }
  /** A step or a phase of loading has begun, so the time allowed starts again. */
  | { beat: true }
  | { mark: number; mod: string | undefined }
  /** A `Reply`, as JSON. */
  | { reply: string }
  | { broken: string };
