import { createHash } from 'node:crypto';

/** In hex. Text counts as UTF-8. Code that may run in a browser has `hashOf`, which must be awaited. */
export function sha256(data: Uint8Array | string): string {
  return createHash('sha256').update(data).digest('hex');
}
