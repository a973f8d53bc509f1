import { ONLINE_META } from './wire.js';

/** Whether `modloom serve` served this page. If not, play with `practice(connect())`. */
export function isOnline(): boolean {
  return document.querySelector(`meta[name="${ONLINE_META}"]`) !== null;
}
