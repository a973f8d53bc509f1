import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import type { Bundle } from '../kernel/bundle.js';
import { isRefusal, refuse } from '../kernel/declarations.js';
import { mistake, type Problem } from '../kernel/problem.js';
import { prepareMods } from '../loader/node/index.js';
import { compileGame, type GameFolder } from '../runtime/node/games.js';
import { SandboxRunner } from '../runtime/node/sandbox-runner.js';
import { type NewRun, Session, type SessionListener } from '../runtime/session.js';
import { dataFolderOf } from '../store/data-folder.js';
import { withGeneralMethods } from './general-methods.js';
import { type Hosted, handleOn } from './handle.js';
import type { Service } from './json-rpc.js';
import type { BotProtocol } from './protocol.js';

/** A game and its mods, compiled once for any number of sessions. */
export interface Kit {
  game: GameFolder;
  code: string;
  /** In load order, the base mod first. */
  bundles: Bundle[];
  /** Where the mods came from. */
  modPaths: string[];
  /** Why some of them are left out. */
  problems: Problem[];
}

/** Throws a `ProblemError` when the game does not compile or a path is not there. */
export async function prepareKit(game: GameFolder, modPaths: string[] = []): Promise<Kit> {
  const absent = modPaths.find((path) => !existsSync(path));
  if (absent !== undefined) {
    const message = `There is no file or folder "${absent}".`;
    const fix = 'Give the path of a mod or of a folder of mods.';
    throw mistake('no-such-path', message, fix);
  }
  const [{ code, base }, { bundles, problems }] = await Promise.all([
    compileGame(game),
    prepareMods(modPaths, { game }),
  ]);
  return { game, code, bundles: base ? [base, ...bundles] : bundles, modPaths, problems };
}

/** Starts a sandboxed game that has no page and keeps nothing on disk. */
export async function openSession(kit: Kit, listener: SessionListener = {}, run: NewRun = {}): Promise<Session> {
  const { game, code, bundles } = kit;
  const runner = new SandboxRunner({ id: game.id, code });
  try {
    return await Session.start({ runner, game, mods: bundles, listener, ...run });
  } catch (error) {
    await runner.close();
    throw error;
  }
}

/** Speaks a protocol, and the general methods, for a session that only bots play. */
export function serviceFor(session: Session, { game, modPaths }: Kit, protocol: BotProtocol): Service {
  const hosted: Hosted = {
    session,
    underWay: false,
    async replaceForBot(replace) {
      const outcome = await replace();
      hosted.underWay ||= !isRefusal(outcome);
      return outcome;
    },
  };
  const { mods, settings, cache, choices, profile, saves } = dataFolderOf(game.id);
  const guarded = [game.folder, ...modPaths.map((path) => resolve(path)), mods, settings, cache, choices, profile];
  const handle = handleOn(hosted, { guarded, saves });
  let queue: Promise<unknown> = Promise.resolve();
  return {
    protocol: withGeneralMethods(protocol, session),
    withGame(work) {
      const answer = queue
        .then(() => work(handle))
        .catch((error) => refuse(error instanceof Error ? error.message : String(error), 'internal-error'));
      queue = answer;
      return answer;
    },
  };
}
