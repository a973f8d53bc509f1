import { fileURLToPath } from 'node:url';
import { Client } from '@modelcontextprotocol/sdk/client/index.js';
import { StdioClientTransport } from '@modelcontextprotocol/sdk/client/stdio.js';
import { expect, onTestFinished, test } from 'vitest';
import { ABACUS } from '../../../test/playing.js';
import { scratch } from '../../../test/scratch.js';

const CLI = fileURLToPath(new URL('../../../dist/src/cli/main.cjs', import.meta.url));

async function connect(files = {}) {
  const cwd = scratch(files);
  const env = { HOME: cwd, USERPROFILE: cwd, LOCALAPPDATA: cwd };
  const client = new Client({ name: 'test', version: '1.0.0' });
  const garbled = [];
  client.onerror = (error) => garbled.push(error);
  await client.connect(new StdioClientTransport({ command: process.execPath, args: [CLI, 'mcp'], cwd, env }));
  onTestFinished(async () => {
    expect(garbled).toEqual([]);
    await client.close();
  });
  return async (name, args = {}) => {
    const { content, isError } = await client.callTool({ name, arguments: args }, undefined, { timeout: 120_000 });
    return isError ? { error: content[0].text } : JSON.parse(content[0].text);
  };
}

test('an assistant plays, errs, undoes and goes on', async () => {
  const call = await connect();
  expect((await call('view')).error).toContain('start_run');
  expect((await call('list_games')).games.map(({ id }) => id)).toContain('poker');
  const start = await call('start_run', { game: 'poker', seed: 'MCP' });
  const round = await call('act', { name: 'select' });
  expect(JSON.stringify(round).length).toBeLessThan(7000);
  expect(round.view.hand).toHaveLength(8);
  expect(round.legal).toContainEqual({ name: 'play', count: 218, examples: expect.any(Array) });
  expect((await call('legal_actions', { name: 'play', offset: 200 })).args).toHaveLength(18);
  expect((await call('view', { path: 'cards' })).value).toHaveLength(52);

  expect((await call('act', { name: 'paly' })).error).toContain('"play"');
  expect((await call('act', { name: 7 })).error).toContain('name');
  expect((await call('start_run', { game: 'pokre' })).error).toContain('"poker"');
  expect((await call('start_run', { game: 'poker', mods: ['nowhere'] })).error).toContain('nowhere');
  expect((await call('undo')).view).toEqual(start.view);
  expect((await call('run_command', { line: 'help' })).text).toContain('cheats');
});

test('an assistant checks, tries and playtests a mod', async () => {
  const call = await connect({
    ...ABACUS,
    'game/index.ts': ABACUS['game/index.ts'].replace(
      'view:',
      `legal: () => [{ name: 'add' }], outcome: ({ state }) => (state.total >= 5 ? 'won' : undefined), view:`,
    ),
    'mods/brittle.js': `export default (mod) => {
      console.log('hello');
      mod.on('step', () => { throw new Error('snapped'); });
    };`,
    'broken.js': 'export default (',
  });
  expect((await call('check_mods', { paths: ['mods'], game: 'game' })).order).toEqual(['brittle']);
  expect((await call('check_mods', { paths: ['broken.js'] })).problems[0].mod).toBe('broken');
  expect((await call('check_mods', { paths: ['--help'] })).error).toContain('no file or folder');

  const start = await call('start_run', { game: 'game', mods: ['mods'] });
  expect(start.logs).toContain('[brittle] hello');
  expect(start.problems).toMatchObject([{ mod: 'brittle', line: 3 }]);
  const { faults } = await call('playtest_mod', { game: 'game', mods: 'mods', runs: 2, out: 'out' });
  expect(faults).toMatchObject([{ mod: 'brittle', message: expect.stringContaining('snapped') }]);
});
