export { type GameOptions, startGame } from './start-game.js';
export { type InlineMod, type StartOptions, startRun, type TestRun } from './test-run.js';
