import { message } from 'modloom';

export const peek = message('peek', { payload: { above: 'integer' }, reply: { higher: 'boolean' } });
export const spotted = message('spotted', { payload: { round: 'integer' }, reply: ['wave', 'glare'] });
