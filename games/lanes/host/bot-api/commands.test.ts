import { afterEach, expect, it, vi } from 'vitest';
import { lanesRoutes } from '../../../../test/lanes-routes.js';

afterEach(() => vi.useRealTimers());

async function session() {
  const routes = await lanesRoutes();
  const send = (type, payload) => routes.post('/bot/sessions/mine/commands', JSON.stringify({ type, payload }));
  return { ...routes, send, payload: { cardId: routes.cards[0].number, handIndex: 5, locationIndex: 1 } };
}

it('answers a play as pending after three seconds, and the play is made all the same', async () => {
  const { match, ticket, send, payload } = await session();
  const { ask } = ticket;
  vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'] });
  const asked = new Promise((resolve) => {
    ticket.ask = (request) => new Promise((answer) => resolve(setTimeout(() => answer(ask(request)), 3001)));
  });
  const reply = send('play-card', payload);
  await asked;
  await vi.advanceTimersByTimeAsync(3000);
  const result = { status: 'pending', playedCardId: payload.cardId, consumedHandIndex: 5 };
  expect(await reply).toEqual({ accepted: true, type: 'play-card', payload, result });
  await vi.advanceTimersByTimeAsync(1);
  expect(match.view().pending).toMatchObject([{ lane: 1 }]);
});

it('rejects a play whose round is revealed while it is on its way, and a move that names a past round', async () => {
  const { match, ticket, send, payload } = await session();
  const late = { accepted: false, result: { status: 'rejected', error: { message: 'Not in playing phase' } } };
  const { ask } = ticket;
  vi.spyOn(ticket, 'ask').mockImplementationOnce((request) => {
    match.timeUp();
    return ask(request);
  });
  expect(await send('play-card', payload)).toMatchObject(late);
  expect(await send('play-card', { ...payload, round: 1 })).toMatchObject(late);
  expect(await send('end-turn', { round: 1 })).toMatchObject(late);
  expect(match.view()).toMatchObject({ round: 2, pending: [], self: { submitted: false } });
  expect(await send('end-turn', { round: 2 })).toEqual({ accepted: true, type: 'end-turn' });
});
