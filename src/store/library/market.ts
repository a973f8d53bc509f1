import { type Problem, ProblemError } from '../../kernel/problem.js';
import { type GameIdentity, misfitWith } from '../../loader/plan/game.js';
import { directoryOf, fits } from '../../loader/plan/graph.js';
import { listOf, refuse } from '../../loader/refusal.js';
import { describeRange } from '../../loader/versions.js';
import type { Progress, SourceView } from '../../runtime/library.js';
import { isCancelled } from './cancelling.js';
import { checkPromise, fetchArchive, type Goods, goodsOf } from './goods.js';
import type { Ledger, Origin, Pin } from './ledger.js';
import { bestFirst, isUpdate, type Listing, type Offer } from './offer.js';
import { type Registry, releasesOf } from './sources/npm.js';
import { cleanAddress, isNpm, readSource } from './sources/read.js';

interface MarketOptions extends Omit<Registry, 'source'> {
  game: GameIdentity;
  ledger(): Ledger;
  onProgress(progress: Progress | undefined): void;
}

interface Reading extends Listing {
  byName: ReadonlyMap<string, readonly Offer[]>;
  problem?: Problem | undefined;
}

/** How long the reading of a source is relied on, in milliseconds. A failed one is soon tried again. */
const FRESH = { read: 10 * 60_000, failed: 5000 };

/** Everything that the player's sources offer. A source is read when it is first needed. */
export class Market {
  readonly #options: MarketOptions;
  readonly #visits = new Map<string, { reading: Promise<Reading>; expires: number }>();
  readonly #latest = new Map<string, Reading>();
  readonly #unreadPackages = new Map<string, Problem[]>();

  constructor(options: MarketOptions) {
    this.#options = options;
  }

  /** Reads a source that is about to be added, or throws why it cannot be. */
  async visit(typed: string): Promise<Ledger['sources'][number]> {
    const clean = cleanAddress(typed);
    const twin = this.#addresses().find((known) => known.replace(/\/$/, '') === clean.replace(/\/$/, ''));
    const address = twin ?? clean;
    this.#visits.delete(address);
    const { name, problem } = await this.#read(address);
    if (problem?.severity === 'error') throw new ProblemError(problem);
    return { address, name };
  }

  async refresh(): Promise<void> {
    this.#visits.clear();
    this.#unreadPackages.clear();
    await this.listings();
  }

