import { join, resolve } from 'node:path';
import { expect, test } from 'vitest';
import { scratch } from '../../../test/scratch.js';
import { compileBot, placeInBot } from './bot-file.js';

test('a fault is placed in a file whose name has signs and letters of any script', async () => {
  const name = 'мой бот #1 5%.ts';
  const folder = scratch({ [name]: `// A bot.\nconsole.log('here');` });
  const bot = await compileBot(join(folder, name));
  const line = bot.code.split('\n').findIndex((text) => text.includes('here')) + 1;
  const place = placeInBot(bot, [[line, 1]]);
  expect({ ...place, file: resolve(place.file) }).toEqual({ file: join(folder, name), line: 2, column: 1 });
});
