/** What a run needs next: the model's choice among a state's tools, a call that needs no thought, patience, or nothing. */
export type LlmStep = { ask: string } | { call: string } | { wait: true } | { end: 'won' | 'lost' };

/**
 * What `modloom llm` must know of a game, whose protocol has `health`, `menu`, `start`, `gamestate` and `screenshot`.
 * `State` is what `gamestate` answers.
 */
export interface LlmRules<State = unknown> {
  /** The folder of the game's own strategies, from the game's folder. One of them is named `default`. */
  strategies: string;
  defaults: { seed: string; deck: string; stake: string };
  /** The methods that a model may call. No strategy can offer it others, such as cheats or those that write files. */
  moves: readonly string[];
  next(state: State): LlmStep;
  progress(state: State): { ante: number; round: number };
}
