import { existsSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { isEqual } from 'es-toolkit';
import { isRefusal } from '../../kernel/declarations.js';
import { type Problem, ProblemError } from '../../kernel/problem.js';
import { watchFolder } from '../../loader/node/watch.js';
import { findGame, type GameFolder } from '../../runtime/node/games.js';
import type { Journal } from '../../server/herald.js';
import { type Launch, launch } from '../../server/launch.js';
import { type LocalServer, listenLocally } from '../../server/local-server.js';
import { LARGEST_UPLOAD } from '../../server/message-sizes.js';
import type { Subject } from '../../server/tabs.js';
import { buildView } from '../../server/view.js';
import type { DataFolder } from '../../store/data-folder.js';
import { compileTraced, type Script, type TracedGame } from '../../testing/scripts.js';
import { type Place, placesIn } from '../places.js';
import { Front } from './front.js';

export interface WorkshopOptions {
  game: GameFolder;
  /** The mod that is being written, if it is not the game itself. */
  mod: string | undefined;
  /** The player's mods, which are only read, and are off unless they are needed. */
  borrowed: string;
  data: DataFolder;
  journal: Journal;
  port: number | undefined;
  seed: string;
}

const USUAL_PORT = 4748;
/** Stands for the view's address in a stack trace, whatever name and port the page was opened by. */
const VIEW_URL = 'http://view';

/** A game served for its author, or a mod's. Mods reload as they do for a player; this reloads the game itself. */
export class Workshop {
  readonly url: string;
  readonly #options: WorkshopOptions;
  readonly #server: LocalServer;
  readonly #front: Front;
  readonly #stopWatching: () => void;
  #launched: Launch | undefined;
  #compiled: TracedGame | undefined;
  #page = new Map<string, Uint8Array>();
  #work: Promise<void>;

  private constructor(options: WorkshopOptions, server: LocalServer) {
    const { game, mod, journal } = options;
    this.url = server.url;
    this.#options = options;
    this.#server = server;
    this.#front = new Front(server, game.folder, (stack) => this.#locate(stack));
    this.#work = this.#refresh();
    const others = [game.mods, mod, options.data.root];
    const edited = (paths: string[]): void => {
      if (paths.every((path) => others.includes(path))) return;
      this.#work = this.#work.then(() => this.#refresh());
    };
    this.#stopWatching = watchFolder(game.folder, edited, (problem) => journal.problem(problem));
  }

  /** A game that does not compile is served too, as a page that says why. */
  static async open(options: WorkshopOptions): Promise<Workshop> {
    const server = await listenLocally({ port: options.port, usualPort: USUAL_PORT, largestMessage: LARGEST_UPLOAD });
    const workshop = new Workshop(options, server);
    await workshop.#work;
    return workshop;
  }

  async close(): Promise<void> {
    this.#stopWatching();
    await this.#work;
    await this.#launched?.close();
    await this.#server.close();
  }

  /** Until all of the game compiles, the last version that did keeps running. */
  async #refresh(): Promise<void> {
    try {
      const game = findGame(this.#options.game.folder);
      const [compiled, { files }] = await Promise.all([compileTraced(game), buildView(game, { mapped: true })]);
      const relaunch = !this.#launched || !isEqual(compiled, this.#compiled);
      const reload = relaunch || !isEqual(files, this.#page);
      this.#compiled = compiled;
      this.#page = files;
      if (relaunch) await this.#launch(game, compiled);
      this.#front.show([], { reload });
    } catch (error) {
      if (!(error instanceof ProblemError)) throw error;
      const problems = error.problems.map((problem) => this.#placed(problem));
      for (const problem of problems) this.#options.journal.problem(problem);
      this.#front.show(problems);
    }
  }

  /** New rules may not fit the old state, so the run starts again, from the same seed. */
  async #launch(game: GameFolder, compiled: TracedGame): Promise<void> {
    const { mod, borrowed, data, seed, journal } = this.#options;
    await this.#launched?.close();
    this.#launched = undefined;
    const page = (): Map<string, Uint8Array> => this.#page;
    this.#launched = await launch({
      game,
      data,
      seed,
      journal: { log: (entry) => journal.log(entry), problem: (problem) => this.#hear(problem) },
      workbench: {
        server: this.#front.server,
        compiled,
        view: {
          get files() {
            return page();
          },
          isStale: () => false,
        },
        shelves: [
          ...(existsSync(borrowed) ? [{ path: borrowed, bundled: true }] : []),
          ...(mod ? [{ path: mod, bundled: false }] : []),
        ],
        intercept: allowingCheats,
      },
    });
  }

  #hear(problem: Problem): void {
    const told = problem.code === 'game-fault' ? this.#placed(problem) : problem;
    this.#options.journal.problem(told);
    if (told !== problem) this.#front.show([told]);
  }

  /** A problem of the game's, with an absolute path, and without the advice that is meant for players. */
  #placed({ stack = '', ...problem }: Problem): Problem {
    const { folder, content = folder } = this.#options.game;
    const inContent = problem.mod === 'base' || problem.code === 'game-fault';
    const file = problem.file && resolve(inContent ? content : folder, problem.file);
    return { ...problem, file, ...this.#locate(stack), ...(problem.code === 'game-fault' && { fix: undefined }) };
  }

  #locate(stack: string): Place | undefined {
    const map = this.#page.get('view.js.map');
    const root = join(this.#options.game.folder, 'page');
    const view: Script[] = map ? [{ url: VIEW_URL, map: Buffer.from(map).toString(), root, offset: 0 }] : [];
    const scripts = new Map([...view, ...(this.#compiled?.scripts ?? [])].map((script) => [script.url, script]));
    return placesIn(stack.replace(/http:\/\/[^/]+\/page\/view\.js/g, VIEW_URL), scripts)[0];
  }
}

/** Cheats are a fact of each run, so they are switched on in whichever run first wants them. */
function allowingCheats(subject: Subject): Subject {
  return {
    hello: () => subject.hello(),
    async answer(request) {
      const reply = await subject.answer(request);
      if (!isRefusal(reply) || reply.refused !== 'cheats-off') return reply;
      await subject.answer({ type: 'command', line: 'cheats on' });
      return subject.answer(request);
    },
  };
}
