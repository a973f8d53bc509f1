import { message } from 'modloom';

export const search = message('search', { payload: { lane: 'integer' }, reply: { found: 'boolean' } });

/** What one player has found out. */
export type Search = { lane: number; found: boolean };
