import { type Bundle, clientHalfOf } from '../kernel/bundle.js';
import { isRefusal, type Refusal, refuse } from '../kernel/declarations.js';
import type { Problem } from '../kernel/problem.js';
import { expectation, fit } from '../kernel/setting-kinds.js';
import { didYouMean } from '../kernel/spelling.js';
import type { SettingValue } from '../kernel/world.js';
import { type Manifest, titleOf } from '../loader/manifest.js';
import { compileMod, type FoundMod, findMods, planMods } from '../loader/node/index.js';
import { sha256 } from '../loader/node/sha256.js';
import type { GameFolder } from '../runtime/node/games.js';
import type { Arena } from './arena/arena.js';
import type { ModTag, Offer } from './wire.js';

export interface OfferOptions {
  game: GameFolder;
  base: Bundle | undefined;
  arena: Pick<Arena, 'describe'>;
  /** A folder in the place of the game's own. Its mods are on in quick matches. */
  folder?: string | undefined;
  cacheDir: string;
}

/** All that a match is played with. */
export interface Ruleset {
  /** In load order, the base mod first. */
  bundles: Bundle[];
  settings: Record<string, SettingValue>;
}

/** The mods that a server has, and the sets of them that matches may use. */
export class ModOffer {
  readonly listing: Omit<Offer, 'game'> = { mods: [], clientMods: [], refused: [] };
  /** For the operator. */
  readonly problems: Problem[] = [];
  readonly #options: OfferOptions;
  readonly #compiled = new Map<string, { found: FoundMod; bundle: Bundle }>();
  #usual: Bundle[] = [];
  #all: Bundle[] = [];

  private constructor(options: OfferOptions) {
    this.#options = options;
  }

  static async open(options: OfferOptions): Promise<ModOffer> {
    const offer = new ModOffer(options);
    await offer.#stock();
    return offer;
  }

