import { minBy } from 'es-toolkit';
import { copy } from '../../kernel/data.js';
import type { World } from '../../kernel/world.js';
import { firstDifference } from '../../runtime/difference.js';
import type { Action } from '../../runtime/game.js';
import type { Step } from '../../runtime/record.js';
import type { Shelved } from '../../runtime/runner.js';
import type { Move } from '../../runtime/table.js';
import { Halt, type Sitting } from './sitting.js';
import { divergenceAt } from './symptoms.js';

/** Plays a log and checks its end. A log that reopens the run is also played straight, and the two must end alike. */
export async function retrace(
  sitting: Sitting,
  shelf: Shelved,
  log: Step[],
  keep: (straight: World) => void,
): Promise<void> {
  const restoring = await follow(sitting, shelf, log, { reopening: false, mending: true });
  if (!restoring) return;
  sitting.table.live.audit();
  const straight = copy(sitting.world);
  keep(straight);
  sitting.table.live.screen();
  sitting.assertOpen();
  if (restoring.some(({ type }) => type === 'reopen')) await compareRestored(sitting, shelf, restoring, straight);
}

/** Halts unless the log, with its reopenings, ends in the world that it gave without them. */
export async function compareRestored(sitting: Sitting, shelf: Shelved, log: Step[], straight: World): Promise<void> {
  // A flood of promises must hang the run whose log shows it, and not the start of the next.
  await sitting.settle();
  await follow(sitting, shelf, log, { reopening: true, mending: false });
  const [before, after] = [straight, sitting.world].map((world) => JSON.stringify(world)) as [string, string];
  const path = before === after ? undefined : firstDifference(JSON.parse(before), JSON.parse(after));
  if (!path) return;
  // Moves that the restored run refused are part of what shows the difference.
  sitting.log = log;
  throw new Halt(divergenceAt(path));
}

/** Returns the steps that fitted, or nothing when the run could not start. */
async function follow(
  sitting: Sitting,
  shelf: Shelved,
  [start, ...steps]: Step[],
  { reopening, mending }: { reopening: boolean; mending: boolean },
): Promise<Step[] | undefined> {
  if (start?.type !== 'start' || (await sitting.start(shelf, start.mods, start.seed, () => start.options)))
    return undefined;
  const taken: Step[] = [start];
  for (const step of steps) {
    if (step.type === 'reopen') {
      if (sitting.table.live.kernel.stage.pins > 0) continue;
      if (reopening) await sitting.reopen();
      taken.push(step);
    } else if (!sitting.play(step as Move)) taken.push(step);
    else if (mending && step.type === 'action') {
      const like = likeOf(
        step,
        sitting.table.run.preview(() => sitting.table.legal()),
      );
      if (like && !sitting.play(like)) taken.push(like);
    }
  }
  return taken;
}

/** The legal action of the same name whose arguments are closest in size. */
function likeOf({ name, args }: Action, legal: Action[]): Move | undefined {
  const sizeOf = (value: unknown): number => JSON.stringify(value ?? null).split(',').length;
  const size = sizeOf(args);
  const like = minBy(
    legal.filter((action) => action.name === name),
    (action) => Math.abs(sizeOf(action.args) - size),
  );
  return like && { type: 'action', ...like };
}
