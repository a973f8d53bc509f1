import { conflictsAmong } from './conflicts.js';
import { own } from './data.js';
import { type Pixels, pixelsOf } from './pixels.js';
import type { Problem } from './problem.js';
import { Ranked, undoOf } from './ranked.js';
import type { Scope, Undo } from './scope.js';
import { didYouMean } from './spelling.js';
import type { Conflict, Inspectable, Stage } from './stage.js';

/** The file behind an asset. */
export interface AssetFile {
  mod: string;
  path: string;
}

/** The images and sounds that a mod declares in its manifest. It may name its own without their prefix. */
export interface AssetsApi {
  has(name: string): boolean;
  /** The id of an asset, for an image in a UI tree or in content. Throws when there is no such asset. */
  id(name: string): string;
  /** Puts one of this mod's assets in the place of the game's or another mod's. */
  override(id: string, name: string): Undo;
  play(name: string, options?: { volume?: number }): void;
  /** Reads an asset that is a PNG in a mod's `maps` folder. Throws for any other. */
  pixels(name: string): Pixels;
}

export class Assets implements Inspectable {
  readonly #stage: Stage;
  readonly #files: Ranked<{ id: string; path: string; overrides: boolean }>;

  constructor(stage: Stage) {
    this.#stage = stage;
    this.#files = new Ranked(stage);
  }

  /** Registers what the manifest declares. A name with a colon overrides: `base:card-back`, `other-mod:logo`. */
  declare(owner: Scope): void {
    for (const [name, path] of Object.entries(owner.bundle.assets)) {
      const overrides = name.includes(':');
      this.#files.add(owner, { id: overrides ? idOfOther(name) : owner.idOf(name), path, overrides });
    }
  }

  /** The file that each asset stands for now. */
  table(): Record<string, AssetFile> {
    const ordered = this.#files.items.toSorted((a, b) => Number(a.overrides) - Number(b.overrides));
    return Object.fromEntries(ordered.map(({ id, owner, path }) => [id, { mod: owner.id, path }]));
  }

  /** The id that a mod means by a name. */
  idFor(owner: Scope, name: string): string {
    return own(owner.bundle.assets, name) && !name.includes(':') ? owner.idOf(name) : idOfOther(name);
  }

  /** The picture that an asset stands for now, if that is a map. */
  pixels(id: string): Pixels | undefined {
    const files = this.#files.visible.filter((file) => file.id === id);
    const file = files.findLast(({ overrides }) => overrides) ?? files[0];
    const stored = file && own(file.owner.bundle.maps ?? {}, file.path);
    return stored && pixelsOf(stored);
  }

  has(id: string): boolean {
    return this.#files.visible.some((file) => file.id === id);
  }

  apiFor(owner: Scope): AssetsApi {
    const has = (name: string): boolean =>
      Object.hasOwn(owner.bundle.assets, name) || this.has(this.idFor(owner, name));
    const missing = (name: string): Error =>
      new Error(
        `There is no asset "${name}".${didYouMean(name, Object.keys(owner.bundle.assets)) || ' Declare it under "assets" in mod.json.'}`,
      );
    const id = (name: string): string => {
      if (!has(name)) throw missing(name);
      return this.idFor(owner, name);
    };
    return {
      has,
      id,
      pixels: (name) => {
        const pixels = this.pixels(id(name));
        if (pixels) return pixels;
        throw new Error(`The asset "${name}" cannot be read. Make it a PNG, and put it in the mod's "maps" folder.`);
      },
      override: (target, name) => {
        const path = own(owner.bundle.assets, name);
        if (!path) throw missing(name);
        return undoOf(this.#files.add(owner, { id: idOfOther(target), path, overrides: true }));
      },
      play: (name, { volume = 1 } = {}) =>
        this.#stage.cue({ type: 'sound', asset: id(name), volume: Math.min(1, Math.max(0, Number(volume) || 0)) }),
    };
  }

  conflicts(): Conflict[] {
    const overrides = this.#files.items.filter(({ overrides }) => overrides);
    return conflictsAmong(overrides.map(({ id, owner }) => [`asset ${id}`, owner.id]));
  }

  warnings(): Problem[] {
    const declared = new Set(this.#files.items.flatMap(({ id, overrides }) => (overrides ? [] : [id])));
    return this.#files.items.flatMap(({ id, owner, overrides }) =>
      overrides && !id.includes(':') && !declared.has(id)
        ? [
            owner.warning(
              'unknown-asset',
              `overrides the asset "${id}", which the game does not have.${didYouMean(id, declared)}`,
            ),
          ]
        : [],
    );
  }
}

function idOfOther(name: string): string {
  return name.replace(/^base:/, '');
}
