import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { ABACUS, eventually, spawnPlay } from '../../../test/playing.js';
import { scratch, writeFiles } from '../../../test/scratch.js';

const GAME = {
  ...ABACUS,
  'game/game.json': { ...ABACUS['game/game.json'], host: 'host.ts' },
  'game/index.ts': ABACUS['game/index.ts'].replace('step(1); }', `step(1); run.cue({ type: 'sum', ...run.state }); }`),
  'game/host.ts': `export default { terminal: {
    opening: ({ total }) => [{ text: 'Stands at ' + total }],
    tell: ({ total }) => [{ text: 'Total ' + total }],
    read: (name) => ({ name }),
  } };`,
};
const DIAL = `export default (mod) => {
  const { ui } = mod;
  let extra = 0;
  mod.on('step', (step) => step + extra);
  mod.log.info('dial \\x1b[2Jready');
  ui.panel({ title: 'Dial', render: () => ui.slider('Extra', { value: extra, min: 0, max: 9, onChange: (to) => { extra = to; } }) });
  mod.commands.add('ask', {
    help: 'Asks.',
    run() { ui.pick({ title: 'Which?', options: ['red', 'blue'], onPick: (colour) => mod.log.info('picked', colour) }); },
  });
};`;
const start = (folder) => spawnPlay(folder, ['game', '--terminal', '--data', 'data', '--mods', 'mods']);

test('piped lines play the game and answer mods, and the run is there the next time', async () => {
  const folder = scratch({ ...GAME, 'mods/dial.js': DIAL, 'mods/gone.js': 'export default () => {};' });
  const first = start(folder);
  first.stdin.end('\ufeffadd\r\n/1 99\r\n/1 4\r\nadd\r\n/ask\r\n3\r\n2\r\n/disable dial\r\n/mods\r\nadd');
  expect(await first.exited).toBe(0);
  const expected = [
    '[dial] dial \\u001b[2Jready',
    'Stands at 0',
    '[/1] Extra: 0 (from 0 to 9)',
    '> add\nTotal 1\n',
    'does not take that value',
    '[/1] Extra: 4',
    'Total 6',
    '[1] red\n  [2] blue',
    'Nothing has the number 3',
    '[dial] picked blue',
    '(off)',
    'Total 7',
    'The run is saved in',
  ];
  let rest = first.output;
  for (const text of expected) {
    expect(rest).toContain(text);
    rest = rest.slice(rest.indexOf(text));
  }
  expect(first.output).not.toContain('\x1b');

  rmSync(join(folder, 'mods', 'gone.js'));
  const second = start(folder);
  await eventually(() => expect(second.output).toMatch(/Continued run.*Stands at 7/s));
  const offer = /modloom install --save .*abacus\.json.? --game game --data data --mods mods\n/;
  await eventually(() => expect(second.output).toMatch(offer));
  writeFiles(folder, { 'mods/dial.js': `export default (mod) => { mod.on('step', (step) => step.no.such); };` });
  await eventually(() => expect(second.output).toMatch(/error: dial.*\n.*dial\.js:1/));
  second.stdin.write('add\nquit\nadd\n');
  expect(await second.exited).toBe(0);
  expect(second.output.match(/Total \d+/g)).toEqual(['Total 8']);
});

test('a game that is not made for it says so', async () => {
  const game = start(scratch({ ...ABACUS, 'mods/notes.txt': '' }));
  expect(await game.exited).toBe(2);
  expect(game.output).toContain('cannot be played in a terminal');
});
