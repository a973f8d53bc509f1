import { existsSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { basename, dirname, join, relative, resolve } from 'node:path';
import type { BuildOptions, Message } from 'esbuild';
import * as z from 'zod';
import type { Bundle } from '../../kernel/bundle.js';
import { type Problem, ProblemError, type Result } from '../../kernel/problem.js';
import { check } from '../../kernel/schema.js';
import { didYouMean } from '../../kernel/spelling.js';
import { learnScriptFormat, type ScriptFormat } from '../../loader/formats/classic.js';
import { bundleScript } from '../../loader/node/build-cache.js';
import { compileBase, decodeText, parseJson } from '../../loader/node/index.js';
import { PACKAGE_ROOT } from '../../loader/node/package-root.js';
import { peek } from '../../loader/read.js';
import { scriptFormatSchema } from './script-format.js';

/** A game on disk, as its `game.json` describes it. Paths are absolute. */
export interface GameFolder {
  id: string;
  name: string;
  version: string;
  folder: string;
  /** The module whose default export is the game, and whose named exports mods may import. */
  rules: string;
  /** The folder of the base mod. */
  content?: string | undefined;
  /** The entry of the page. */
  view?: string | undefined;
  /** The module that runs outside the sandbox, and may add a bot protocol. */
  host?: string | undefined;
  /** The module whose default export is the game's own bot. */
  bot?: string | undefined;
  /** The folder of the mods that come with the game. */
  mods?: string | undefined;
  /** The folder that a new mod of this game starts from. */
  template?: string | undefined;
  /** Its own kind of classic script. Finding the game teaches it to the loader. */
  scripts?: ScriptFormat | undefined;
}

const MANIFEST = 'game.json';
const BUILT_IN = join(PACKAGE_ROOT, 'games');

const manifestSchema = z.object({
  id: z.string().regex(/^[a-z\d][a-z\d_-]{0,63}$/, 'use lower-case letters, digits, "-" and "_"'),
  name: z.string().optional(),
  version: z.string().default('0.0.0'),
  rules: z.string().default('index.ts'),
  content: z.string().optional(),
  view: z.string().optional(),
  host: z.string().optional(),
  bot: z.string().optional(),
  mods: z.string().optional(),
  template: z.string().optional(),
  scripts: z.string().optional(),
});

export function builtInGames(): string[] {
  return readdirSync(BUILT_IN).filter((name) => existsSync(join(BUILT_IN, name, MANIFEST)));
}

/** Finds a built-in game by its name, or any other by its folder. Throws a `ProblemError` when it cannot. */
export function findGame(nameOrPath: string, { builtInOnly = false } = {}): GameFolder {
  const builtIn = builtInGames();
  const given = builtIn.includes(nameOrPath) ? join(BUILT_IN, nameOrPath) : resolve(nameOrPath);
  const folder = basename(given) === MANIFEST ? dirname(given) : given;
  const file = join(folder, MANIFEST);
  if ((builtInOnly && !builtIn.includes(nameOrPath)) || !existsSync(file) || !statSync(file).isFile()) {
    throw new ProblemError({
      code: 'unknown-game',
      severity: 'error',
      message: `There is no game "${nameOrPath}".${didYouMean(nameOrPath, builtIn)}`,
      fix: `Name a built-in game (${builtIn.join(', ')}), or a folder that holds a ${MANIFEST}.`,
    });
  }
  const broken = (cause: string): ProblemError =>
    new ProblemError({ code: 'bad-game', severity: 'error', message: `${MANIFEST} cannot be used: ${cause}.`, file });
  const manifest = check(manifestSchema, jsonIn(file));
  if (manifest.fault !== undefined) throw broken(manifest.fault);

  const locate = (path: string): string => {
    if (!existsSync(resolve(folder, path))) throw broken(`it names "${path}", which does not exist`);
    return resolve(folder, path);
  };
  const { id, name = id, version, rules, content, view, host, bot, mods, template } = manifest.value;
  const format = manifest.value.scripts ? check(scriptFormatSchema, jsonIn(locate(manifest.value.scripts))) : undefined;
  if (format?.fault !== undefined) throw broken(`in its "scripts", ${format.fault}`);
  const scripts = format && { ...format.value, game: id };
  if (scripts) learnScriptFormat(scripts);
  return {
    id,
    scripts,
    name,
    version,
    folder,
    rules: locate(rules),
    content: content && locate(content),
    view: view && locate(view),
    host: host && locate(host),
    bot: bot && locate(bot),
    mods: mods && locate(mods),
    template: template && locate(template),
  };
}

/** For commands that read mods with no game in hand. */
export function learnBuiltInScriptFormats(): void {
  for (const name of builtInGames()) peek(() => findGame(name));
}

function jsonIn(file: string): unknown {
  return unwrap(parseJson(decodeText(readFileSync(file)), file));
}

/** esbuild's options for a game's code: `modloom` is this very installation, whose libraries a game may use too. */
export const resolution: BuildOptions = {
  conditions: ['modloom-source', 'module'],
  mainFields: ['module', 'main'],
  // The second is where the libraries are when modloom is itself a dependency.
  nodePaths: [join(PACKAGE_ROOT, 'node_modules'), dirname(PACKAGE_ROOT)],
  jsx: 'automatic',
  jsxImportSource: 'preact',
  plugins: [
    {
      name: 'modloom',
      setup(build): void {
        // One copy of Preact, or the hooks in modloom's components would not see the game's renderer.
        build.onResolve({ filter: /^(modloom|preact)(\/|$)/ }, ({ path, kind, pluginData }) =>
          pluginData === PACKAGE_ROOT
            ? undefined
            : build.resolve(path, { kind, resolveDir: PACKAGE_ROOT, pluginData: PACKAGE_ROOT }),
        );
      },
    },
  ],
};

/** Compiles a game's rules and its base mod. Throws a `ProblemError` when either does not compile. */
export async function compileGame(
  game: GameFolder,
  cacheDir?: string,
): Promise<{ code: string; base: Bundle | undefined }> {
  const [code, base] = await Promise.all([compileRules(game, {}, cacheDir), baseOf(game, cacheDir)]);
  return { code, base };
}

/** A game's own content, as the mod that is loaded first. */
export async function baseOf({ content, name, version }: GameFolder, cacheDir?: string): Promise<Bundle | undefined> {
  if (content === undefined) return undefined;
  return unwrap(await compileBase(content, { id: 'base', name, version }, { cacheDir }));
}

export async function compileRules(game: GameFolder, extra: BuildOptions = {}, cacheDir?: string): Promise<string> {
  const options: BuildOptions = { entryPoints: [game.rules], format: 'cjs', platform: 'neutral', target: 'es2023' };
  return compileEntry(game, { ...options, ...extra }, cacheDir);
}

/** Bundles one of a game's modules with all that it imports. Throws a `ProblemError` when it does not compile. */
export async function compileEntry(game: GameFolder, given: BuildOptions, cacheDir?: string): Promise<string> {
  try {
    return await bundleScript({ ...resolution, ...given, absWorkingDir: resolve(game.folder) }, cacheDir);
  } catch (error) {
    const { errors } = error as { errors?: Message[] };
    throw errors ? new ProblemError(...errors.map((message) => compileProblem(game, message))) : error;
  }
}

/** One of esbuild's errors in a game's own code, from a build that worked in its folder. */
export function compileProblem(
  { name, folder }: Pick<GameFolder, 'name' | 'folder'>,
  { text, location }: Message,
): Problem {
  return {
    code: 'game-compile-error',
    severity: 'error',
    message: `${name} does not compile: ${text}`,
    ...(location && {
      file: relative(folder, resolve(folder, location.file)),
      line: location.line,
      column: location.column + 1,
    }),
  };
}

function unwrap<T>(result: Result<T>): T {
  if (!result.ok) throw new ProblemError(...result.problems);
  return result.value;
}
