import type { Manifest } from '../../loader/manifest.js';
import { cleanVersion, compareVersions } from '../../loader/versions.js';
import type { Origin, Pin } from './ledger.js';

/** One version of a mod, as a source describes it. */
export interface Offer {
  /** As much of it as the source gives. The archive's own has the last word. */
  manifest: Manifest;
  origin: Origin;
  ending: Pin['ending'];
  /** Whether the source says which permissions its mods ask for. */
  listsPermissions?: boolean;
  /** Of the download. */
  digest?: { algorithm: 'SHA-1' | 'SHA-256' | 'SHA-384' | 'SHA-512'; hex: string } | undefined;
  bytes?: number | undefined;
  preview?: string | undefined;
  /** Its author steers players to other versions, so it is taken only when no other will do. */
  discouraged?: boolean;
}

/** What a source holds. */
export interface Listing {
  name: string;
  offers: Offer[];
  /** The rows that could not be read, such as "line 3". */
  skipped: string[];
}

/** Where an index was read. */
export interface Place {
  /** The source's address. */
  source: string;
  /** The index's own URL. */
  url: URL;
}

/** Reads each row by itself, so that a bad one loses no other. */
export function readRows<Row>(
  rows: readonly Row[],
  read: (row: Row) => Offer | undefined,
  label = (index: number): string => `entry ${index + 1}`,
): Omit<Listing, 'name'> {
  const offers = rows.map((row) => read(row));
  return {
    offers: offers.filter((offer) => offer !== undefined),
    skipped: offers.flatMap((offer, index) => (offer ? [] : [label(index)])),
  };
}

/** The URL that a link in an index means. Only an index on this computer may point at its files. */
export function follow(link: string, index: URL): URL | undefined {
  if (!URL.canParse(link, index)) return undefined;
  const url = new URL(link, index);
  const local = url.protocol === 'file:' && index.protocol === 'file:' && url.host === index.host;
  return local || /^https?:$/.test(url.protocol) ? url : undefined;
}

/** Orders versions, also those that are not semantic. */
export function compareLoosely(a: string, b: string): number {
  const [first, second] = [cleanVersion(a), cleanVersion(b)];
  return first && second ? compareVersions(first, second) : a.localeCompare(b, 'en', { numeric: true });
}

/** Releases before pre-releases and discouraged versions, and then the newest first. */
export function bestFirst(a: Offer, b: Offer): number {
  const isLesser = ({ manifest, discouraged }: Offer): number => Number(discouraged || isPrerelease(manifest.version));
  return isLesser(a) - isLesser(b) || compareLoosely(b.manifest.version, a.manifest.version);
}

/** Whether a player who has the version `installed` wants an offer. Nobody is moved from a release to a pre-release. */
export function isUpdate({ manifest: { version }, discouraged }: Offer, installed: string): boolean {
  return compareLoosely(version, installed) > 0 && (isPrerelease(installed) || !(discouraged || isPrerelease(version)));
}

function isPrerelease(version: string): boolean {
  return /^[\d.]+-/.test(version);
}
