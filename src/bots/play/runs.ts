import type { Json } from '../../kernel/data.js';
import type { Problem } from '../../kernel/problem.js';
import type { Session } from '../../runtime/session.js';
import { PLAIN_PROTOCOL } from '../general-methods.js';
import { type Kit, openSession, serviceFor } from '../headless.js';
import type { BotFile } from './bot-file.js';
import { lineAt, lineTo } from './line.js';
import { type PlayedRun, Player } from './player.js';
import { keepRecords } from './records.js';

export type RunResult = Omit<PlayedRun, 'entries'> & { log?: string; replay?: string };

export interface RunsOptions {
  kit: Kit;
  /** The random bot plays without it. */
  bot: BotFile | undefined;
  seeds: readonly string[];
  options?: Json | undefined;
  /** The addresses of served games, or how many to start here. */
  instances: readonly string[] | number;
  /** A folder for logs and replays. */
  out?: string | undefined;
  /** Hears of mods' faults in the games that are started here. */
  problem?(problem: Problem): void;
  finished?(run: RunResult): void;
}

/** Plays each seed once, on whichever instance is free. After a run that fails, no more are begun. */
export async function playRuns(options: RunsOptions): Promise<RunResult[]> {
  const { kit, bot, seeds, instances, out, problem } = options;
  const waiting = seeds.entries();
  const results: RunResult[] = [];
  let stopped = false;

  const playOn = async (player: Player, session?: Session): Promise<void> => {
    try {
      await player.greet();
      for (const [index, seed] of waiting) {
        if (stopped) break;
        // Or else a mod's fault in one run would change the runs that happen to follow it on this instance.
        for (const { mod } of session?.faults ?? []) if (mod) await session?.forgive(mod);
        const run = await player.play(seed, options.options);
        const reachable = !run.problems.some(({ code }) => code === 'no-answer');
        const records = out !== undefined && reachable && (await keepRecords(out, run, await player.replay()));
        const { entries: _, ...summary } = run;
        const result = { ...summary, ...records };
        results[index] = result;
        stopped ||= run.outcome === 'failed';
        options.finished?.(result);
      }
    } catch (error) {
      stopped = true;
      throw error;
    } finally {
      await Promise.all([player.close(), session?.close()]);
    }
  };
  const playHere = async (): Promise<void> => {
    let player: Player | undefined;
    const session = await openSession(
      kit,
      { problem, log: (line) => player?.hear(line) },
      { options: options.options },
    );
    player = new Player(lineTo(serviceFor(session, kit, PLAIN_PROTOCOL)), kit, bot);
    await playOn(player, session);
  };

  const ended = await Promise.allSettled(
    typeof instances === 'number'
      ? Array.from({ length: Math.min(instances, seeds.length) }, playHere)
      : instances.map((url) => playOn(new Player(lineAt(url), kit, bot))),
  );
  for (const end of ended) if (end.status === 'rejected') throw end.reason;
  return results.filter(Boolean);
}
