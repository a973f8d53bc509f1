import type { AssetFile } from '../../kernel/assets.js';
import { answersTo, type Bundle, without } from '../../kernel/bundle.js';
import type { Problem } from '../../kernel/problem.js';
import type { Conflict } from '../../kernel/stage.js';
import type { ModListing } from '../menu.js';

/** The game that mods are checked against. */
export interface HostedGame {
  id: string;
  version: string;
}

/** The mods that a source has now. */
export interface Stock {
  /** Every mod, switched on or not. */
  found: Omit<ModListing, 'enabled' | 'running' | 'problems' | 'bundled'>[];
  /** Those that are to run, in load order. */
  bundles: Bundle[];
  problems: Problem[];
  /** Those that were found before the mods ran, as over a file. */
  conflicts?: Conflict[] | undefined;
  /** Where the player puts mods. */
  folder?: string | undefined;
}

/** Where a host gets its mods. */
export interface ModSource {
  read(game: HostedGame, disabled: ReadonlySet<string>): Promise<Stock>;
  assetUrl?(file: AssetFile): string | undefined;
  /** Calls back when mods may have changed. Returns the function that stops it. */
  watch?(changed: () => void, report: (problem: Problem) => void): () => unknown;
}

/** A source of mods that were compiled earlier, given in load order. */
export function sourceOf(mods: ModSource | readonly Bundle[]): ModSource {
  if ('read' in mods) return mods;
  const all = [...mods];
  const twice = all.find(({ id }, at) => id === 'base' || all.findIndex((other) => other.id === id) !== at);
  if (twice)
    throw new TypeError(`Two mods have the id "${twice.id}". The game's own content goes in the option "base".`);
  return {
    async read(_, disabled) {
      const bundles = without(all, disabled);
      const stranded = all.filter((bundle) => !disabled.has(bundle.id) && !bundles.includes(bundle));
      return {
        found: all.map(({ id, name, version }) => ({ id, name, version, authors: [], kind: 'addon' })),
        bundles,
        problems: stranded.map((bundle) => lacking(bundle, bundles)),
      };
    },
  };
}

function lacking({ id, name, version, depends }: Bundle, running: Bundle[]): Problem {
  const needed = depends.find((wanted) => !running.some((other) => answersTo(other, wanted))) ?? depends.join(' and ');
  return {
    code: 'missing-dependency',
    severity: 'error',
    mod: id,
    message: `${name} ${version} was not loaded: it needs ${needed}, which is not loaded before it.`,
    fix: `Install ${needed} and switch it on.`,
  };
}
