import { expect, test } from 'vitest';
import { packageOf } from '../loader/package.js';
import { compilePlainScript } from './plain-script.js';

function load(source: string, main = 'mod.js') {
  const { code } = compilePlainScript(packageOf({ [main]: source }), { main, content: [] });
  const module = { exports: {} };
  new Function('module', 'require', code)(module, () => ({ defineMod: (mod) => mod, seven: 7 }));
  return module.exports.main;
}

test.each([
  'export default () => 7',
  'export default (() => 7)\nconst after = 1',
  'export default function named() { return 7 }\nnamed.known = true',
  'export default function () { return 7 }\n[1].length',
  "import { defineMod, seven as n } from 'modloom/games/dig'\nexport default defineMod(() => n)",
  "export default () => all.seven\nimport * as all from 'modloom'",
  "export const manifest = { id: 'x' }\nconst main = () => 7\nexport { main as default } // the end",
  '#!/usr/bin/env node\r\nexport default () => 7;\r\n',
])('runs %j', (source) => {
  expect(load(source).default()).toBe(7);
});

test('keeps beforeLoad', () => {
  expect(load('export function beforeLoad() { return 1 }').beforeLoad()).toBe(1);
});

test.each([
  ["import './other.js'; export default () => {}", 'mod.js'],
  ["export * from 'library'", 'mod.js'],
  ["export default () => import('./other.js')", 'mod.js'],
  ['module.exports = () => {}', 'mod.js'],
  ['export default (mod: Mod) => {}', 'mod.ts'],
])('asks for a pack of %j', (source, main) => {
  expect(() => load(source, main)).toThrow('a browser has no compiler');
});

test('says where the syntax is wrong', () => {
  expect(() => load('\nexport default (')).toThrow(/does not compile: .*\(2:16\)/);
});