  listings(): Promise<Listing[]> {
    return Promise.all(this.#addresses().map((address) => this.#read(address)));
  }

  statusOf(address: string): Pick<SourceView, 'count' | 'problem'> {
    const { offers, problem } = this.#latest.get(address) ?? {};
    const suitable = offers?.filter(({ manifest }) => !misfitWith(manifest, this.#options.game));
    const count = suitable && new Set(suitable.map(({ manifest }) => manifest.id)).size;
    return { count: problem?.severity === 'error' ? undefined : count, problem };
  }

  /** The sources and packages that could not be read when they were last tried. */
  failures(): Problem[] {
    const problems = this.#addresses().flatMap((address) => this.#latest.get(address)?.problem ?? []);
    return [...problems.filter(({ severity }) => severity === 'error'), ...[...this.#unreadPackages.values()].flat()];
  }

  /** A newer version of an installed mod, as far as the sources have been read. */
  updateOf({ id, version, origin }: Pin): string | undefined {
    const offers = this.#sourcesOf(origin).flatMap((address) => {
      const reading = this.#latest.get(address);
      const own = origin?.package && reading?.offers.filter((offer) => offer.origin.package === origin.package);
      return own || (reading?.byName.get(id) ?? []).filter(({ manifest }) => manifest.id === id);
    });
    return offers
      .sort(bestFirst)
      .find((offer) => isUpdate(offer, version) && !misfitWith(offer.manifest, this.#options.game))?.manifest.version;
  }

  /** The offers that answer to a name. A mod that has an `origin` is looked for there alone. */
  async offersOf(name: string, origin?: Origin): Promise<Offer[]> {
    if (origin?.package) return this.#releases(origin, origin.package, name);
    const readings = await Promise.all(this.#sourcesOf(origin).map((address) => this.#read(address)));
    const listed = readings.flatMap(({ byName }) => byName.get(name) ?? []);
    const direct = listed.filter((offer) => !offer.origin.package);
    // Anyone can take a name on npm, so it never outbids another source, and one package never another.
    const first = listed[0]?.origin;
    return direct.length === 0 && first?.package ? this.#releases(first, first.package, name) : direct;
  }

  /** Downloads the best version of an npm package in a range, which is the only way to learn its mod's id. */
  async fetchPackage(name: string, range: string, signal: AbortSignal): Promise<Goods> {
    const source = this.#addresses().find(isNpm) ?? 'npm';
    const releases = (await releasesOf(name, { ...this.#options, source })).sort(bestFirst);
    const offer =
      releases.find(({ manifest }) => fits(manifest, { id: manifest.id, range })) ??
      refuse({
        code: 'unknown-mod',
        message: `npm has no ${describeRange(name, range)}.`,
        ...(releases.length > 0 && { fix: `It has ${listOf(releases.map(({ manifest }) => manifest.version))}.` }),
      });
    const goods = await this.#download(offer, signal);
    checkPromise(goods, { ...offer.manifest, id: goods.manifest.id, permissions: undefined });
    return goods;
  }

  /** Downloads an offer, and checks it against all that was said of it. `hash` is the one that it must have. */
  async fetch(offer: Offer, signal: AbortSignal, hash?: string): Promise<Goods> {
    const { manifest, origin, digest, listsPermissions } = offer;
    const seen = digest ? undefined : this.#options.ledger().firstSeen[sightingOf({ ...manifest, origin })];
    const goods = await this.#download(offer, signal, hash ?? seen);
    checkPromise(goods, { ...manifest, permissions: listsPermissions ? manifest.permissions : undefined });
    return goods;
  }

  async #download(offer: Offer, signal: AbortSignal, hash?: string): Promise<Goods> {
    try {
      return await goodsOf(await fetchArchive(offer, hash, { ...this.#options, signal }), {
        ...offer,
        ...offer.manifest,
      });
    } finally {
      this.#options.onProgress(undefined);
    }
  }

  async #releases({ source }: Origin, name: string, id: string): Promise<Offer[]> {
    this.#unreadPackages.delete(name);
    try {
      const releases = await releasesOf(name, { ...this.#options, source });
      return releases.map((offer) => ({ ...offer, manifest: { ...offer.manifest, id } }));
    } catch (error) {
      if (!(error instanceof ProblemError)) throw error;
      this.#unreadPackages.set(name, error.problems);
      return [];
    }
  }

  #addresses(): string[] {
    return this.#options.ledger().sources.map(({ address }) => address);
  }

  /** While the player has the source that a mod came from, no other can take the mod over. */
  #sourcesOf(origin: Origin | undefined): string[] {
    const all = this.#addresses();
    return origin && all.includes(origin.source) ? [origin.source] : all;
  }

  #read(address: string): Promise<Reading> {
    const known = this.#visits.get(address);
    if (known && known.expires > Date.now()) return known.reading;
    const reading = readingOf(address, this.#options).then((result) => {
      this.#latest.set(address, result);
      if (result.problem?.severity === 'error') visit.expires = Date.now() + FRESH.failed;
      return result;
    });
    const visit = { reading, expires: Date.now() + FRESH.read };
    this.#visits.set(address, visit);
    return reading;
  }
}

/** The key of a download in `Ledger.firstSeen`. */
export function sightingOf({ id, version, origin }: Pick<Pin, 'id' | 'version' | 'origin'>): string {
  return `${id}@${version} ${origin?.url}`;
}

async function readingOf(address: string, options: MarketOptions): Promise<Reading> {
  try {
    const listing = await readSource(address, options);
    const problem: Problem = {
      code: 'skipped-rows',
      severity: 'warning',
      message: `In the source ${listing.name}, ${listOf(listing.skipped)} could not be read. The rest is offered.`,
      fix: 'Tell whoever keeps the source.',
    };
    const byName = directoryOf(listing.offers, ({ manifest }) => manifest);
    return { ...listing, byName, problem: listing.skipped.length > 0 ? problem : undefined };
  } catch (error) {
    if (!(error instanceof ProblemError) || isCancelled(error)) throw error;
    return { name: address, offers: [], skipped: [], byName: new Map(), problem: error.problems[0] };
  }
}
