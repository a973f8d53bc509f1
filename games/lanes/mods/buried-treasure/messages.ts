import { message } from 'modloom';

export const search = message('search', { payload: { lane: 'integer' }, reply: { found: 'boolean' } });

export const unearthed = message('unearthed', { payload: { lane: 'integer', 'finder?': 'integer' } });

/** What one player has found out. */
export type Search = { lane: number; found: boolean };
