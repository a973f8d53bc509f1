import { mistake } from '../../kernel/problem.js';
import { check } from '../../kernel/schema.js';
import type { BotProtocol } from '../protocol.js';
import type { Settings } from './settings.js';
import { loadStrategy, type Strategy } from './strategy.js';

const MOST_TASKS = 100_000;

/** One run to play. */
export interface Task {
  model: string;
  strategy: Strategy;
  deck: string;
  stake: string;
  seed: string;
}

/** Every combination, in BalatroLLM's order. Throws a `ProblemError` for any that the game would not start. */
export function tasksOf(settings: Settings, { methods }: BotProtocol, shelves: readonly string[]): Task[] {
  const { model: models, strategy: names, deck: decks, stake: stakes, seed: seeds } = settings;
  const count = models.length * names.length * decks.length * stakes.length * seeds.length;
  if (count > MOST_TASKS) throw mistake('bad-setting', `That makes ${count} runs, and the most is ${MOST_TASKS}.`);
  const starts = decks.flatMap((deck) => stakes.flatMap((stake) => seeds.map((seed) => ({ deck, stake, seed }))));
  for (const start of starts) {
    const fault = methods.start && check(methods.start.params, start).fault;
    if (fault) throw mistake('bad-setting', `The run ${Object.values(start).join(' ')} cannot start: ${fault}.`);
  }
  const strategies = names.map((name) => loadStrategy(name, shelves));
  return strategies.flatMap((strategy) =>
    models.flatMap((model) => starts.map((start) => ({ model, strategy, ...start }))),
  );
}

/** "openai/gpt-4o" in its two parts. */
export function vendorAndName(model: string): { vendor: string; name: string } {
  const slash = model.indexOf('/');
  return { vendor: slash < 0 ? 'other' : model.slice(0, slash), name: model.slice(slash + 1) };
}
