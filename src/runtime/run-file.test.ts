import { readFileSync } from 'node:fs';
import { setImmediate } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { duel } from '../../test/duel.js';
import { Blame } from '../kernel/blame.js';
import { Engine } from './engine.js';
import { evaluateTrusted, modulesFor } from './evaluate.js';
import { replay } from './replay.js';
import { readRun } from './run-file.js';

test('a match of format 1 replays exactly, with its seats, messages, clock and news', async () => {
  const file = readRun(JSON.parse(readFileSync(new URL('samples/match-1.json', import.meta.url), 'utf8')), 'sample');
  expect(file.value.log.map(({ type }) => type)).toEqual(
    expect.arrayContaining(['news', 'action', 'message', 'timeUp', 'concede']),
  );
  const game = { ...duel, hear() {} };
  const engine = new Engine({
    game,
    blame: new Blame(),
    evaluate: evaluateTrusted(modulesFor('duel')),
    idle: setImmediate,
  });
  const { problems, screen } = await replay(file.value, engine);
  expect(problems).toEqual([]);
  expect(screen.match.result).toMatchObject({ winners: [1], conceded: true });
});
