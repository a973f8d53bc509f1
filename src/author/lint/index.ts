import { uniqBy } from 'es-toolkit';
import { type Bundle, clientHalfOf } from '../../kernel/bundle.js';
import { type Problem, placeOf } from '../../kernel/problem.js';
import { didYouMean } from '../../kernel/spelling.js';
import { type FoundMod, titleOf } from '../../loader/manifest.js';
import { compileMod, type PreparedMods } from '../../loader/node/index.js';
import { compareText } from '../../loader/text.js';
import { builtInGames, findGame, type GameFolder } from '../../runtime/node/games.js';
import { declarationsOf, type GameDeclarations } from '../game-declarations.js';
import type { Place } from './mentions.js';
import { RULES, type Subject } from './rules.js';
import { mentionsIn } from './source.js';

/** Something in a mod that only running it would tell. */
export interface Unchecked extends Place {
  mod: string;
  /** Such as "the name of an event". */
  what: string;
}

export interface Lint {
  problems: Problem[];
  unchecked: Unchecked[];
}

/**
 * Finds the names in mods' source that the game, the mod API or the mod itself does not have. Runs no mod's code.
 * Without `given`, each mod is held against the built-in game that its manifest names, if there is one.
 */
export async function lintMods(
  { found, order, bundles }: Pick<PreparedMods, 'found' | 'order' | 'bundles'>,
  given?: GameFolder,
): Promise<Lint> {
  const lint: Lint = { problems: [], unchecked: [] };
  const builtIn = builtInGames();
  const gameFor = gameFinder(given, builtIn);
  const loading = new Set(order);
  const bundleById = new Map(bundles.map((bundle) => [bundle.id, bundle]));
  for (const mod of found.filter(
    ({ manifestOnly, manifest }) => !manifestOnly && !manifest.dialect && !manifest.classic,
  )) {
    const { id } = mod.manifest;
    if (!given) lint.problems.push(...mistypedGame(mod, builtIn));
    // An author often checks a mod without its dependencies, and then the plan has no bundle for it.
    const compiled = loading.has(mod) ? undefined : await compileMod(mod);
    const bundle = compiled ? compiled.ok && compiled.value : bundleById.get(id);
    if (!bundle) continue;

    const subjects = await subjectsIn(bundle, mod, () => gameFor(mod));
    const findings = subjects.flatMap((subject) => RULES.flatMap((rule) => [...rule(subject)]));
    for (const finding of inOrder(findings, ({ message }) => message)) {
      lint.problems.push({ ...finding, mod: id, message: `${titleOf(mod.manifest)} ${finding.message}` });
    }
    const computed = subjects
      .flatMap(({ mentions }) => mentions.computed)
      .map(({ what, place }) => ({ mod: id, what, ...place() }));
    for (const note of inOrder(computed, ({ what }) => what)) lint.unchecked.push(note);
  }
  return lint;
}

/** Any id may be that of somebody's game, so only one that is a slip away from a built-in game's is worth a word. */
function mistypedGame({ manifest }: FoundMod, builtIn: string[]): Problem[] {
  const { id, game } = manifest;
  const hint = game === undefined || builtIn.includes(game) ? '' : didYouMean(game, builtIn);
  if (!hint) return [];
  const message = `${titleOf(manifest)} is a mod of "${game}", which is not a built-in game.${hint}`;
  const fix = `Correct "game" in its manifest, or give that game's folder with --game.`;
  return [{ code: 'unknown-game', severity: 'warning', mod: id, message, fix }];
}

/** A mod's one program or, where it has a client half, its two. */
async function subjectsIn(
  whole: Bundle,
  { package: files }: FoundMod,
  loadGame: () => Promise<GameDeclarations> | undefined,
): Promise<Subject[]> {
  const forContent = whole.content.length > 0 ? await loadGame() : undefined;
  const mentions = mentionsIn(whole, files, forContent?.game.content);
  const half = clientHalfOf(whole);
  const game = forContent ?? (half || mentions.members.length > 0 ? await loadGame() : undefined);
  const main: Subject = { bundle: whole, files, mentions, game, client: false };
  if (!half || (whole.side === 'client' && !game?.game.match)) return [main];
  const client: Subject = { bundle: half, files, mentions: mentionsIn(half, files), game, client: true };
  return whole.side === 'client' ? [client] : [main, client];
}

/** Loads each game once, when a mod first needs it. */
function gameFinder(
  given: GameFolder | undefined,
  builtIn: string[],
): (mod: FoundMod) => Promise<GameDeclarations> | undefined {
  const loaded = new Map<string, Promise<GameDeclarations>>();
  return ({ manifest }) => {
    const id = manifest.game ?? given?.id;
    if (id === undefined || (id !== given?.id && !builtIn.includes(id))) return undefined;
    if (!loaded.has(id)) loaded.set(id, declarationsOf(id === given?.id ? given : findGame(id)));
    return loaded.get(id);
  };
}

/** As they stand in the source, and each once. */
function inOrder<T extends Place>(items: T[], textOf: (item: T) => string): T[] {
  return uniqBy(items, (item) => `${placeOf(item)} ${textOf(item)}`).sort(
    (a, b) => compareText(a.file ?? '', b.file ?? '') || (a.line ?? 0) - (b.line ?? 0),
  );
}
