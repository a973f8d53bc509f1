import type { Bundle } from '../../kernel/bundle.js';
import { isRefusal } from '../../kernel/declarations.js';
import { firstDifference } from '../../runtime/difference.js';
import type { Step } from '../../runtime/record.js';
import { playThrough } from '../../runtime/replay.js';
import type { RunFile } from '../../runtime/run-file.js';
import type { Runner, Shelved } from '../../runtime/runner.js';
import { fewestMods } from './shrink.js';
import { accuse, divergenceAt, signatureOf } from './symptoms.js';
import type { Symptom } from './types.js';

export interface Bisected extends ReturnType<typeof accuse> {
  kind: Symptom['kind'];
  /** The smallest set of mods that shows the fault, with all that they depend on. Empty when the game needs none. */
  mods: Bundle[];
}

/** Plays a replay with ever fewer of its mods. Nothing is found when it shows no fault with all of them. */
export async function bisect(file: RunFile, runner: Runner): Promise<Bisected | undefined> {
  const shelf: Shelved = new Map(Object.entries(file.bundles).map(([number, bundle]) => [Number(number), bundle]));
  const named = new Set(file.log.flatMap((step) => ('mods' in step ? step.mods : [])));
  const all = [...named].flatMap((number) => shelf.get(number) ?? []);
  const examineWith = (some: Bundle[]): Promise<Symptom | undefined> => {
    const stays = (number: number): boolean => some.includes(shelf.get(number) as Bundle);
    return examine(
      file.log.map((step) => ('mods' in step ? { ...step, mods: step.mods.filter(stays) } : step)),
      shelf,
      runner,
    );
  };

  const symptom = await examineWith(all);
  if (!symptom) return undefined;
  const signature = signatureOf(symptom, all);
  const shows = async (some: Bundle[]): Promise<boolean> => {
    const seen = await examineWith(some);
    return seen !== undefined && signatureOf(seen, all) === signature;
  };
  const mods = (await fewestMods(all, shows, symptom.mod)).filter(({ base }) => !base);
  return { kind: symptom.kind, ...accuse(symptom, mods), mods };
}

async function examine(log: Step[], shelf: Shelved, runner: Runner): Promise<Symptom | undefined> {
  const reply = await playThrough(log, shelf, runner);
  if (reply.faults)
    return reply.faults.map((fault) => (fault.mod === 'base' ? { ...fault, mod: undefined } : fault))[0];
  if (reply.stuck) return { kind: 'stuck', message: reply.stuck };

  // A reopening that changes neither the mods nor the inputs must make no difference.
  let mods = '';
  const straight = log.filter((step) => {
    const before = mods;
    if ('mods' in step) mods = String(step.mods);
    return step.type !== 'reopen' || step.inputs !== undefined || mods !== before;
  });
  if (straight.length === log.length || isRefusal(reply.result)) return undefined;
  const other = await runner.send({ type: 'play', steps: straight }, shelf);
  if (other.faults || isRefusal(other.result)) return undefined;
  const path = firstDifference(JSON.parse(other.result.world), JSON.parse(reply.result.world));
  return path && divergenceAt(path);
}
