import { isEqual } from 'es-toolkit';
import { type Problem, ProblemError } from '../../kernel/problem.js';
import type { Manifest } from '../../loader/manifest.js';
import type { GameIdentity } from '../../loader/plan/game.js';
import { refuse } from '../../loader/refusal.js';
import type { Hit, LibraryState, Progress, Proposal, Wish } from '../../runtime/library.js';
import { refuseCancelled, unlessCancelled } from './cancelling.js';
import type { Draft } from './draft.js';
import { type Ledger, type ModSet, profileIn, refuseUnknown } from './ledger.js';
import type { Market } from './market.js';
import type { Vault } from './vault.js';

export interface LibraryOptions {
  vault: Vault;
  game: GameIdentity;
  /** The mods that are there by other means: placed by hand, or bundled. */
  present(): readonly Manifest[];
  switches: {
    enabled(): Record<string, boolean>;
    /** Mods that are not named stay as they are. */
    set(switches: Record<string, boolean>): void | Promise<void>;
  };
  /** Turns what a player typed into a source's address, where that may also be a path. */
  locate?(typed: string): string;
  fetch?: typeof fetch | undefined;
  /** The URL of the registry that `npm` stands for. */
  registry?: string | undefined;
  /** In milliseconds: the first wait before a download is tried again, and the silence after which it has failed. */
  timing?: { backOff: number; silence: number } | undefined;
  /** The state has changed, or a download has got further. */
  onChange(): void;
  /** The set of installed mods has changed, and is to be loaded. */
  onInstalled(): Promise<void>;
}

/** Proposals hold their downloads in memory, so only the latest few are kept. */
const OPEN_PROPOSALS = 4;
const MAX_PROFILE_NAME = 100;

/** A player's sources, installed mods and profiles for one game. Its methods throw a `ProblemError` to say no. */
export class Library {
  readonly #options: LibraryOptions;
  readonly #drafts = new Map<string, Draft>();
  readonly #closing = new AbortController();
  /** Of the proposals and updates that are under way. */
  #errands = new AbortController();
  #ledger: Ledger;
  #market: Market | undefined;
  #missing: LibraryState['missing'] = [];
  #progress: Progress | undefined;

  private constructor(options: LibraryOptions, ledger: Ledger) {
    this.#options = options;
    this.#ledger = ledger;
  }

