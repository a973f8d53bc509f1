import { LocalPresence } from '@colyseus/core';
import { afterEach, expect, test, vi } from 'vitest';
import { Switchboard } from './switchboard.js';

afterEach(() => vi.useRealTimers());

async function twoProcesses(answer: (call: string) => Promise<string>) {
  const presence = new LocalPresence();
  const [here, there] = [1, 2].map(() => new Switchboard<string, string, string>(presence, 'duel'));
  await here.open(answer);
  return { here, there, hangUp: await there.open(answer) };
}

test('a call is answered by the process that it is for', async () => {
  const { here, there } = await twoProcesses(async (call) => call.toUpperCase());
  expect(await Promise.all(['a', 'b'].map((call) => here.call(there.process, call)))).toEqual(['A', 'B']);
});

test('a call gives up soon after its process has gone', async () => {
  vi.useFakeTimers();
  const { here, there, hangUp } = await twoProcesses(() => new Promise(() => {}));
  const answer = here.call(there.process, 'a');
  hangUp();
  await vi.advanceTimersByTimeAsync(1000);
  expect([await answer, await here.reaches(there.process)]).toEqual([undefined, false]);
});

test('news reaches each listener once, in either process, until it stops', async () => {
  const { here, there } = await twoProcesses(async (call) => call);
  const heard: string[] = [];
  const stop = await here.listen('seat', (news) => heard.push(`here ${news}`));
  await there.listen('seat', (news) => heard.push(`there ${news}`));
  here.tell('seat', '1');
  here.tell('another seat', '2');
  stop();
  here.tell('seat', '3');
  expect(heard).toEqual(['here 1', 'there 1', 'there 3']);
});
