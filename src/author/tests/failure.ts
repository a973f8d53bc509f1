import { inspect, stripVTControlCharacters } from 'node:util';
import { type Problem, ProblemError } from '../../kernel/problem.js';

/** Whatever a test threw, as plain data. */
export function describeFailure(thrown: unknown): { message: string; stack?: string; problems?: Problem[] } {
  if (!(thrown instanceof Error)) return { message: typeof thrown === 'string' ? thrown : inspect(thrown) };
  const { name, message, stack } = thrown;
  if (thrown instanceof ProblemError) return { message, problems: thrown.problems };
  const text = /^(Assertion)?Error$/.test(name) ? message : `${name}: ${message}`;
  return { message: stripVTControlCharacters(text).trim(), stack };
}
