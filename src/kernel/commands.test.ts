import { expect, it } from 'vitest';
import { modOf, rig } from '../../test/rig.js';

const giving = modOf('a', (mod) => {
  mod.commands.add('give', {
    help: 'Gives things.',
    aliases: ['g'],
    args: {
      what: { type: 'choice', options: () => ['hat', 'top hat'], help: 'The thing.' },
      count: { type: 'integer', min: 1, default: 1 },
      note: { type: 'text', optional: true },
    },
    run: (args) => Object.values(args).join('|'),
  });
  mod.commands.add('win', { help: 'Wins.', cheat: true, privilege: 'admin', run: () => 'Won.' });
});

it.each([
  ['give hat', 'hat|1|'],
  ['/G "Top Hat" 2 for  you', 'top hat|2|for  you'],
  ['help give', 'give <what> [count] [note…]\nGives things.\n  what: The thing.\nAlso: g'],
  ['give', { message: '<what> is missing. Usage: give <what> [count] [note…]' }],
  ['give hta', { message: expect.stringContaining('Did you mean "hat"?') }],
  ['give hat 1.5', { message: expect.stringContaining('takes a whole number from 1') }],
  ['gvie', { message: 'There is no command "gvie". Did you mean "give"?' }],
  ['cheats on please', { message: expect.stringContaining('one word too many') }],
])('answers %j', async (line, reply) => {
  expect({ reply: (await rig([giving])).command(line) }).toMatchObject({ reply });
});

it('asks for privileges, and then for cheats to be on', async () => {
  const { command } = await rig([giving]);
  const refusals = [command('win', []), command('win', ['admin']), command('cheats on', ['admin'])];
  expect(refusals.map(({ refused }) => refused)).toEqual(['no-privilege', 'cheats-off', 'no-privilege']);
  expect(command('help', [])).not.toContain('win');
  command('cheats on');
  expect(command('win', ['admin'])).toBe('Won.');
});

it('completes names and arguments', async () => {
  const { parts } = await rig([giving]);
  const lines = (typed) => parts.commands.complete(typed, { privileges: [] }).map(({ line }) => line);
  expect(['gi', 'give ha', 'wi'].map(lines)).toEqual([['give '], ['give hat ', 'give "top hat" '], []]);
});

it('lets a later mod stand in front of a command, or take its name', async () => {
  const doubling = modOf('b', (mod) => mod.commands.override('g', (args, next) => next({ ...args, count: 2 })));
  const taking = modOf('b', (mod) => mod.commands.add('give', { help: '', run: () => 'No.' }));
  const { command, load, kernel } = await rig([giving, doubling]);
  expect(command('give hat')).toBe('hat|2|');
  await load(giving, taking);
  expect([command('give'), command('a:give hat')]).toEqual(['No.', 'hat|1|']);
  expect(kernel.conflicts()).toEqual([{ subject: 'command give', mods: ['a', 'b'], winner: 'b' }]);
});
