// The loader's steps that need no disk, and so run in a browser too. Those that do are in ./node/index.ts.
export { bundleMod, type Compiler } from './compile/bundle.js';
export { parseJson } from './json.js';
export { type FoundMod, type Manifest, type Requirement, titleOf } from './manifest.js';
export { type ModPackage, packageOf } from './package.js';
export { type Plan, type PlanOptions, planMods } from './plan/plan.js';
export { type Findings, readMods } from './read.js';
export { decodeText } from './text.js';
