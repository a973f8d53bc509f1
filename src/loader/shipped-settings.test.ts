import { expect, it } from 'vitest';
import { packageOf, readText } from './package.js';
import { defaultsIn, readSettingSheet } from './shipped-settings.js';

const CFG = `# Configuration File for Mod: Café - 1.0

# How it moves
Ball {
	# Où il va
	K Up 200
	F Speed 1,5
	B Trail 1
	S Title Two  words
	S Empty
	I Lives many
}
Camera
{
	k Up 17
}`;
const INI = '[Options]\n; Déjà vu\nFAST = "1" ; on\nunlisted=1\n[META]\nname="x"\nOptions="fast, quiet,"';
const sheet = (file: string, content: string | Uint8Array) =>
  readSettingSheet(readText(packageOf({ [file]: content }), file));

it("reads a .cfg file's categories, kinds, comments and values", () => {
  expect(sheet('a.cfg', CFG)).toEqual({
    categories: [{ name: 'Ball', comment: 'How it moves' }, { name: 'Camera' }],
    settings: [
      { category: 'Ball', name: 'Up', kind: 'key', comment: 'Où il va', value: 'ArrowUp' },
      { category: 'Ball', name: 'Speed', kind: 'number', value: 1.5 },
      { category: 'Ball', name: 'Trail', kind: 'toggle', value: true },
      { category: 'Ball', name: 'Title', kind: 'text', value: 'Two  words' },
      { category: 'Ball', name: 'Empty', kind: 'text', value: '' },
      { category: 'Camera', name: 'Up', kind: 'key', value: 'KeyW' },
    ],
    skipped: [{ line: 11, text: 'I Lives many' }],
  });
});

it("reads a mod.ini's options, which are off unless it says otherwise", () => {
  expect(sheet('mod.ini', INI).settings).toEqual([
    { category: 'Options', name: 'fast', kind: 'toggle', comment: 'Déjà vu', value: true },
    { category: 'Options', name: 'quiet', kind: 'toggle', value: false },
  ]);
});

it.each([
  ['a.cfg', CFG],
  ['mod.ini', INI],
])('reads %s alike however it was saved', (file, text) => {
  const marked = `\ufeff${text.replaceAll('\n', ' \r\n')}`;
  for (const form of [marked, Buffer.from(marked, 'utf16le'), Buffer.from(text, 'latin1')]) {
    expect(sheet(file.toUpperCase(), form)).toEqual(sheet(file, text));
  }
});

it('gathers defaults from every settings file of a mod, and from no look-alike', () => {
  const files = { 'a.cfg': CFG, 'mod.ini': INI, 'settings.toml': '[Look]\nQuiet = true', 'b.cfg': 'fast = 0' };
  expect(defaultsIn(packageOf(files))).toMatchObject({ 'ball.up': 'ArrowUp', speed: 1.5, fast: true, quiet: true });
  expect(() => defaultsIn(packageOf({ 'settings.toml': '\na = ' }))).toThrow('not valid TOML at line 2');
});
