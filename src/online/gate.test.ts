import { expect, onTestFinished, test } from 'vitest';
import { openGate } from './gate.js';
import { SERVER_LIMITS } from './limits.js';
import { Outage } from './outage.js';

test.each([
  [503, Object.assign(new AggregateError([]), { code: 'ECONNREFUSED' })],
  [503, Object.assign(new Error('the database system is shutting down'), { code: '57P03' })],
  [503, new Error('Connection terminated unexpectedly')],
  [503, new Outage('No answer.')],
  [500, Object.assign(new Error('duplicate key'), { code: '23505' })],
  [500, new TypeError('A bug.')],
])('a request is answered with %i after %s', async (status, error) => {
  const reported = [];
  const report = (fault) => reported.push(fault);
  const gate = await openGate({ port: 0, host: '127.0.0.1', limits: SERVER_LIMITS, report });
  onTestFinished(gate.close);
  gate.serve(() => Promise.reject(error));
  const response = await fetch(gate.url);
  expect([response.status, response.headers.has('Retry-After'), reported]).toEqual([status, status === 503, [error]]);
});
