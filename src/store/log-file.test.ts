import { readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { scratch } from '../../test/scratch.js';
import { Disk } from './disk.js';
import { LogFile } from './log-file.js';

it('keeps the latest lines in two files of at most 2 MB', () => {
  const folder = scratch();
  const log = new LogFile(join(folder, 'game.log'), new Disk(({ message }) => expect.unreachable(message)));
  for (let line = 1; line <= 7000; line++) log.add(`${'x'.repeat(1000)} ${line}`);
  log.flush();
  expect(readdirSync(folder).sort()).toEqual(['game.log', 'game.log.old']);
  for (const name of readdirSync(folder)) expect(statSync(join(folder, name)).size).toBeLessThanOrEqual(2 * 2 ** 20);
  expect(readFileSync(join(folder, 'game.log'), 'utf8').endsWith(' 7000\n')).toBe(true);
});
