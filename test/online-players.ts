// People at an online server, as their pages would speak to it.
import { Client, type Room } from 'colyseus.js';
import { vi } from 'vitest';
import type { Json } from '../src/kernel/data.js';
import { newsReader } from '../src/online/news.js';
import type { SeatNews, SeatRequest, SeatState } from '../src/online/platform.js';
import { type FromRoom, ROOM, ROUTES, type SignedUp, type Wish } from '../src/online/wire.js';

export async function signUp(url: string, name: string): Promise<SignedUp> {
  return (await fetch(url + ROUTES.accounts, { method: 'POST', body: JSON.stringify({ name }) })).json();
}

export function clientOf(url: string, token: string): Client {
  const client = new Client(url);
  client.http.authToken = token;
  return client;
}

export async function sit(url: string, { token }: { token: string }, wish: Wish) {
  const room: Room = await clientOf(url, token).joinOrCreate(ROOM, wish);
  const news: SeatNews[] = [];
  const replies = new Map<number, (reply: FromRoom['reply']) => void>();
  const closed = new Promise<number>((resolve) => room.onLeave(resolve));
  const read = newsReader<Json>();
  room.onMessage('news', (message) => news.push(read(message)));
  room.onMessage('reply', (reply) => replies.get(reply.id)?.(reply));
  const welcome = await new Promise<FromRoom['welcome']>((resolve) => room.onMessage('welcome', resolve));
  const ask = (request: unknown) =>
    new Promise<FromRoom['reply']>((resolve) => {
      const id = replies.size;
      replies.set(id, resolve);
      room.send('ask', { id, request: request as SeatRequest });
    });
  return {
    room,
    welcome,
    news,
    closed,
    ask,
    act: (name: string, args?: unknown) => ask({ type: 'action', name, args }),
    /** The latest state, once it passes. */
    until: (passes: (state: SeatState) => unknown = () => true) =>
      vi.waitUntil(
        () => {
          const state = news.findLast((item) => item.type === 'state')?.state;
          return state && passes(state) ? state : undefined;
        },
        { timeout: 20_000, interval: 5 },
      ),
  };
}
