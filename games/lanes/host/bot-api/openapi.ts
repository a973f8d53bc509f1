import { camelCase, mapValues } from 'es-toolkit';
import * as z from 'zod';
import { type Route, route } from '../route.js';
import { events, failure } from './schemas.js';

type Schema = Record<string, unknown>;

const SECURITY = { account: [{ botAuthToken: [], botAccountId: [] }], session: [{ sessionToken: [] }] };

const SCHEMES = {
  botAuthToken: { type: 'http', scheme: 'bearer', description: 'From POST /bot/register.' },
  botAccountId: { type: 'apiKey', in: 'header', name: 'X-Bot-Account-Id', description: 'From POST /bot/register.' },
  sessionToken: { type: 'http', scheme: 'bearer', description: 'From POST /bot/join.' },
};

const ERRORS = '400 for a bad request, 401 for bad credentials, 413 for too large a body, 429 for too many requests.';

const INFO = {
  title: 'Bot API of the three-lane card game',
  description:
    "An independent game that answers the calls of HollowKin's bot API. It is not affiliated with HollowKin.",
  version: '1.0.0',
};

/** Describes these routes, from the schemas that check their bodies and type their answers. */
export function openApiRoute(routes: readonly Route[]): Route {
  let described: Schema | undefined;
  return route({
    method: 'GET',
    path: '/openapi.json',
    summary: 'This document.',
    async handle({ origin }) {
      described ??= describe(routes);
      return { openapi: '3.1.0', info: INFO, servers: [{ url: origin }], ...described };
    },
  });
}

function describe(routes: readonly Route[]): Schema {
  const schemas: Schema = {};

  /** Moves the named parts of a schema into the document's components. */
  function convert(schema: z.ZodType): unknown {
    // As input, objects are left open, so that a client made from this document bears new fields.
    const whole = z.toJSONSchema(z.object({ schema }), { io: 'input' });
    const { $defs, properties } = JSON.parse(JSON.stringify(whole).replaceAll('"#/$defs/', '"#/components/schemas/'));
    Object.assign(schemas, $defs);
    return properties.schema;
  }

  const json = (schema: z.ZodType): Schema => ({ 'application/json': { schema: convert(schema) } });

  function contentOf(reply: Route['reply']): Schema | undefined {
    if (typeof reply !== 'string') return reply && json(reply);
    const named = reply === 'text/event-stream' && { 'x-events': mapValues(events, convert) };
    return { [reply]: { schema: { type: 'string' }, ...named } };
  }

  const paths: Record<string, Schema> = {};
  for (const { method, path, summary, needs, body, reply } of routes) {
    const parameter = /\{(\w+)\}/.exec(path)?.[1];
    const operation = {
      operationId: camelCase(`${method} ${path.replace(/\{\w+\}/, '')}`),
      summary,
      security: needs ? SECURITY[needs] : [],
      parameters: parameter && [{ name: parameter, in: 'path', required: true, schema: { type: 'string' } }],
      requestBody: body && { required: true, content: json(body) },
      responses: {
        200: { description: 'Done.', content: contentOf(reply) },
        '4XX': { description: ERRORS, content: json(failure) },
      },
    };
    paths[path] = { ...paths[path], [method.toLowerCase()]: operation };
  }
  return { paths, components: { schemas, securitySchemes: SCHEMES } };
}
