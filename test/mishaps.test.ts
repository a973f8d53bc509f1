// What a computer or a mod can do to a command, and what its user is then shown.
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { join } from 'node:path';
import { describe, expect, it, onTestFinished } from 'vitest';
import { FIELDS } from '../src/loader/formats/mod-fields.js';
import { publishToFolder } from '../src/store/publish/source-folder.js';
import { runCapped } from './command.js';
import { DUEL_FOLDER } from './duel.js';
import { packed } from './packs.js';
import { ABACUS } from './playing.js';
import { scratch } from './scratch.js';

const FILES = { ...ABACUS, 'web/index.html': '<title>Web</title>', 'site/.keep': '', file: '' };
const commandOf = (line: string) => line.split(' ').map((word) => (word === 'DUEL' ? DUEL_FOLDER : word));

async function expectRefusal(folder: string, line: string, words: RegExp) {
  const { status, stderr } = await runCapped(folder, ...commandOf(line));
  expect(stderr).toMatch(/^(warning: .*\n( {2}.*\n)*)*error: .*\n( {2}At: .*\n)? {2}Fix: .*\n$/);
  expect(stderr).toMatch(words);
  expect([1, 2]).toContain(status);
}

describe('a plain message and no stack', () => {
  it.each(['run web --no-open', 'serve DUEL', 'dev game --no-open', 'source serve site'])(
    'answers a busy port: %s',
    async (line) => {
      const other = createServer().listen(0, '127.0.0.1');
      onTestFinished(() => void other.close());
      await once(other, 'listening');
      await expectRefusal(scratch(FILES), `${line} --port ${other.address().port}`, /in use/);
    },
  );

  it.each(['serve DUEL --port 0 --data file/a', 'playtest game --out file/a', 'dev file/a'])(
    'answers a place that cannot be used: %s',
    (line) => expectRefusal(scratch(FILES), line, /file[\\/]a/),
  );
});

it.each([
  ['reference pokr', 'Did you mean "poker"?'],
  ['publish --ot site', "required option '--to"],
  ['test typo', 'Did you mean "lanes"?'],
])('a wrong call has the status 2 and, with --json, one document: %s', async (line, message) => {
  const folder = scratch({ 'typo/mod.json': { id: 'typo', version: '1.0.0', game: 'lane' }, 'typo/a.test.ts': '' });
  const { status, stdout } = await runCapped(folder, ...commandOf(`${line} --json`));
  expect(JSON.parse(stdout).problems).toMatchObject([{ message: expect.stringContaining(message) }]);
  expect(status).toBe(2);
});

describe('hostile text stays text in the terminal', () => {
  const HOSTILE = `<b>odd\x1b[2J\x1b]0;x\x07\x9b1m\u202e\u2067\r\nerror: forged\u2028${'w'.repeat(5000)}`;
  const WORDS = { name: HOSTILE, description: HOSTILE, authors: [HOSTILE], contentWarning: HOSTILE };
  const SCRIPT = `export default (mod) => {
    const text = ${JSON.stringify(HOSTILE)};
    mod.log.warn(text);
    mod.settings.toggle('odd', { label: text, description: text, default: true });
    mod.ui.panel({ title: text, render: () => text });
    if (mod.id === 'thrower') throw new Error(text);
  };`;
  const modWith = (id: string, fields: object) => ({
    [`mods/${id}/mod.json`]: { id, version: '1.0.0', multiplayer: true, ...fields },
    [`mods/${id}/index.js`]: SCRIPT,
  });
  const RUNNING = { ...modWith('talker', WORDS), ...modWith('thrower', WORDS) };
  const EVERY_FIELD = Object.assign(
    modWith('unknown', { [HOSTILE]: 1 }),
    ...FIELDS.map((field) => modWith(`bad-${field}`, { [field]: HOSTILE })),
  );

  function expectText(output: string) {
    expect(output).toContain('<b>odd');
    expect(output).not.toMatch(/[^\P{Cc}\n]|[\u2028\u202e\u2067]|^\s*error: forged|^\s+at .*:\d+/mu);
  }

  it.each([
    'check mods --game game',
    'list --game game --mods mods',
    'play game --mods mods --port 0 --no-open',
    'serve DUEL --mods mods --port 0 --workers 1',
  ])('%s', async (line) => {
    const folder = scratch({ ...FILES, ...RUNNING, ...(!line.includes('--port') && EVERY_FIELD) });
    expectText((await runCapped(folder, ...commandOf(line))).output);
  });

  it('playtest, and in its report', async () => {
    const folder = scratch({ ...FILES, ...RUNNING });
    const line = 'playtest DUEL --mods mods --runs 1 --workers 1 --no-balance --out out';
    expectText((await runCapped(folder, ...commandOf(line))).output);
    const report = readFileSync(join(folder, 'out', 'report.html'), 'utf8');
    expect(report).toContain('&#60;b&#62;odd');
    expect(report).not.toMatch(/<b>odd|[\u202e\u2067]/);
  });

  it('search', async () => {
    const folder = scratch(FILES);
    await publishToFolder(join(folder, 'shop'), { pack: await packed({ id: 'odd', ...WORDS }) }, { name: HOSTILE });
    const added = await runCapped(folder, ...commandOf('source add shop --game game'));
    expectText(added.output + (await runCapped(folder, ...commandOf('search --game game'))).output);
  });
});
