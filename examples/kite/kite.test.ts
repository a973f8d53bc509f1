import { startRun } from 'modloom/testing';
import { expect, test } from 'vitest';
import kite from './index.js';

test('a kite that is pulled for a second reaches the first star', async () => {
  const run = await startRun(kite);
  const cues = run.hold(['Space'], 60);
  expect(cues).toMatchObject([{ type: 'tone' }]);
  expect(run.picture().flat()).toContain('1 of 5 stars');
});
