import { ProblemError } from '../kernel/problem.js';
import { mediaTypeOf } from '../loader/media-types.js';
import { download } from '../store/library/download.js';
import { fetchAnywhere } from '../store/library/node/local-files.js';
import { mediaResponse } from './media.js';

const LARGEST = 8 * 1024 * 1024;

/** Passes on sources' pictures, since a page may load from its own server alone. A page cannot name the URL. */
export class Previews {
  readonly #keys = new Map<string, number>();
  readonly #urls: string[] = [];
  readonly #closing = new AbortController();

  /** Nothing for what is not a picture. */
  pathOf(url: string): string | undefined {
    if (url.startsWith('data:image/')) return url;
    if (!URL.canParse(url) || !mediaTypeOf(new URL(url).pathname)?.startsWith('image/')) return undefined;
    if (!this.#keys.has(url)) this.#keys.set(url, this.#urls.push(url) - 1);
    return `/previews/${this.#keys.get(url)}`;
  }

  async respond(key: string): Promise<Response | undefined> {
    const url = this.#urls[Number(key)];
    if (url === undefined) return undefined;
    try {
      const network = { fetch: fetchAnywhere, signal: this.#closing.signal };
      return mediaResponse(new URL(url).pathname, await download({ url, name: 'A preview', limit: LARGEST }, network));
    } catch (error) {
      if (error instanceof ProblemError) return undefined;
      throw error;
    }
  }

  close(): void {
    this.#closing.abort();
  }
}
