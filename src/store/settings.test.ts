import { readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { parse } from 'smol-toml';
import { describe, expect, it } from 'vitest';
import { scratch } from '../../test/scratch.js';
import { fit, type SettingView } from '../kernel/setting-kinds.js';
import { Disk } from './disk.js';
import { SettingsFolder } from './settings.js';
import { layOutSettings } from './settings-layout.js';
import { readSettingsText } from './settings-text.js';

const SAMPLE = readFileSync(new URL('samples/settings-1.toml', import.meta.url), 'utf8').replaceAll('\r', '');
const CHOSEN = { bonus: 12, mode: 'easy', greeting: 'Grüß dich', glow: false, tint: '#ffffff' };

function setting(name: string, fields: object) {
  const label = name.charAt(0).toUpperCase() + name.slice(1);
  return { key: `lucky:${name}`, mod: 'lucky', name, label, category: 'Scoring', ...fields } as SettingView;
}
const bonus = setting('bonus', {
  kind: 'slider',
  min: 1,
  max: 20,
  step: 1,
  default: 7,
  description: 'What each scored 7 gives.',
});
const mode = setting('mode', { kind: 'choice', options: ['easy', 'hard'], default: 'easy' });
const greeting = setting('greeting', { kind: 'text', default: 'Hello', category: 'Look and feel' });
const glow = setting('glow', { kind: 'toggle', default: true, category: 'Look and feel' });
const tint = setting('tint', { kind: 'colour', default: '#ffffff', category: 'Look and feel' });
const ALL = [bonus, mode, greeting, glow, tint];

function launch(folder: string, declared = ALL) {
  const path = join(folder, 'lucky.toml');
  const settings = new SettingsFolder(folder, new Disk(({ message }) => expect.unreachable(message)));
  settings.declare(declared);
  return {
    settings,
    text: () => readFileSync(path, 'utf8'),
    edit(text: string) {
      writeFileSync(path, text);
      settings.refresh([path]);
    },
    /** What the mod would read. */
    values: () =>
      Object.fromEntries(declared.map((one) => [one.name, fit(one, settings.valuesFor([])[one.key]) ?? one.default])),
  };
}
const withFile = (content: string | Uint8Array) => launch(scratch({ 'lucky.toml': content }));

describe('a settings file', () => {
  it('is written as the sample of format 1, which is TOML', () => {
    const { settings, text } = launch(scratch());
    settings.set(bonus, 12);
    settings.set(greeting, 'Grüß dich');
    settings.set(glow, false);
    expect(text()).toBe(SAMPLE);
    expect(parse(text())).toMatchObject({ Scoring: { bonus: 12 }, 'Look and feel': { glow: false } });
  });

  it.each(
    Object.entries({
      'as it is': SAMPLE,
      'with a BOM and CRLF': `\ufeff${SAMPLE.replaceAll('\n', '\r\n')}`,
      'in UTF-16': Buffer.from(`\ufeff${SAMPLE}`, 'utf16le'),
      'as a person types it':
        '[SCORING]\n  Bonus=12 # twelve\nMODE = Easy\ngreeting = “Grüß dich”\nglow: False\ntint = #FFF',
      'with a long text': `bonus = '12'\ngreeting = """\nGrüß dich"""\nglow = off`,
    }),
  )('is read %s', (_, content) => {
    const { values, settings } = withFile(content);
    expect(values()).toEqual(CHOSEN);
    expect(settings.problems).toEqual([]);
  });

  it('is read in a legacy code page with a warning, and copied before it is rewritten', () => {
    const bytes = Buffer.from(SAMPLE, 'latin1');
    const folder = scratch({ 'lucky.toml': bytes });
    const { values, settings } = launch(folder);
    expect([values(), settings.problems]).toMatchObject([CHOSEN, [{ line: 23, fix: 'Save it as UTF-8.' }]]);
    settings.set(bonus, 3);
    const copies = readdirSync(folder).filter((name) => name.includes('original'));
    expect(copies.map((name) => readFileSync(join(folder, name)))).toEqual([bytes]);
    expect(settings.problems).toEqual([]);
  });

  it('follows a new default only where the player has made no choice', () => {
    const folder = scratch({ 'lucky.toml': SAMPLE });
    const updated = launch(folder, [
      { ...bonus, default: 12 },
      { ...mode, default: 'hard' },
    ]);
    expect(updated.values()).toEqual({ bonus: 12, mode: 'hard' });
    expect(updated.text()).toContain('mode = "hard"');
    expect(launch(folder, [{ ...bonus, default: 3 }, mode]).values()).toEqual({ bonus: 12, mode: 'easy' });
    expect(launch(folder).text()).toBe(SAMPLE);
  });

  it('goes back to the default when asked, or when the line or the file is deleted', () => {
    const folder = scratch({ 'lucky.toml': SAMPLE });
    const { settings, values, edit, text } = launch(folder);
    settings.set(bonus, null);
    edit(text().replace('glow = false', ''));
    expect(values()).toEqual({ ...CHOSEN, bonus: 7, glow: true });
    expect(settings.valuesFor([])).toEqual({ 'lucky:greeting': 'Grüß dich' });
    rmSync(join(folder, 'lucky.toml'));
    settings.refresh([folder]);
    expect(settings.valuesFor([])).toEqual({});
  });

  it("keeps unknown keys, bad values and the person's comments through a write", () => {
    const own = ['# my notes', 'old = [\n  1,\n]', 'not a setting at all', 'bonus = lots # or so', '[Mine]\nlater = 3'];
    const { settings, text } = withFile(own.join('\n'));
    settings.set(glow, false);
    for (const lines of own) expect(text()).toContain(lines);
    expect(text()).toContain('glow = false');
  });

  it.each([
    ['[\n  "]", # ]\n  \'\\\', { b = [1] },\n]', 1],
    ['"""\nb = [\n\\""" and ""two"""""', 1],
    ['[\nb = 1', 2],
    ['[\nb = [\n]', 2],
  ])('finds the end of the value %j', (value, entries) => {
    expect(readSettingsText(`a = ${value}`).pieces.map(({ kind }) => kind)).toEqual(Array(entries).fill('entry'));
  });

  it('is read past thousands of lists that never close', () => {
    expect(withFile(`${'a = [[]\n'.repeat(2000)}bonus = 12`).values().bonus).toBe(12);
  });

  it('reports what it cannot use, with the line', () => {
    const { settings, edit, values } = launch(scratch());
    edit('bonus = 99\nmode = "hard\ngreting = "Hi"\n???\nglow = true\nglow = false');
    expect(settings.problems).toMatchObject([
      { line: 1, mod: 'lucky', message: expect.stringContaining('takes a number from 1 to 20') },
      { line: 2, message: expect.stringContaining('takes one of "easy", "hard"') },
      { line: 3, fix: 'Did you mean "greeting"?' },
      { line: 4, message: expect.stringContaining('skipped') },
      { line: 5, message: expect.stringContaining('line 6 is the one used') },
    ]);
    expect(values()).toMatchObject({ bonus: 7, mode: 'easy', glow: false });
  });

  it.each([
    ['a newer modloom wrote it', SAMPLE.replace('format 1', 'format 2')],
    ['it is not text', 'PK\u0003\u0004\0\0'],
    ['it has over 20000 lines', 'a = [\n'.repeat(20_001)],
    ['it is larger than 1 MB', '#'.repeat(2 ** 20 + 1)],
  ])('is left alone when %s', (cause, content) => {
    const { settings, text, values } = withFile(content);
    settings.set(bonus, 3);
    expect(values()).toMatchObject({ bonus: 3, glow: true });
    expect(text()).toBe(content);
    expect(settings.problems).toMatchObject([{ message: expect.stringContaining(cause) }]);
  });

  it("holds any text, and no text of a mod's can add a line to it", () => {
    const text = fc.oneof(fc.string({ unit: 'binary' }), fc.string(), fc.constantFrom('\nx = 1', 'Default: ""', '"""'));
    const property = fc.property(text, text, text, (value, words, fallback) => {
      const wordy = { ...greeting, label: words, description: words, category: words, default: fallback };
      const written = layOutSettings('lucky', [], [wordy], new Map([['greeting', value]]));
      const { pieces } = readSettingsText(written);
      expect(pieces.filter(({ kind }) => kind === 'entry')).toMatchObject([{ value, chosen: true }]);
      expect(Object.values(parse(written))).toEqual([{ greeting: value }]);
      expect(layOutSettings('lucky', pieces, [wordy])).toBe(written);
    });
    fc.assert(property, { seed: 1, numRuns: 500 });
  });
});
