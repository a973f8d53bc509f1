import type { Bundle } from '../../kernel/bundle.js';
import { createWorld, type World } from '../../kernel/world.js';
import type { Step } from '../../runtime/record.js';
import { RUN_FORMAT, type RunFile } from '../../runtime/run-file.js';
import type { Laboratory } from './laboratory.js';
import type { Trial } from './requests.js';
import { fewestMods, shrink, withNeeds } from './shrink.js';
import { isFatal, signatureOf } from './symptoms.js';
import type { Plan, Symptom } from './types.js';

/** Shrinking the moves is bounded by work and not by time, so that every computer arrives at the same replay. */
const EFFORT = { moves: 6000, perTrial: 30, perHang: 1000 };

/** A symptom, the mods that it takes, and a short run that shows it. */
export interface Case {
  symptom: Symptom;
  mods: Bundle[];
  replay: RunFile;
}

/** Cuts a traced run that showed a symptom down to the fewest moves and mods that still do. */
export async function investigate(
  laboratory: Laboratory,
  plan: Plan,
  seen: Trial & { symptom: Symptom },
): Promise<Case | undefined> {
  const { bundles } = plan;
  const [start, ...steps] = seen.log ?? [];
  if (start?.type !== 'start') return undefined;
  const signature = signatureOf(seen.symptom, bundles);
  const fatal = isFatal(seen.symptom);
  let best = { ...seen, start, steps, mods: bundles.filter((_, number) => start.mods.includes(number)) };
  let effort = EFFORT.moves;

  const shows = async (change: Partial<Pick<typeof best, 'start' | 'steps' | 'mods'>>): Promise<boolean> => {
    const next = { ...best, ...change };
    const mods = next.mods.map((bundle) => bundles.indexOf(bundle));
    const log = [next.start, ...next.steps].map((step) => ('mods' in step ? { ...step, mods } : step));
    const { symptom, log: taken = [], world } = await laboratory.retrace(log, { probe: seen.symptom.kind === 'hang' });
    effort -= EFFORT.perTrial + log.length + (symptom && isFatal(symptom) ? EFFORT.perHang : 0);
    if (!symptom || signatureOf(symptom, bundles) !== signature) return false;
    best = { ...next, symptom, world, start: log[0] as typeof start, steps: taken.slice(1) };
    return true;
  };
  const shorten = (): Promise<Step[]> =>
    shrink(best.steps, async (fewer) => (effort > 0 && (await shows({ steps: fewer })) ? best.steps : undefined));
  const thin = async (): Promise<void> => {
    const { mod } = seen.symptom;
    const alone = withNeeds(best.mods, mod ? [mod] : []);
    if (alone.length < best.mods.length && !(await shows({ mods: alone })))
      await fewestMods(best.mods, (mods) => shows({ mods }), mod);
  };

  // What a mod does only while the bot looks ahead is not in the log, and then there is nothing to cut down.
  if (fatal || (await shows({}))) {
    await thin();
    if (JSON.stringify(start.options) !== '{}') await shows({ start: { ...best.start, options: {} } });
    await shorten();
    // With fewer moves, mods that only steered the run there may no longer be needed.
    await thin();
    await shorten();
  }
  return {
    symptom: best.symptom,
    mods: best.mods,
    replay: replayOf(plan, [best.start, ...best.steps], best.world ?? createWorld(start.seed, start.inputs), best.mods),
  };
}

function replayOf({ game, bundles }: Plan, log: Step[], world: World, mods: Bundle[]): RunFile {
  return {
    ...RUN_FORMAT,
    game: { id: game.id, version: game.version },
    mods: mods.map(({ id, name, version, hash }) => ({ id, name, version, hash })),
    world,
    // Its world need not be the end of its log, so whoever opens it as a save must play it from the start.
    anchor: { at: 0, mods: [] },
    log,
    bundles: Object.fromEntries(mods.map((bundle) => [bundles.indexOf(bundle), bundle])),
  };
}
