import type { Json } from 'modloom';
import * as z from 'zod';
import { gamestateShape } from '../rules/bot-shape.js';
import { CODES } from './errors.js';
import type { Method } from './method.js';

/** The version of BalatroBot whose clients these methods suit. */
const VERSION = '1.5.2';

/** The answer to `rpc.discover`, made from the schemas that check the calls. */
export function openRpcOf(methods: Record<string, Method>, port: number): Json {
  const errors = Object.entries(CODES).map(([name, code]) => ({ code, message: name, data: { name } }));
  return {
    openrpc: '1.3.2',
    info: {
      title: "Jester's Ante for BalatroBot clients",
      description: 'An independent game that answers the same calls. It is not affiliated with Balatro or BalatroBot.',
      version: VERSION,
    },
    servers: [{ name: 'The usual address', url: `http://127.0.0.1:${port}` }],
    methods: Object.entries(methods).map(([name, { summary, states, params, result }]) => ({
      name,
      summary,
      description: states ? `Allowed in ${states.join(', ')}.` : 'Allowed in any state.',
      paramStructure: 'by-name',
      params: Object.entries<z.ZodType>(params.shape).map(([field, schema]) => ({
        name: field,
        description: schema.description,
        required: !schema.safeParse(undefined).success,
        schema: jsonSchemaOf(schema),
      })),
      result:
        result === gamestateShape
          ? { name: 'gamestate', schema: { $ref: '#/components/schemas/GameState' } }
          : { name: 'result', schema: jsonSchemaOf(result) },
      errors: errors.filter(({ code }) => states || code !== CODES.INVALID_STATE),
    })),
    components: { schemas: { GameState: jsonSchemaOf(gamestateShape) } },
  };
}

function jsonSchemaOf(schema: z.ZodType): Json {
  const { $schema: _, ...rest } = z.toJSONSchema(schema, { target: 'draft-7', io: 'input' });
  return rest as Json;
}
