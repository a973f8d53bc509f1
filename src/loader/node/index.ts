export * from '../index.js';
export { type CompileOptions, compileBase, compileMod } from './compile.js';
export { findMods, findModsInEntry } from './find.js';
export { type PreparedMods, type PrepareOptions, prepareMods } from './prepare.js';
