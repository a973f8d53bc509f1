import { isRefusal } from '../kernel/declarations.js';
import type { Problem } from '../kernel/problem.js';
import type { LogLine } from '../kernel/stage.js';
import { firstDifference } from './difference.js';
import { History } from './history.js';
import type { Step } from './record.js';
import type { RunFile } from './run-file.js';
import type { PlayRequest, Reply, Runner, Shelved } from './runner.js';
import type { Screen } from './screen.js';
import { gameFault, verdictOn } from './verdict.js';

export interface Replayed {
  /** The screen after the last step. Absent when the replay did not get there. */
  screen?: Screen;
  logs: LogLine[];
  /** Empty when the run came out exactly as it was saved. */
  problems: Problem[];
}

/** Plays a run's whole log with the bundles that it carries, and compares the end with what was saved. */
export async function replay(file: RunFile, runner: Runner): Promise<Replayed> {
  const { shelf, log } = new History(file);
  const reply = await playThrough(log, shelf.bundles, runner);
  const { logs } = reply;
  if (reply.faults) {
    const bundles = [...shelf.bundles.values()];
    const problems = reply.faults.map((fault) => {
      const bundle = bundles.findLast(({ id, base }) => id === fault.mod && !base);
      return bundle ? verdictOn(bundle, fault) : gameFault(fault, bundles);
    });
    return { logs, problems };
  }
  if (isRefusal(reply.result)) return { logs, problems: [diverged(`it could not start. ${reply.result.message}`)] };
  const { screen, world } = reply.result;
  if (reply.stuck) {
    return {
      logs,
      screen,
      problems: [{ code: 'run-stuck', severity: 'error', message: `The run is stuck: ${reply.stuck}` }],
    };
  }
  const path = firstDifference(file.world, JSON.parse(world));
  return { logs, screen, problems: path ? [diverged(`${path.join('.')} differs.`)] : [] };
}

/** Plays a whole log, and looks whether a player could go on from its end. */
export async function playThrough(
  steps: Step[],
  bundles: Shelved,
  runner: Runner,
): Promise<Reply<PlayRequest> & { stuck?: string | undefined }> {
  const reply = await runner.send({ type: 'play', steps }, bundles);
  if (reply.faults || isRefusal(reply.result)) return reply;
  const { outcome } = reply.result;
  const last = steps.at(-1);
  const refused = last?.type === 'action' && isRefusal(outcome) ? { action: last, reason: outcome.message } : undefined;
  const end = await runner.send({ type: 'stuck', refused }, bundles);
  return end.faults ? { logs: reply.logs, faults: end.faults } : { ...reply, stuck: end.result };
}

function diverged(how: string): Problem {
  return {
    code: 'replay-diverged',
    severity: 'error',
    message: `The replay did not end as the saved run did: ${how}`,
    fix: 'Use the version of the game that made it. If this is that version, the file was edited, or a mod keeps state outside its storage.',
  };
}
