import { afterEach, expect, it, onTestFinished, vi } from 'vitest';
import { Perspective } from './snapshot.js';
import { eventStream } from './stream.js';

afterEach(() => vi.useRealTimers());

async function listen() {
  vi.useFakeTimers();
  const heard = { tell: (_news) => {}, unlisten: vi.fn(), sync: vi.fn(async () => {}) };
  const ticket = {
    state: async () => undefined,
    sync: heard.sync,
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

it('asks for the state when a turn is overdue, since its news may have died with another process', async () => {
  const { response, tell, sync } = await listen();
  const state = { deadline: Date.now() + 10_000 };
  const seen = vi.spyOn(Perspective, 'of').mockResolvedValue({ state, view: {}, snapshot: () => ({}) });
  onTestFinished(() => seen.mockRestore());
  tell({ type: 'state', state, cues: [] });
  await vi.advanceTimersByTimeAsync(11_000);
  expect(sync).not.toHaveBeenCalled();
  await vi.advanceTimersByTimeAsync(3000);
  expect(sync).toHaveBeenCalledOnce();
  await response.body.cancel();
});
