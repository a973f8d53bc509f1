import type { Lobby } from 'modloom/web/online';
import { useEffect, useState } from 'preact/hooks';
import type { ApiError, PageApi } from '../../host/page-api.js';
import type { View } from '../../rules/view.js';

type Route = keyof PageApi;
type Body<R extends Route> = PageApi[R] extends { body: infer B } ? [B] : [];

export type Outcome<T> = { reply: T; trouble?: undefined } | { reply?: undefined; trouble: string };

/** Calls one of the game's own routes as the account. */
export async function call<R extends Route>(
  lobby: Lobby<View>,
  route: R,
  ...[body]: Body<R>
): Promise<Outcome<PageApi[R]['reply']>> {
  const [method = '', path = ''] = route.split(' ');
  const content =
    body === undefined ? {} : { headers: { 'Content-Type': 'application/json' }, body: JSON.stringify(body) };
  try {
    const response = await lobby.fetch(path, { method, ...content });
    const reply = await response.json();
    return response.ok ? { reply } : { trouble: (reply as Partial<ApiError>).error?.message ?? reply.message };
  } catch {
    return { trouble: 'The server did not answer. Try again in a moment.' };
  }
}

const RETRY_MS = 3000;

/** What a route answers, asked until it does. The second item replaces the answer with a newer one. */
export function useReply<R extends Extract<Route, `GET ${string}`>>(
  lobby: Lobby<View>,
  route: R,
): [Partial<Outcome<PageApi[R]['reply']>>, (reply: PageApi[R]['reply']) => void] {
  const [outcome, setOutcome] = useState<Outcome<PageApi[R]['reply']>>();
  useEffect(() => {
    if (outcome?.reply) return;
    const ask = async (): Promise<void> => setOutcome(await call(lobby, route, ...([] as Body<R>)));
    const timer = setTimeout(ask, outcome ? RETRY_MS : 0);
    return () => clearTimeout(timer);
  }, [outcome]);
  return [outcome ?? {}, (reply) => setOutcome({ reply })];
}
