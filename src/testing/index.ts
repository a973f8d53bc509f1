export { type InlineMod, type StartOptions, startRun, type TestRun } from './test-run.js';