  /** What quick matches are played with. */
  get usual(): Ruleset {
    return { bundles: this.#usual, settings: {} };
  }

  /** As many of the mods on offer as can load together. */
  get all(): Bundle[] {
    return this.#all;
  }

  /** Every mod that a match or a page may use. */
  get bundles(): Bundle[] {
    const { base } = this.#options;
    return [...(base ? [base] : []), ...[...this.#compiled.values()].map(({ bundle }) => bundle)];
  }

  /** A host's choice, with what it depends on. */
  pick(ids: readonly string[], chosen: Record<string, SettingValue> = {}): Ruleset | Refusal {
    const { mods, clientMods, refused } = this.listing;
    const offered = mods.map(({ id }) => id);
    for (const id of ids.filter((wanted) => !offered.includes(wanted))) {
      const own = clientMods.find((mod) => mod.id === id);
      if (own) return refuse(`${own.name} runs in the page alone: each player switches it on.`, 'mod-refused');
      const reason = refused.find((mod) => mod.id === id)?.reason;
      if (reason) return refuse(reason, 'mod-refused');
      return refuse(`This server has no mod "${id}".${didYouMean(id, offered)}`, 'unknown-mod');
    }
    const { bundles, faults } = this.#plan(ids);
    if (faults[0]) return refuse(faults[0].message, 'mod-refused');

    const forms = mods.filter(({ id }) => bundles.some((bundle) => bundle.id === id)).flatMap((mod) => mod.settings);
    const settings: Ruleset['settings'] = {};
    for (const [key, given] of Object.entries(chosen)) {
      const setting = forms.find((form) => form.key === key);
      if (!setting) return refuse(`None of the chosen mods has a setting "${key}".`, 'unknown-setting');
      const value = fit(setting, given);
      if (value === undefined) return refuse(`${setting.label} takes ${expectation(setting)}.`, 'bad-value');
      settings[key] = value;
    }
    return { bundles, settings };
  }

  /** Whether any of these has server code from the operator's folder. The game's own mods come with the game. */
  isPrivate(bundles: readonly Bundle[]): boolean {
    return this.#options.folder !== undefined && bundles.some(({ base, side }) => !base && side !== 'client');
  }

  /** A mod that a page may be sent parts of. */
  find(id: string): { found: FoundMod; bundle: Bundle } | undefined {
    return this.#compiled.get(id);
  }

  async #stock(): Promise<void> {
    const { game, folder, cacheDir } = this.#options;
    const path = folder ?? game.mods;
    const { mods, problems } = await findMods(path === undefined ? [] : [path]);
    this.problems.push(...problems);
    for (const found of mods) {
      const objection = objectionTo(found.manifest);
      const compiled = objection ? undefined : await compileMod(found, { game, cacheDir });
      if (compiled?.ok) this.#compiled.set(found.manifest.id, { found, bundle: compiled.value });
      else if (compiled) this.#refuse(found, `${titleOf(found.manifest)} does not compile.`, compiled.problems);
      else this.#refuse(found, objection ?? '');
    }
    for (const { found, bundle } of [...this.#compiled.values()]) await this.#list(found, bundle);

    const together = this.#plan(this.listing.mods.map(({ id }) => id));
    this.#all = together.bundles;
    this.#usual = folder === undefined ? this.#plan([]).bundles : together.bundles;
    if (folder !== undefined) this.problems.push(...together.faults);
    for (const mod of this.listing.mods) mod.usual = this.#usual.some(({ id }) => id === mod.id);
  }

  async #list(found: FoundMod, bundle: Bundle): Promise<void> {
    const { id, description, side } = found.manifest;
    const { bundles, faults } = this.#plan([id]);
    if (faults[0]) return this.#refuse(found, faults[0].message);
    if (side === 'client') return void this.listing.clientMods.push({ ...tagOf(bundle), description });

    const forms = await this.#options.arena.describe(bundles);
    if (isRefusal(forms)) return this.#refuse(found, forms.message);
    const settings = forms.filter(({ mod }) => mod === id);
    this.listing.mods.push({ ...tagOf(bundle), description, settings, usual: false });
  }

  #refuse({ manifest: { id, name } }: FoundMod, reason: string, problems?: Problem[]): void {
    this.#compiled.delete(id);
    this.listing.refused.push({ id, name, reason });
    this.problems.push(...(problems ?? [{ code: 'mod-refused', severity: 'warning', mod: id, message: reason }]));
  }

  #plan(ids: readonly string[]): { bundles: Bundle[]; faults: Problem[] } {
    const { game, base } = this.#options;
    const stock = [...this.#compiled.values()].map(({ found }) => found);
    const chosen = new Set(stock.filter(({ manifest }) => ids.includes(manifest.id)));
    // What is added to a set on the way is visited too.
    for (const { manifest } of chosen) {
      for (const { id } of manifest.depends) {
        const needed = [...chosen, ...stock].find((other) => answersTo(other.manifest, id));
        if (needed) chosen.add(needed);
      }
    }
    const { order, problems } = planMods([...chosen], { game });
    const bundles = order.flatMap(({ manifest }) => this.#compiled.get(manifest.id)?.bundle ?? []);
    return { bundles: base ? [base, ...bundles] : bundles, faults: order.length < chosen.size ? problems : [] };
  }
}

const digests = new WeakMap<Bundle, string>();

export function tagOf(bundle: Bundle): ModTag {
  const { id, name, version, hash } = bundle;
  const half = clientHalfOf(bundle);
  if (!half) return { id, name, version, hash, client: false };
  const digest = digests.get(bundle) ?? sha256(JSON.stringify(half));
  digests.set(bundle, digest);
  return { id, name, version, hash, client: true, digest };
}

function answersTo({ id, provides }: Manifest, name: string): boolean {
  return id === name || provides.some((provided) => provided.id === name);
}

/** A mod that runs in the page alone changes no match, so it needs no mark. */
function objectionTo(manifest: Manifest): string | undefined {
  const { multiplayer, side } = manifest;
  if (multiplayer === true || (multiplayer === undefined && side === 'client')) return undefined;
  const reason = multiplayer || 'it is not marked for multiplayer. Its author can add "multiplayer": true to mod.json';
  return `${titleOf(manifest)} cannot be used online: ${reason.replace(/[^.!?]$/, '$&.')}`;
}
