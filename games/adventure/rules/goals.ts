import { sumBy } from 'es-toolkit';
import { idsIn } from './atlas.js';
import type { AdventureRun } from './run.js';
import { say } from './telling.js';
import type { View } from './view.js';

type Goals = ReturnType<AdventureRun['content']['goals']['all']>;

/** The goals that have been reached or are open. */
export function goalsOf(run: AdventureRun): View['goals'] {
  const done = (id: string): boolean => run.state.achieved.includes(id);
  return inPlay(run)
    .filter(({ id, after }) => done(id) || idsIn(run, 'goals', after, id).every(done))
    .map(({ id, points }) => ({ id, name: run.describe('goals', id, 'name'), points, done: done(id) }));
}

export function maxScore(run: AdventureRun): number {
  return Math.max(
    run.state.score,
    sumBy(inPlay(run), ({ points }) => points),
  );
}

export function achieve(run: AdventureRun, id: string): boolean {
  const { state } = run;
  const goal = inPlay(run).find((known) => known.id === id);
  if (!goal || state.achieved.includes(id)) return false;
  state.achieved.push(id);
  state.score += goal.points;
  say(run, `Done: ${run.describe('goals', id, 'name')}${goal.points ? ` (+${goal.points})` : ''}`, 'good');
  run.fire.goalReached({ goal: id });
  if (goal.ending === undefined) return true;
  state.won = true;
  say(run, run.describe('goals', id, 'ending'));
  say(run, 'You have won!', 'title');
  say(run, `You scored ${state.score} of ${maxScore(run)}. Wander on, or type "restart" to begin again.`, 'note');
  return true;
}

export function checkGoals(run: AdventureRun): void {
  for (const { id, reached } of inPlay(run)) if (!run.state.achieved.includes(id) && reached?.()) achieve(run, id);
}

function inPlay({ content, fire }: AdventureRun): Goals {
  return fire.fullConversion(false) ? content.goals.all().filter(({ id }) => id.includes(':')) : content.goals.all();
}
