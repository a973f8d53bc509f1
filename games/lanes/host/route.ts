// Routes as data, so that one declaration checks a request, types its answer and goes into the OpenAPI document.
import { isRefusal, type Refusal } from 'modloom';
import type { Visitor } from 'modloom/online';
import type { z } from 'zod';

export interface Call<Body> {
  request: Request;
  visitor: Visitor;
  /** Where the client reached this server. */
  origin: string;
  /** What stood in the place of the path's `{parameter}`. */
  parameter: string;
  /** Reads and checks the body. Call it after checking who asks, so that a stranger learns nothing from it. */
  body(): Promise<Body>;
}

export interface Route<Body = unknown, Reply = unknown> {
  method: 'GET' | 'POST' | 'DELETE';
  /** With at most one `{parameter}`. */
  path: string;
  summary: string;
  /** The credentials that its handler asks for. */
  needs?: 'account' | 'session';
  body?: z.ZodType<Body>;
  /** The schema of a JSON answer, or else the media type. */
  reply?: z.ZodType<Reply> | 'text/event-stream' | 'image/svg+xml';
  /** A refusal becomes a 400, unless it has a status of its own. */
  handle(call: Call<Body>): Promise<NoInfer<Reply> | Refusal | Response>;
}

/** Thrown by a handler to answer with an error. */
export class Rejection extends Error {
  constructor(
    readonly status: number,
    message: string,
  ) {
    super(message);
  }
}

const STATUSES = new Map([
  ['bad-request', 400],
  ['too-fast', 429],
  ['too-many-seats', 429],
  ['unavailable', 503],
]);

const ADVICE: Record<number, Record<string, string>> = {
  401: { 'www-authenticate': 'Bearer' },
  429: { 'retry-after': '1' },
  503: { 'retry-after': '1' },
};

/** The status of a refusal by the server itself. Nothing for one by the rules. */
export function statusOf({ refused }: Refusal): number | undefined {
  return STATUSES.get(refused);
}

export function route<Body, Reply>(declared: Route<Body, Reply>): Route {
  return declared;
}

/** Answers for these routes, and for every other path under `prefix`. */
export function router(
  routes: readonly Route[],
  prefix: string,
): (request: Request, visitor: Visitor) => Promise<Response | undefined> {
  const table = routes.map((route) => ({
    route,
    pattern: new RegExp(`^${route.path.replaceAll('.', '\\.').replace(/\{\w+\}/, '([^/]+)')}/?$`),
  }));
  return async (request, visitor) => {
    const { pathname } = new URL(request.url);
    const atPath = table.filter(({ pattern }) => pattern.test(pathname));
    const found = atPath.find(({ route }) => route.method === request.method);
    if (found) return answer(found.route, request, visitor, found.pattern.exec(pathname)?.[1] ?? '');
    if (atPath.length > 0) {
      const allow = atPath.map(({ route }) => route.method).join(', ');
      return failure(405, `${pathname} takes ${allow}, not ${request.method}.`, { allow });
    }
    return pathname.startsWith(prefix)
      ? failure(404, `There is no ${pathname}. /openapi.json lists the routes.`)
      : undefined;
  };
}

export function bearerOf(request: Request): string {
  return /^Bearer +(\S+)$/i.exec(request.headers.get('authorization') ?? '')?.[1] ?? '';
}

/** Nothing unless the body is a JSON object. Its declared media type is ignored, since `curl -d` sends a wrong one. */
export async function objectIn(request: Request): Promise<Record<string, unknown> | undefined> {
  const text = await request.text();
  try {
    const body = JSON.parse(text);
    return typeof body === 'object' && body !== null && !Array.isArray(body) ? body : undefined;
  } catch {
    return undefined;
  }
}

/** Rejects a value that does not fit, naming its first wrong field. */
export function checked<T>(schema: z.ZodType<T>, value: unknown): T {
  const { success, data, error } = schema.safeParse(value);
  if (success) return data;
  const [issue] = error.issues;
  throw new Rejection(400, `${issue?.path.join('.')} ${issue?.message}.`);
}

async function answer(route: Route, request: Request, visitor: Visitor, parameter: string): Promise<Response> {
  const body = async (): Promise<unknown> => {
    const sent = await objectIn(request);
    if (!sent) throw new Rejection(400, 'Request body must be a JSON object.');
    return route.body ? checked(route.body, sent) : sent;
  };
  try {
    const reply = await route.handle({ request, visitor, origin: new URL(request.url).origin, parameter, body });
    if (reply instanceof Response) return reply;
    return isRefusal(reply) ? failure(statusOf(reply) ?? 400, reply.message) : json(200, reply);
  } catch (error) {
    if (!(error instanceof Rejection)) throw error;
    return failure(error.status, error.message);
  }
}

function failure(status: number, message: string, headers: Record<string, string> = {}): Response {
  return json(status, { error: { message } }, { ...ADVICE[status], ...headers });
}

function json(status: number, body: unknown, headers: Record<string, string> = {}): Response {
  return Response.json(body, { status, headers: { 'cache-control': 'no-store', ...headers } });
}
