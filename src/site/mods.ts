import type { Bundle } from '../kernel/bundle.js';
import type { Problem } from '../kernel/problem.js';
import { hashOf } from '../loader/digest.js';
import { bundleMod, titleOf } from '../loader/index.js';
import { bundleOfPacked } from '../loader/packed.js';
import type { GameIdentity } from '../loader/plan/game.js';
import { refusalsOf, refuse } from '../loader/refusal.js';
import { readArchive } from '../store/library/archive.js';
import type { Pin } from '../store/library/ledger.js';
import type { Vault } from '../store/library/vault.js';
import { idOf, Lineup, type ShelvedMod, type Slot } from '../store/lineup.js';
import type { Switches } from '../store/mod-switches.js';
import { compilePlainScript } from './plain-script.js';
import type { SitePlan } from './plan.js';

interface SiteModsOptions {
  game: GameIdentity;
  shipped: SitePlan['mods'];
  download(file: string): Promise<Uint8Array>;
  vault: Vault;
  switches: Switches;
}

/** The site's own mods and those that the player has installed, which take their place. Make one call at a time. */
export class SiteMods {
  /** One for each id. It is the same array until something changes. */
  mods: readonly ShelvedMod[] = [];
  /** The mods to load, in order. */
  bundles: Bundle[] = [];
  problems: Problem[] = [];
  readonly #options: SiteModsOptions;
  /** By the name or the hash of its archive, so that each is read once. */
  readonly #read = new Map<string, Slot>();
  #lineup: Lineup;
  #unreadable: Problem[] = [];

  constructor(options: SiteModsOptions) {
    this.#options = options;
    this.#lineup = new Lineup([], options);
  }

  /** Reads what is installed by now. */
  async refresh(): Promise<void> {
    const { shipped, download, vault } = this.#options;
    // The library reports a ledger that cannot be read.
    const { mods: installed } = await vault.read().catch(() => ({ mods: [] }));
    const unreadable: Problem[] = [];
    const take = async (key: string, name: string, read: () => Promise<Slot>): Promise<Slot[]> => {
      try {
        const slot = this.#read.get(key) ?? (await read());
        this.#read.set(key, slot);
        return [slot];
      } catch (error) {
        unreadable.push(...refusalsOf(error, name, name));
        return [];
      }
    };
    const readings = [
      ...shipped.map(({ file, on }) =>
        take(file, file, async () => {
          const mod = await this.#open(await download(file), { id: file, ending: '.zip' });
          return { ...mod, bundled: true, on };
        }),
      ),
      ...installed.map((pin) =>
        take(`${pin.id} ${pin.hash}`, pin.id, async () => {
          const mod = await this.#open((await vault.archive(pin.hash)) ?? refuseLost(), pin);
          return { ...mod, bundled: false };
        }),
      ),
    ];
    const slots = (await Promise.all(readings)).flat();
    const theirs = new Set(installed.map(({ id }) => id));
    this.#unreadable = unreadable;
    this.#plan(slots.filter((slot) => !slot.bundled || !theirs.has(idOf(slot))));
  }

  /** Switches a mod off, or on along with what it needs. Returns whether there is such a mod. */
  async setEnabled(id: string, enabled: boolean): Promise<boolean> {
    if (!this.#lineup.switch(id, enabled)) return false;
    this.#plan(this.#lineup.offered);
    return true;
  }

  async #open(bytes: Uint8Array, pin: Pick<Pin, 'id' | 'ending'>): Promise<Pick<Slot, 'found' | 'compiled'>> {
    const game = this.#options.game.id;
    const found = await readArchive(bytes, pin);
    const { manifest } = found;
    const packed = await bundleOfPacked(found, game);
    if (packed) return { found, compiled: packed };
    try {
      const options = { hash: await hashOf(bytes), compiler: compilePlainScript, game };
      return { found, compiled: { ok: true, value: await bundleMod(manifest, found.package, options) } };
    } catch (error) {
      return { found, compiled: { ok: false, problems: refusalsOf(error, titleOf(manifest), manifest.id) } };
    }
  }

  #plan(offered: readonly Slot[]): void {
    const unreadable = this.#unreadable.flatMap(({ mod }) => mod ?? []);
    this.#lineup = new Lineup(offered, { ...this.#options, unreadable });
    this.mods = this.#lineup.list();
    this.bundles = this.#lineup.bundles;
    this.problems = [...this.#unreadable, ...this.#lineup.problems];
  }
}

function refuseLost(): never {
  return refuse({ code: 'missing-file', message: 'the browser has lost its files', fix: 'Install it again.' });
}
