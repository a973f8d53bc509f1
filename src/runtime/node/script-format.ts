import * as z from 'zod';

const name = z.string().regex(/^[A-Za-z_$][\w$]*$/, 'it must be the name of a variable');
const kind = z.enum(['string', 'number', 'boolean', 'object', 'function', 'any']);

/** The file that `game.json` names as its `scripts`. */
export const scriptFormatSchema = z.object({
  name: z.string(),
  api: name,
  members: z.record(name, z.array(z.templateLiteral([kind, z.enum(['', '?'])])).nullable()),
  globals: z.array(name).default([]),
  runner: name,
});
