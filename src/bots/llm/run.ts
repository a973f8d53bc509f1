import { mean, sum } from 'es-toolkit';
import type { Move } from './completion.js';
import type { Task } from './tasks.js';

/** Bad answers and refused moves in a row that end a run. */
export const MOST_FAILURES = 3;

/** Why a run has ended, and how that is put to people. */
export const ENDINGS = {
  won: 'Won',
  lost: 'Lost',
  consecutive_error_calls: 'Ended by invalid answers',
  consecutive_failed_calls: 'Ended by refused moves',
  call_limit: 'Reached the call limit',
  llm_abort: 'The endpoint failed',
  connection_abort: 'The game stopped answering',
  unexpected_error: 'Stopped by an error',
  interrupted: 'Interrupted',
};
export type Ending = keyof typeof ENDINGS;

/** One answer of the model's, and what came of it. An `error` had no usable move, and a `failed` one was refused. */
export interface Call {
  result: 'success' | 'error' | 'failed';
  move?: Move;
  fault?: string;
  provider: string | undefined;
  tokensIn: number;
  tokensOut: number;
  cost: number;
  ms: number;
}

/** A task as it is being played. */
export interface Run {
  task: Task;
  ante: number;
  round: number;
  calls: Call[];
  /** In a row. */
  failures: number;
  ending?: Ending;
  /** What went wrong, if the ending has a cause. */
  cause?: string;
}

type Measure = 'tokensIn' | 'tokensOut' | 'cost' | 'ms';

export function totalOf({ calls }: Run, ...measures: Measure[]): number {
  return sum(measures.flatMap((measure) => calls.map((call) => call[measure])));
}

/** The contents of `stats.json`. Deviations are those of a sample. */
export function statsOf(run: Run): Record<string, unknown> {
  const { calls, ending } = run;
  const count = (wanted: Call['result']): number => calls.filter(({ result }) => result === wanted).length;
  const spread = (measure: Measure, name: string, unit = ''): Record<string, number> => {
    const values = calls.map((call) => call[measure]);
    const average = mean(values) || 0;
    const variance = sum(values.map((value) => (value - average) ** 2)) / Math.max(1, values.length - 1);
    return {
      [`${name}_total${unit}`]: sum(values),
      [`${name}_avg${unit}`]: average,
      [`${name}_std${unit}`]: Math.sqrt(variance),
    };
  };
  const providers = new Map<string, number>();
  for (const { provider } of calls) if (provider) providers.set(provider, (providers.get(provider) ?? 0) + 1);
  return {
    run_won: ending === 'won',
    run_completed: ending === 'won' || ending === 'lost',
    final_ante: run.ante,
    final_round: run.round,
    finish_reason: ending,
    providers: Object.fromEntries(providers),
    calls_total: calls.length,
    calls_success: count('success'),
    calls_error: count('error'),
    calls_failed: count('failed'),
    ...spread('tokensIn', 'tokens_in'),
    ...spread('tokensOut', 'tokens_out'),
    ...spread('ms', 'time', '_ms'),
    ...spread('cost', 'cost'),
  };
}
