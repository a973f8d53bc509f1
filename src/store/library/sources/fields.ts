// The fields that sources share, as people type them.
import * as z from 'zod';
import { cleanRange, cleanVersion } from '../../../loader/versions.js';

const typed = z.union([z.string(), z.number().transform(String)]).pipe(z.string().trim());

export const id = typed.pipe(z.string().regex(/^[\p{L}\p{N}][\p{L}\p{M}\p{N}_. -]{0,99}$/u));
export const version = typed
  .pipe(z.string().regex(/^\w[\w.+~ -]{0,99}$/))
  .transform((written) => cleanVersion(written) ?? written);
export const range = z.string().transform(cleanRange).pipe(z.string());
/** Text that is only shown, so that no row is lost over it. */
export const prose = typed.catch('');
