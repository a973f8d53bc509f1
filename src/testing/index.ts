export { type GameOptions, startGame } from './start-game.js';
export { type InlineMod, type StartOptions, startRun, type TestRun, type TestSeat } from './test-run.js';
