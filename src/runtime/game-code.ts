import { isRecord } from '../kernel/data.js';
import type { Game } from './game.js';

/** A CommonJS body, compiled to a function. */
export type ModuleBody = (...variables: unknown[]) => void;

/** Runs a game's compiled rules, which are trusted, and checks that they give a game. */
export function evaluateGame(code: string | ModuleBody): { game: Game; exports: Record<string, unknown> } {
  const exports = evaluateModule(code);
  const game = exports.default;
  if (
    !isRecord(game) ||
    typeof game.setup !== 'function' ||
    typeof game.view !== 'function' ||
    !isRecord(game.actions)
  ) {
    throw new Error('The default export of its rules must be defineGame({ setup, actions, view }).');
  }
  return { game: game as unknown as Game, exports };
}

/** Runs a trusted CommonJS body that imports nothing, and returns its exports. */
export function evaluateModule(code: string | ModuleBody): Record<string, unknown> {
  const module: { exports: Record<string, unknown> } = { exports: {} };
  const body = typeof code === 'string' ? new Function('module', 'exports', `'use strict';${code}`) : code;
  body(module, module.exports);
  return module.exports;
}
