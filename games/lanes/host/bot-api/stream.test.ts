import { afterEach, expect, it, vi } from 'vitest';
import { eventStream } from './stream.js';

afterEach(() => vi.useRealTimers());

async function listen() {
  vi.useFakeTimers();
  const heard = { tell: (_news) => {}, unlisten: vi.fn() };
  const ticket = {
    state: async () => undefined,
    async listen(listener) {
      heard.tell = listener;
      return heard.unlisten;
    },
  };
  return Object.assign(heard, { response: await eventStream(ticket, undefined) });
}

it('sends a heartbeat every 15 seconds, until the session is over', async () => {
  const { response, tell, unlisten } = await listen();
  await vi.advanceTimersByTimeAsync(44_999);
  tell({ type: 'left', reason: 'Idle.' });
  const beat = ': heartbeat\n\n';
  expect(await response.text()).toBe(`: connected\n\n${beat}${beat}event: leave\ndata: {"reason":"Idle."}\n\n`);
  expect([unlisten.mock.calls.length, vi.getTimerCount()]).toEqual([1, 0]);
});

it('lets go of the session when the client hangs up', async () => {
  const { response, unlisten } = await listen();
  await response.body.cancel();
  expect([unlisten.mock.calls.length, vi.getTimerCount()]).toEqual([1, 0]);
});

it('cuts off a client that does not read', async () => {
  const { tell, unlisten } = await listen();
  for (let count = 0; count < 20; count++) tell({ type: 'fault', mod: 'owls', message: 'x'.repeat(100_000) });
  await vi.advanceTimersByTimeAsync(0);
  expect(unlisten).toHaveBeenCalledOnce();
});
