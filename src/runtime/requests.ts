import * as z from 'zod';

/** What an action can ask of the program that runs the game, such as when the player has typed "undo". */
export type HostRequest =
  /** `moves` counts the action that asks, which is taken back too. */
  | { type: 'undo'; moves: number }
  | { type: 'restart' }
  /** A name has up to 40 letters, digits, hyphens and underscores. */
  | { type: 'save' | 'load'; name: string }
  /** Adds a mod from a file. The path may be empty, where the player can be asked for one. */
  | { type: 'loadmod'; path: string };

/** What a game hears from outside its rules. Each is a step in the log, so a replay hears the same. */
export type News =
  | { type: 'opened' }
  | { type: 'modsChanged' }
  /** How a request went. After `undo`, `restart` and `load`, the run that hears it is not the one that asked. */
  | { type: 'answered'; request: HostRequest; done: boolean; text: string };

export const requestSchema = z.discriminatedUnion('type', [
  z.object({ type: z.literal('undo'), moves: z.int().positive() }),
  z.object({ type: z.literal('restart') }),
  z.object({ type: z.enum(['save', 'load']), name: z.string().regex(/^[\w-]{1,40}$/) }),
  z.object({ type: z.literal('loadmod'), path: z.string() }),
]) satisfies z.ZodType<HostRequest>;

export const newsSchema = z.discriminatedUnion('type', [
  z.object({ type: z.enum(['opened', 'modsChanged']) }),
  z.object({ type: z.literal('answered'), request: requestSchema, done: z.boolean(), text: z.string() }),
]) satisfies z.ZodType<News>;
