import { existsSync, statSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { Bundle } from '../kernel/bundle.js';
import type { GameTypes } from '../kernel/declarations.js';
import { ProblemError } from '../kernel/problem.js';
import { didYouMean } from '../kernel/spelling.js';
import { compileMod, type FoundMod, findMods, planMods } from '../loader/node/index.js';
import { evaluateGame } from '../runtime/game-code.js';
import type { GameFolder } from '../runtime/node/games.js';
import { modsAtHand, withNeeds } from './companions.js';
import { evaluatorFor, type InlineMod, inline } from './mods.js';
import { findProject } from './project.js';
import { compileTraced, loadedScripts, scriptsOf } from './scripts.js';
import { type RunOptions, runWith, type TestRun } from './test-run.js';

export interface GameOptions<G extends GameTypes> extends RunOptions {
  /** Any path in the mod or game, such as `import.meta.url`. `modloom test` needs none. */
  from?: string | URL;
  /** A built-in game's name or a game's folder, when the mod's manifest does not lead to it. */
  game?: string;
  /** More mods: paths, ids of the game's or the player's mods, and mods written in the test. */
  mods?: readonly (string | InlineMod<G>)[];
}

type Compiled = ReturnType<typeof evaluateGame> & { base: Bundle | undefined };

const compiled = new Map<string, Promise<Compiled>>();

/** Starts a run of the game under test, or of the game of the mod under test with that mod and all that it needs. */
export async function startGame<G extends GameTypes = GameTypes, View = unknown>(
  options: GameOptions<G> = {},
): Promise<TestRun<G, View>> {
  const { from = '.', mods = [] } = options;
  const place = String(from).startsWith('file:') ? fileURLToPath(from) : String(from);
  const { path, game, mod } = await findProject(place, options.game ?? process.env.MODLOOM_TEST_GAME);
  if (!game) throw new Error('A mod of a finished game has no run to start. Test its own functions instead.');

  const named = mods.filter((other) => typeof other === 'string');
  const atHand = named.length > 0 || mod?.manifest.depends.length ? await modsAtHand(game) : [];
  const others = await Promise.all(named.map((name) => lookUp(name, path, atHand)));
  const loading = compiled.get(game.folder) ?? compile(game);
  compiled.set(game.folder, loading);
  const [rules, onDisk] = await Promise.all([
    loading,
    bundlesOf(withNeeds([mod ?? [], ...others].flat(), atHand), game),
  ]);
  const written = mods.filter((other) => typeof other !== 'string').map(inline);
  const bundles = [rules.base ?? [], onDisk, written].flat();
  return runWith(rules.game, { bundles, evaluate: evaluatorFor(rules.exports) }, options);
}

async function lookUp(name: string, root: string, atHand: readonly FoundMod[]): Promise<FoundMod[]> {
  const known = atHand.find(({ manifest }) => manifest.id === name);
  if (known) return [known];
  if (!existsSync(resolve(root, name))) {
    const ids = atHand.map(({ manifest }) => manifest.id);
    throw new Error(`There is no mod with the id or path "${name}".${didYouMean(name, ids)}`);
  }
  const { mods, problems } = await findMods([resolve(root, name)]);
  if (problems.some(({ severity }) => severity === 'error')) throw new ProblemError(...problems);
  return mods;
}

async function compile(game: GameFolder): Promise<Compiled> {
  const { code, base, scripts } = await compileTraced(game);
  for (const script of scripts) loadedScripts.publish(script);
  return { ...evaluateGame(code), base };
}

async function bundlesOf(mods: FoundMod[], game: GameFolder): Promise<Bundle[]> {
  const { order, problems } = planMods(mods, { game });
  const errors = problems.filter(({ severity }) => severity === 'error');
  if (errors.length > 0) throw new ProblemError(...errors);
  return Promise.all(
    order.map(async (mod) => {
      const result = await compileMod(mod, { game });
      if (!result.ok) throw new ProblemError(...result.problems);
      const root = statSync(mod.path).isDirectory() ? mod.path : dirname(mod.path);
      for (const script of scriptsOf(result.value, root)) loadedScripts.publish(script);
      return result.value;
    }),
  );
}
