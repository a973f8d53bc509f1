import { custom, type ZodCustom, type ZodOptional } from 'zod';

/** The schema of a function that a piece of content may have. Its calls are blamed on the mod that wrote it. */
export function hook<F extends CallableFunction>(doc: string): ZodOptional<ZodCustom<F, F>> {
  return custom<F>((value) => typeof value === 'function', 'expected a function')
    .optional()
    .meta({ description: doc, hook: true });
}
