// A server of the card game, and bots that hold all that it tells them against its OpenAPI document.
import { join } from 'node:path';
import { once } from 'es-toolkit';
import { expect, vi } from 'vitest';
import { z } from 'zod';
import { findGame } from '../src/runtime/node/games.js';
import { launchOnline, type OnlineOptions } from '../src/server/launch-online.js';
import { dataFolderOf } from '../src/store/data-folder.js';
import { eventually } from './playing.js';

export type LanesServer = Awaited<ReturnType<typeof serveLanes>>;
export type Bot = Awaited<ReturnType<typeof register>>;
export type Session = Awaited<ReturnType<Bot['join']>>;

/** Serves the game from this process, which can hold one server at a time. Its data is in this folder. */
export async function serveLanes(folder: string, options: Partial<OnlineOptions> = {}) {
  const faults: string[] = [];
  const { url, close } = await launchOnline({
    game: findGame('lanes'),
    data: dataFolderOf('lanes', join(folder, 'data')),
    journal: { log() {}, problem: ({ code, message }) => code === 'server-fault' && faults.push(message) },
    port: 0,
    workers: 1,
    limits: { wait: 600 },
    ...options,
  });
  const document = await (await fetch(`${url}/openapi.json`)).json();

  const validators = new Map();
  function assertFits(schema: object, value: unknown) {
    if (!validators.has(schema)) {
      const whole = JSON.stringify({ ...schema, $defs: document.components.schemas });
      validators.set(schema, z.fromJSONSchema(JSON.parse(whole.replaceAll('#/components/schemas/', '#/$defs/'))));
    }
    expect(validators.get(schema).safeParse(value).error?.issues).toBeUndefined();
  }

  function responseOf(method: string, address: string, status: number) {
    const { pathname } = new URL(address, url);
    const path = Object.keys(document.paths).find((path) => pathname.match(`^${path.replace(/\{\w+\}/, '[^/]+')}$`));
    return document.paths[path]?.[method.toLowerCase()]?.responses[status === 200 ? 200 : '4XX'].content;
  }

  /** A body that is text is sent as it is. */
  async function call(method: string, address: string, headers = {}, sent?: unknown) {
    const body = typeof sent === 'string' ? sent : JSON.stringify(sent);
    const response = await fetch(new URL(address, url), { method, headers, body });
    const answer = { status: response.status, body: await response.json() };
    const promised = responseOf(method, address, answer.status)?.['application/json'].schema;
    if (promised) assertFits(promised, answer.body);
    return answer;
  }

  const stop = once(async () => {
    await close();
    expect(faults).toEqual([]);
  });

  return { url, document, call, assertFits, responseOf, stop };
}

export const bearer = (token: string) => ({ Authorization: `Bearer ${token}` });

export async function register(server: LanesServer) {
  const { body: account } = await server.call('POST', '/bot/register');
  const headers = { ...bearer(account.botAuthToken), 'X-Bot-Account-Id': account.botAccountId };
  const playerId = `${account.playerIdPrefix}-match-001`;
  const askToJoin = (more = {}) => server.call('POST', '/bot/join', {}, { ...account, playerId, ...more });
  return {
    ...account,
    headers,
    playerId,
    askToJoin,
    get: async (path: string) => (await server.call('GET', `/bot/me/${path}`, headers)).body,
    post: (path: string, body: unknown) => server.call('POST', `/bot/me/${path}`, headers, body),
    join: async (more = {}) => openSession(server, (await askToJoin(more)).body),
  };
}

/** Two new bots in one match. */
export async function pair(server: LanesServer) {
  const bots = [await register(server), await register(server)];
  const sessions = [await bots[0].join(), await bots[1].join()];
  await Promise.all(sessions.map((session) => session.next('round_start')));
  return { bots, sessions };
}

async function openSession(server: LanesServer, joined) {
  const headers = bearer(joined.sessionToken);
  const stream = await fetch(joined.eventsUrl, { headers });
  expect(stream.headers.get('content-type')).toBe('text/event-stream');
  const schemas = server.responseOf('GET', joined.eventsUrl, 200)['text/event-stream']['x-events'];
  const heard = { replies: '', stream: '' };
  const closed = stream.body
    .pipeThrough(new TextDecoderStream())
    .pipeTo(new WritableStream({ write: (text) => void Object.assign(heard, { stream: heard.stream + text }) }))
    .catch(() => 'broken');

  async function call(method: string, address: string, body?: unknown) {
    const answer = await server.call(method, address, headers, body);
    heard.replies += JSON.stringify(answer.body);
    return answer;
  }

  const events = () =>
    [...heard.stream.matchAll(/^event: (.*)\ndata: (.*)\n\n/gm)].map(([, type, data]) => ({
      type,
      data: JSON.parse(data),
    }));

  const session = {
    ...joined,
    closed,
    call,
    events,
    all: (wanted: string) => events().flatMap(({ type, data }) => (type === wanted ? [data] : [])),
    /** Every byte that the session has been sent. */
    transcript: () => JSON.stringify(joined) + heard.replies + heard.stream,
    state: async () => (await call('GET', joined.stateUrl)).body.state,
    send: async (type: string, payload?: object) => (await call('POST', joined.commandsUrl, { type, payload })).body,
    leave: () => call('DELETE', joined.leaveUrl),
    /** The first event of this type that fits, whether it has come or is still to come. */
    next: (type: string, fits = (_data) => true) =>
      vi.waitUntil(() => session.all(type).find(fits), { timeout: 20_000, interval: 10 }),
    assertEventsFit() {
      for (const { type, data } of events()) server.assertFits(schemas[type], data);
    },
  };
  return session;
}

/** Plays what the energy allows, spread over the locations, and leaves the turn open. */
export async function playCards(session: Session) {
  const { hand, round } = await eventually(async () => (await session.state()) ?? expect.unreachable());
  for (const [place, { id }] of hand.entries()) {
    await session.send('play-card', { cardId: id, locationIndex: (round + place) % 3 });
  }
}
