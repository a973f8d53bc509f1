import * as z from 'zod';
import { hexOf } from '../../../loader/digest.js';
import { completeManifest } from '../../../loader/formats/mod-fields.js';
import { parseJson } from '../../../loader/json.js';
import { quote, refuse } from '../../../loader/refusal.js';
import { decodeText } from '../../../loader/text.js';
import { fromBase64 } from '../archive.js';
import { download, MAX_BYTES, type Network } from '../download.js';
import { compareLoosely, follow, type Listing, type Offer, readRows } from '../offer.js';
import { prose, version } from './fields.js';

const PUBLIC_REGISTRY = 'https://registry.npmjs.org/';
const KEYWORD = 'modloom-mod';
const PAGE = 250;
const MAX_PAGES = 20;

const packageName = z.string().regex(/^(@\w[\w.-]{0,99}\/)?\w[\w.-]{0,213}$/);
const summary = z.object({ name: packageName, version, description: prose });
const searchSchema = z.object({ objects: z.array(z.unknown()) });
const resultSchema = z.object({
  package: summary.extend({
    keywords: z.array(z.string()).optional().catch(undefined),
    publisher: z.object({ username: z.string() }).optional().catch(undefined),
  }),
});
const packumentSchema = z.object({
  versions: z.record(z.string(), z.unknown()).default({}),
  'dist-tags': z.object({ latest: version }).optional().catch(undefined),
});
const releaseSchema = summary.extend({
  deprecated: prose,
  dist: z.object({ tarball: z.string(), integrity: prose, shasum: prose }),
});

/** A source whose address is `npm`, or `npm:` and the URL of a registry. */
export interface Registry extends Network {
  source: string;
  /** What a plain `npm` stands for. */
  registry?: string | undefined;
}

/** The latest version of each package that has the keyword. These offers have no URL: `releasesOf` gives those. */
export async function searchNpm(registry: Registry): Promise<Listing> {
  const results: unknown[] = [];
  for (let page = 0; page < MAX_PAGES && results.length === page * PAGE; page++) {
    const query = `-/v1/search?text=keywords:${KEYWORD}&size=${PAGE}&from=${results.length}`;
    results.push(...(await ask(registry, query, 'The list of packages', searchSchema)).objects);
  }
  const offers = results.flatMap((result) => {
    const found = resultSchema.safeParse(result).data?.package;
    if (!found || found.keywords?.includes(KEYWORD) === false) return [];
    return offerOf(found, registry.source, '', found.publisher ? [found.publisher.username] : []);
  });
  return { name: registry.source === 'npm' ? 'npm' : '', offers, skipped: [] };
}

/** Every version of a package that comes with a hash. Like npm, we avoid deprecated ones and those past `latest`. */
export async function releasesOf(name: string, registry: Registry): Promise<Offer[]> {
  if (!packageName.safeParse(name).success) {
    refuse({ code: 'unknown-mod', message: `${quote(name)} is not the name of an npm package.` });
  }
  const packument = await ask(registry, name.replace('/', '%2f'), `The package ${name}`, packumentSchema);
  const latest = packument['dist-tags']?.latest;
  return readRows(Object.values(packument.versions), (written) => {
    const release = releaseSchema.safeParse(written).data;
    const url = release?.name === name && follow(release.dist.tarball, rootOf(registry));
    const digest = url && digestOf(release.dist);
    if (!digest) return undefined;
    const discouraged = release.deprecated !== '' || compareLoosely(release.version, latest ?? release.version) > 0;
    return { ...offerOf(release, registry.source, url.href), digest, discouraged };
  }).offers;
}

/** The id is a guess until the archive is read: `@ann/modloom-mod-tips` is taken to hold `tips`. */
function offerOf(
  { name, version, description }: z.infer<typeof summary>,
  source: string,
  url: string,
  authors: string[] = [],
): Offer {
  const id = name.replace(/^@.*\//, '').replace(/^modloom-(mod-)?(?=\w)/, '');
  return {
    manifest: completeManifest({ id, name, version, description, authors }),
    origin: { source, url, wrapping: 'npm', package: name },
    ending: '.zip',
  };
}

function digestOf({ integrity, shasum }: z.infer<typeof releaseSchema>['dist']): Offer['digest'] {
  for (const bits of [512, 384, 256, 1] as const) {
    const bytes = fromBase64(new RegExp(`\\bsha${bits}-([\\w+/=]+)`).exec(integrity)?.[1] ?? '');
    if (bytes?.length) return { algorithm: `SHA-${bits}`, hex: hexOf(bytes) };
  }
  return shasum ? { algorithm: 'SHA-1', hex: shasum.toLowerCase() } : undefined;
}

function rootOf({ source, registry = PUBLIC_REGISTRY }: Registry): URL {
  const root = (source.slice('npm:'.length) || registry).replace(/\/?$/, '/');
  if (/^https?:/i.test(root) && URL.canParse(root)) return new URL(root);
  return refuse({
    code: 'invalid-source',
    message: `${quote(root.slice(0, -1))} is not the URL of a registry.`,
    fix: 'Add "npm" alone, or "npm:" followed by a URL that starts with https://.',
  });
}

async function ask<T>(registry: Registry, path: string, name: string, schema: z.ZodType<T>): Promise<T> {
  const url = rootOf(registry).href + path;
  const json = parseJson(decodeText(await download({ url, name, limit: MAX_BYTES.index }, registry)), url);
  return (
    (json.ok ? schema.safeParse(json.value).data : undefined) ??
    refuse({ code: 'invalid-source', message: `${url} does not answer as a registry does.`, fix: 'Check the address.' })
  );
}
