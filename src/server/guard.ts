import type { IncomingHttpHeaders } from 'node:http';

/** Any other name could be a stranger's that has been pointed at this computer. The port may be a forwarded one. */
const LOOPBACK = /^(127\.0\.0\.1|localhost|\[::1\])(:\d{1,5})?$/i;

/**
 * Why a request to a local server must be turned away, if it must. Only the server's own pages get in, and programs
 * on this computer, which send no origin. A page on another loopback port is as foreign as any other site.
 */
export function objectionTo(headers: IncomingHttpHeaders, { embeddable = false } = {}): string | undefined {
  const { host = '', origin, 'sec-fetch-site': site, 'sec-fetch-dest': destination } = headers;
  if (!LOOPBACK.test(host)) return 'This server answers only at 127.0.0.1 and localhost.';
  const foreignOrigin = origin !== undefined && origin.toLowerCase() !== `http://${host.toLowerCase()}`;
  // An image or a script is fetched without an origin. A link from elsewhere may open the page, and gains nothing by it.
  const foreignEmbed = (site === 'cross-site' || site === 'same-site') && destination !== 'document';
  return foreignOrigin || (foreignEmbed && !embeddable) ? 'This server answers only its own pages.' : undefined;
}