  /** Reads the ledger, and no source. It finishes an install that was cut short before its switches were saved. */
  static async open(options: LibraryOptions): Promise<Library> {
    const library = new Library(options, await options.vault.read());
    if (library.#ledger.owedSwitches) await library.#finishInstall();
    return library;
  }

  get state(): LibraryState {
    const { sources, mods, profiles, profile } = this.#ledger;
    const names = new Map(sources.map(({ address, name }) => [address, name]));
    return {
      sources: sources.map((source) => ({ ...source, ...this.#market?.statusOf(source.address) })),
      installed: mods.map((mod) => ({
        id: mod.id,
        version: mod.version,
        source: mod.origin && (names.get(mod.origin.source) ?? mod.origin.source),
        package: mod.origin?.package,
        chosen: mod.chosen,
        autoUpdate: mod.autoUpdate,
        update: this.#market?.updateOf(mod),
      })),
      profiles: profiles.map(({ name, mods }) => ({ name, mods: mods.length })),
      profile,
      missing: this.#missing,
      progress: this.#progress,
    };
  }

  /** Takes an `http:`, `https:` or `file:` URL, `npm`, or `npm:` with a registry's URL. It must be readable now. */
  async addSource(address: string): Promise<undefined> {
    const source = await (await this.#openMarket()).visit(this.#options.locate?.(address) ?? address);
    await this.#commit((ledger) => ({ ...ledger, sources: put(ledger.sources, source, 'address') }));
  }

  /** Takes its address or its name. The mods that came from it stay. */
  async removeSource(address: string): Promise<undefined> {
    const bare = (text: string): string => text.trim().replace(/\/+$/, '');
    await this.#commit((ledger) => {
      const { sources } = ledger;
      const source =
        sources.find((source) => bare(source.address) === bare(address)) ??
        sources.find(({ name }) => name === address) ??
        refuseUnknown('source', address, sources, 'address');
      return { ...ledger, sources: sources.filter((other) => other !== source) };
    });
  }

  /** A source that cannot be read has its problem in `state`. */
  async refresh(): Promise<undefined> {
    await (await this.#openMarket()).refresh();
    this.#options.onChange();
  }

  async search(words: string): Promise<Hit[]> {
    const market = await this.#openMarket();
    const { search } = await import('./search.js');
    const listings = await market.listings();
    this.#options.onChange();
    const { game, present } = this.#options;
    return search(listings, words, game, [...present(), ...this.#ledger.mods]);
  }

  /** Downloads and checks what a wish takes, and changes nothing. */
  async propose(wish: Wish): Promise<Proposal> {
    const { signal } = this.#errands;
    if (wish.type === 'update') await unlessCancelled(signal, () => this.refresh());
    const draft = await this.#draft(wish, signal);
    const token = crypto.randomUUID();
    this.#drafts.set(token, draft);
    for (const old of [...this.#drafts.keys()].slice(0, -OPEN_PROPOSALS)) this.#drafts.delete(old);
    return { token, changes: draft.changes, warnings: draft.warnings };
  }

  /** Ends the proposals and the updates at launch that are under way, with their downloads. */
  cancel(): undefined {
    this.#errands.abort();
    if (!this.#closing.signal.aborted) this.#errands = new AbortController();
  }

  /** Makes the changes of a proposal, and grants the permissions that it showed. */
  async accept(token: string): Promise<undefined> {
    const draft = this.#drafts.get(token) ?? refuseStale('That proposal is no longer open.');
    await this.#apply(draft);
    this.#drafts.delete(token);
  }

  async setAutoUpdate({ mod: id, on }: { mod: string; on: boolean }): Promise<undefined> {
    await this.#commit((ledger) => {
      const mod = ledger.mods.find((mod) => mod.id === id) ?? refuseUnknown('installed mod', id, ledger.mods, 'id');
      return { ...ledger, mods: put(ledger.mods, { ...mod, autoUpdate: on }, 'id') };
    });
  }

  /** Keeps the mods and switches as they are now under a name, in place of any profile that has it. */
  async saveProfile(typed: string): Promise<undefined> {
    const name = typed.trim();
    if (!name || name.length > MAX_PROFILE_NAME || /\p{Cc}/u.test(name)) {
      refuse({ code: 'bad-name', message: `A profile's name is one line of 1 to ${MAX_PROFILE_NAME} characters.` });
    }
    await this.#commit((ledger) => ({
      ...ledger,
      profiles: put(ledger.profiles, { name, ...this.#setOf(ledger) }, 'name'),
      profile: name,
    }));
  }

  async deleteProfile(name: string): Promise<undefined> {
    await this.#commit((ledger) => {
      const doomed = profileIn(ledger, name);
      return {
        ...ledger,
        profiles: ledger.profiles.filter((profile) => profile !== doomed),
        profile: ledger.profile === name ? undefined : ledger.profile,
      };
    });
  }

  /** The lockfile of a profile, or with `null` of the mods as they are. */
  async exportProfile(name: string | null): Promise<{ text: string }> {
    const { writeLockfile } = await import('./lockfile.js');
    const ledger = await this.#options.vault.read();
    return { text: writeLockfile(name === null ? this.#setOf(ledger) : profileIn(ledger, name), this.#options.game) };
  }

  /** Says what the open save needs and the player lacks. */
  setMissing(missing: LibraryState['missing']): void {
    if (JSON.stringify(missing) === JSON.stringify(this.#missing)) return;
    this.#missing = missing;
    this.#options.onChange();
  }

  /**
   * Updates the mods that are marked for it, and gives what the player is to be told. An update that needs their
   * consent is held back. It takes as long as the sources do, so start it beside the game and not before it.
   */
  async updateAtLaunch(): Promise<Problem[]> {
    const marked = this.#ledger.mods.filter(({ autoUpdate, origin }) => autoUpdate && origin);
    if (marked.length === 0) return [];
    const { signal } = this.#errands;
    const { updateUnattended } = await import('./unattended.js');
    const notices = await updateUnattended(marked, {
      market: () => this.#openMarket(),
      draft: (wish) => this.#draft(wish, signal),
      apply: (draft) => this.#apply(draft),
    });
    return this.#closing.signal.aborted ? [] : notices;
  }

  /** Catches up with whatever another process has done, and asks no source. */
  async reread(): Promise<void> {
    const before = JSON.stringify(this.#ledger);
    this.#ledger = await this.#options.vault.read();
    if (JSON.stringify(this.#ledger) !== before) this.#options.onChange();
  }

  /** Ends every download. A change that is being written is finished, and no other is begun. */
  close(): void {
    this.#closing.abort();
    this.cancel();
  }

  /** Also catches up with whatever another process has done. */
  async #openMarket(): Promise<Market> {
    const { Market } = await import('./market.js');
    const { vault, game, fetch, registry, timing, onChange } = this.#options;
    this.#ledger = await vault.read();
    this.#market ??= new Market({
      ...{ game, fetch, registry, timing },
      signal: this.#closing.signal,
      ledger: () => this.#ledger,
      onProgress: (progress) => {
        this.#progress = progress;
        onChange();
      },
    });
    return this.#market;
  }

  #draft(wish: Wish, signal: AbortSignal): Promise<Draft> {
    return unlessCancelled(signal, async () => {
      const [market, { draftOf }] = await Promise.all([this.#openMarket(), import('./wishes.js')]);
      const { vault, game, present, switches } = this.#options;
      const ledger = this.#ledger;
      return draftOf(wish, {
        ...{ vault, game, market, signal, ledger },
        present: present().filter(({ id }) => !ledger.mods.some((mod) => mod.id === id)),
        enabled: switches.enabled(),
        missing: this.#missing,
        profile: (name) => profileIn(ledger, name),
      });
    });
  }

  async #apply(draft: Draft): Promise<void> {
    const identity = ({ mods }: Ledger): string => mods.map(({ hash, chosen }) => `${hash} ${chosen}`).join();
    await this.#commit((latest) => {
      if (identity(latest) !== identity(draft.base)) refuseStale('The installed mods have changed in the meantime.');
      const automatic = new Set(latest.mods.flatMap(({ id, autoUpdate }) => (autoUpdate ? [id] : [])));
      return {
        ...latest,
        mods: draft.mods.map((mod) => ({ ...mod, autoUpdate: automatic.has(mod.id) })),
        profile: draft.profile ?? latest.profile,
        firstSeen: { ...draft.firstSeen, ...latest.firstSeen },
        owedSwitches: Object.keys(draft.switches).length > 0 ? draft.switches : latest.owedSwitches,
      };
    }, draft.archives);
    this.setMissing(this.#missing.filter(({ id }) => !draft.changes.some((change) => change.id === id && change.to)));
    await this.#finishInstall();
  }

  async #finishInstall(): Promise<void> {
    const { vault, switches, onInstalled } = this.#options;
    const owed = this.#ledger.owedSwitches;
    if (owed) {
      await switches.set(owed);
      try {
        this.#ledger = await vault.commit((latest) =>
          isEqual(latest.owedSwitches, owed) ? { ...latest, owedSwitches: undefined } : latest,
        );
      } catch (error) {
        // The install is whole, and the next launch strikes the note out.
        if (!(error instanceof ProblemError)) throw error;
      }
    }
    await onInstalled();
  }

  async #commit(change: (latest: Ledger) => Ledger, archives?: Draft['archives']): Promise<void> {
    const { vault } = this.#options;
    this.#ledger = await vault.commit(
      (latest) => (this.#closing.signal.aborted ? refuseCancelled() : change(latest)),
      archives,
    );
    this.#options.onChange();
  }

  #setOf({ mods }: Ledger): ModSet {
    return { mods: mods.map(({ autoUpdate, granted, ...pin }) => pin), enabled: this.#options.switches.enabled() };
  }
}

/** The list with an item in place of its namesake, or else at the end. */
function put<T>(items: readonly T[], item: T, key: keyof T): T[] {
  const index = items.findIndex((other) => other[key] === item[key]);
  return index < 0 ? [...items, item] : items.with(index, item);
}

function refuseStale(cause: string): never {
  return refuse({ code: 'stale-proposal', message: `${cause} Nothing was changed.`, fix: 'Ask for it again.' });
}
