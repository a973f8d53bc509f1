import type { StandardJSONSchemaV1 } from '@standard-schema/spec';
import { Blame } from '../kernel/blame.js';
import type { Bundle } from '../kernel/bundle.js';
import type { Schema } from '../kernel/declarations.js';
import { mistake } from '../kernel/problem.js';
import { createWorld } from '../kernel/world.js';
import { evaluateTrusted, modulesFor } from '../runtime/evaluate.js';
import type { Game } from '../runtime/game.js';
import { evaluateGame } from '../runtime/game-code.js';
import { LiveRun } from '../runtime/live-run.js';
import { compileGame, type GameFolder } from '../runtime/node/games.js';

/** As much of a JSON Schema as the author's tools read. `hook` marks a function. */
export interface Shape {
  type?: string | string[];
  description?: string;
  default?: unknown;
  const?: unknown;
  enum?: unknown[];
  hook?: boolean;
  properties?: Record<string, Shape>;
  required?: string[];
  additionalProperties?: boolean | Shape;
  items?: Shape;
  anyOf?: Shape[];
  oneOf?: Shape[];
}

export interface DeclaredKind {
  doc: string;
  shape: Shape;
  /** Of the game's own entries. */
  ids: string[];
}

/** What a game offers to mods. */
export interface GameDeclarations {
  folder: GameFolder;
  game: Game;
  kinds: Record<string, DeclaredKind>;
  base: Bundle | undefined;
  /** What mods get as `mod.game`. */
  api: unknown;
}

/** Runs a game's rules and its own content, which are trusted, and no mod. Throws a `ProblemError` when they fail. */
export async function declarationsOf(folder: GameFolder): Promise<GameDeclarations> {
  const { code, base } = await compileGame(folder);
  try {
    const { game, exports } = evaluateGame(code);
    const evaluate = evaluateTrusted(modulesFor(folder.id, exports));
    const live = new LiveRun({ game, evaluate, audience: {}, blame: new Blame() }, createWorld('DECLARATIONS'));
    await live.load(base ? [base] : []);
    const kinds = Object.entries(game.content ?? {}).map(([name, { doc, schema }]): [string, DeclaredKind] => {
      const ids = live.kernel.parts.registries[name]?.all().map(({ id }) => id) ?? [];
      return [name, { doc, shape: shapeOf(schema), ids }];
    });
    return { folder, game, kinds: Object.fromEntries(kinds), base, api: live.run.api };
  } catch (error) {
    const message = `${folder.name} does not start: ${error instanceof Error ? error.message : String(error)}`;
    throw mistake('bad-game', message, "Correct the game's code.");
  }
}

/** What a schema takes. One whose library cannot say takes anything. */
export function shapeOf(schema: Schema<unknown, unknown>): Shape {
  const { jsonSchema } = schema['~standard'] as Partial<StandardJSONSchemaV1.Props>;
  try {
    return jsonSchema?.input({ target: 'draft-2020-12', libraryOptions: { unrepresentable: 'any' } }) ?? {};
  } catch {
    return {};
  }
}
