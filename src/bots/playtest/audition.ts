import { ProblemError } from '../../kernel/problem.js';
import { sentence } from '../../runtime/verdict.js';
import { Laboratory } from './laboratory.js';
import { isFatal } from './symptoms.js';
import type { Plan } from './types.js';

const TURNS = 20;

/** Has the plan's bot play a little with no mod. Later on, its own faults would be covered up, or put down to mods. */
export async function audition(plan: Plan): Promise<void> {
  const laboratory = new Laboratory(plan);
  const off = plan.bundles.flatMap(({ id, base }) => (base ? [] : [id]));
  const { fumble, symptom } = await laboratory
    .play({ purpose: 'weigh', number: 0, off, pieces: [], turns: TURNS })
    .finally(() => laboratory.close());
  if (fumble) throw brokenBot(fumble);
  if (symptom && isFatal(symptom)) throw brokenBot('a turn took too much time or memory, even with no mod');
}

export function brokenBot(cause: string): ProblemError {
  return new ProblemError({
    code: 'bot-broken',
    severity: 'error',
    message: `The bot cannot play: ${sentence(cause)}`,
    fix: 'Try it by itself with "modloom bot", which names the line.',
  });
}
