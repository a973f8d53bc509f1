import { type Bundle, bareBundle } from '../kernel/bundle.js';
import type { GameTypes } from '../kernel/declarations.js';
import type { Evaluate } from '../kernel/kernel.js';
import type { ModSetup } from '../kernel/mod.js';
import { ProblemError } from '../kernel/problem.js';
import { evaluateTrusted, modulesFor } from '../runtime/evaluate.js';

/** A mod written in the test itself. */
export interface InlineMod<G extends GameTypes = GameTypes>
  extends Partial<Pick<Bundle, 'depends' | 'optional' | 'locales' | 'assets' | 'maps' | 'conversion'>> {
  id: string;
  setup: ModSetup<G>;
}

/** Mods in their load order, and how their code is run. */
export interface Gathered {
  bundles: Bundle[];
  evaluate: Evaluate;
}

const setups = new WeakMap<Bundle, unknown>();

/** The mods of a test, as bundles: the base mod, then those on disk in their load order, then those written inline. */
export async function gatherMods<G extends GameTypes>(
  base: ModSetup<G> | undefined,
  mods: readonly (string | InlineMod<G>)[],
  exports: Record<string, unknown> | undefined,
): Promise<Gathered> {
  const paths = mods.filter((mod) => typeof mod === 'string');
  const bundles = [
    ...(base ? [inline({ id: 'base', base: true, setup: base })] : []),
    ...(paths.length > 0 ? await compile(paths) : []),
    ...mods.filter((mod) => typeof mod !== 'string').map(inline),
  ];
  return { bundles, evaluate: evaluatorFor(exports) };
}

export function inline<G extends GameTypes>({ setup, ...fields }: InlineMod<G> & { base?: boolean }): Bundle {
  const bundle = bareBundle(fields);
  setups.set(bundle, setup);
  return bundle;
}

export function evaluatorFor(exports: Record<string, unknown> | undefined): Evaluate {
  return (bundle, ambient) => {
    const setup = setups.get(bundle);
    // A game's definition does not know its own id, so the game meant is whichever one the mod imports.
    const game = /modloom\/games\/([\w-]+)/.exec(bundle.code ?? '')?.[1] ?? 'game';
    return setup ? { main: { default: setup } } : evaluateTrusted(modulesFor(game, exports))(bundle, ambient);
  };
}

async function compile(paths: string[]): Promise<Bundle[]> {
  const { prepareMods } = await import('../loader/node/index.js');
  const { bundles, problems } = await prepareMods(paths);
  const errors = problems.filter(({ severity }) => severity === 'error');
  if (errors.length > 0) throw new ProblemError(...errors);
  return bundles;
}
