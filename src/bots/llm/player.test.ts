import { expect, test } from 'vitest';
import { completion, serveJson, toolCall } from '../../../test/llm-endpoint.js';
import { scratch } from '../../../test/scratch.js';
import { endpointAt } from './endpoint.js';
import { CallRefused, GameLost } from './game-link.js';
import { playRun } from './player.js';
import { RunFolder } from './run-folder.js';

const STEP = toolCall('step', { by: 1, unused: null, reasoning: 'On.' });
const REFUSED = toolCall('step', { by: 9 });
const EMPTY = completion({ content: 'Hm.' });

/** Plays a game that is won by twelve steps, with a model that gives these answers and then steps. */
async function play(answers: object[], means = {}) {
  const { url } = await serveJson((_, index) => answers[index] ?? STEP);
  const memories = [];
  const strategy = {
    name: 'plan',
    manifest: {},
    tools: { WALK: ['step', 'save'].map((name) => ({ type: 'function', function: { name } })) },
    prompt(_, memory) {
      memories.push(memory);
      return ['', '', ''];
    },
  };
  let steps = 0;
  const game = async (method: string, { by } = {}) => {
    if (method === 'save' || by === 0) throw new GameLost('Gone.');
    if (method === 'screenshot' || by === 9) throw new CallRefused('Too far.');
    if (method === 'step') steps++;
    return steps;
  };
  const rules = {
    moves: ['step'],
    next: (state: number) => (state === 12 ? { end: 'won' } : { ask: 'WALK' }),
    progress: (round: number) => ({ ante: 1, round }),
  };
  const run = { task: { model: 'm', strategy, deck: 'D', stake: 'K', seed: 'S' }, calls: [], failures: 0 };
  const endpoint = endpointAt({ base_url: url, timeout: 60, model_config: {} });
  const { signal } = new AbortController();
  await playRun(new RunFolder(scratch(), run, (value) => value), {
    rules,
    game,
    endpoint,
    mostCalls: 99,
    signal,
    ...means,
  });
  return { ...run, memories };
}

test('the model is told of its last failure and its last ten moves, and a success clears the count', async () => {
  const { ending, round, memories } = await play([EMPTY, REFUSED, STEP, EMPTY, EMPTY]);
  expect({ ending, round }).toEqual({ ending: 'won', round: 12 });
  expect(memories.slice(1, 4)).toEqual([
    { history: [], last_error_call_msg: expect.stringContaining('no tool call'), last_failed_call_msg: null },
    { history: [], last_error_call_msg: null, last_failed_call_msg: 'step({"by":9}): Too far.' },
    {
      history: [{ method: 'step', params: { by: 1 }, reasoning: 'On.' }],
      last_error_call_msg: null,
      last_failed_call_msg: null,
    },
  ]);
  expect(memories.at(-1).history).toHaveLength(10);
});

test.each([
  ['empty answers', [EMPTY, { choices: [] }, completion({ tool_calls: [] })], 'consecutive_error_calls'],
  ['malformed calls', [toolCall('step', '{"by'), toolCall('step', '[1]'), toolCall('', {})], 'consecutive_error_calls'],
  ['failures of both kinds', [EMPTY, REFUSED, REFUSED], 'consecutive_failed_calls'],
  [
    'calls that are no moves',
    [toolCall('save', {}), toolCall('menu', {}), toolCall('fly', {})],
    'consecutive_failed_calls',
  ],
  ['moves and a lost game', [STEP, STEP, toolCall('step', { by: 0 })], 'connection_abort'],
])('three %s end a run', async (_, answers, ending) => {
  expect(await play(answers)).toMatchObject({ ending, calls: { length: 3 } });
});

test('a run can be limited and interrupted', async () => {
  expect(await play([], { mostCalls: 2 })).toMatchObject({ ending: 'call_limit', round: 2 });
  const interruption = new AbortController();
  const stopped = await play([STEP, () => interruption.abort()], { signal: interruption.signal });
  expect(stopped).toMatchObject({ ending: 'interrupted', round: 1 });
});
